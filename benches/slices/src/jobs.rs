//! A *job* takes a slice of some shape, and sorts it or finds its median.

use unitopsort_suite::jobs::Shape::{self, Grid, Jitter, Runs, SortedPlus};

/// Some sorts and some medians.
pub struct JobSet {
    /// The shapes to sort.
    pub sorts: &'static [Shape<'static>],
    /// The shapes whose median is wanted.
    pub medians: &'static [Shape<'static>],
}

impl JobSet {
    /// The shape of that job. The sorts are numbered first, and then the medians.
    pub const fn shape(&self, job: usize) -> Shape<'static> {
        if self.is_median(job) {
            self.medians[job - self.sorts.len()]
        } else {
            self.sorts[job]
        }
    }

    /// Whether that job is a median.
    pub const fn is_median(&self, job: usize) -> bool {
        job >= self.sorts.len()
    }
}

/// The jobs of this build.
pub const JOBS: JobSet = if rig::setting!("UNTUNED") == 0 {
    TUNED
} else {
    UNTUNED
};

/// The jobs on which the library was tuned.
const TUNED: JobSet = JobSet {
    sorts: &[
        Grid(3, 3),
        Grid(5, 5),
        Grid(8, 8),
        Grid(32, 32),
        Runs(&[4, 3, 2]),
        Runs(&[8; 2]),
        Runs(&[16; 4]),
        Runs(&[128; 2]),
        Runs(&[128; 8]),
        Runs(&[400, 200, 100, 50, 20, 10]),
        SortedPlus(14, 1),
        SortedPlus(60, 4),
        SortedPlus(1008, 16),
        Jitter(32, 3),
        Jitter(256, 4),
        Jitter(1024, 16),
        SortedPlus(0, 8),
        SortedPlus(0, 32),
        SortedPlus(0, 256),
    ],
    medians: &[
        Grid(3, 3),
        Grid(5, 5),
        Runs(&[5; 5]),
        SortedPlus(0, 5),
        SortedPlus(0, 7),
        SortedPlus(0, 9),
        SortedPlus(0, 15),
        SortedPlus(0, 25),
    ],
};

/// The same kinds of job at other sizes, on which nothing is tuned. If a change is ever chosen by its
/// figures here, the sizes must be replaced.
const UNTUNED: JobSet = JobSet {
    sorts: &[
        Grid(4, 4),
        Grid(3, 8),
        Grid(9, 10),
        Grid(28, 30),
        Runs(&[3, 5, 4]),
        Runs(&[8, 13]),
        Runs(&[14; 5]),
        Runs(&[170, 110]),
        Runs(&[96; 9]),
        Runs(&[260, 45, 180, 12, 95, 30]),
        SortedPlus(21, 1),
        SortedPlus(70, 5),
        SortedPlus(880, 12),
        Jitter(28, 4),
        Jitter(300, 5),
        Jitter(900, 13),
        SortedPlus(0, 11),
        SortedPlus(0, 27),
        SortedPlus(0, 200),
    ],
    medians: &[
        Grid(5, 3),
        Grid(5, 7),
        Runs(&[7; 3]),
        SortedPlus(0, 8),
        SortedPlus(0, 11),
        SortedPlus(0, 13),
        SortedPlus(0, 21),
        SortedPlus(0, 31),
    ],
};
