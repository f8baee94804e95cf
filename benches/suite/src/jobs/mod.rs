//! The shapes of slices, and the [alternatives] to `unitopsort` that sort them.

pub mod alternatives;

use core::fmt;

/// What is known of a slice's order.
#[derive(Clone, Copy, Debug)]
pub enum Shape<'a> {
    /// Rows and columns.
    Grid(usize, usize),
    /// The length of each run.
    Runs(&'a [usize]),
    /// Sorted items, and new ones after them.
    SortedPlus(usize, usize),
    /// The length, and a distance. Items that are at least that far apart are in order.
    Jitter(usize, usize),
}

use Shape::{Grid, Jitter, Runs, SortedPlus};

impl Shape<'_> {
    /// The number of items.
    pub const fn items(self) -> usize {
        match self {
            Grid(rows, columns) => rows * columns,
            Runs([]) => 0,
            Runs([first, rest @ ..]) => *first + Runs(rest).items(),
            SortedPlus(sorted, new) => sorted + new,
            Jitter(len, _) => len,
        }
    }
}

impl fmt::Display for Shape<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Grid(rows, columns) => write!(f, "grid {rows} x {columns}"),
            Runs(all @ [first, ..]) if all.iter().all(|len| len == first) => {
                write!(f, "{} runs of {first}", all.len())
            }
            Runs(lengths) => {
                let mut lead = "runs";
                lengths
                    .iter()
                    .try_for_each(|len| write!(f, "{} {len}", core::mem::replace(&mut lead, ",")))
            }
            SortedPlus(0, new) => write!(f, "{new} unsorted"),
            SortedPlus(sorted, new) => write!(f, "{sorted} sorted + {new}"),
            Jitter(len, distance) => write!(f, "jitter {distance} over {len}"),
        }
    }
}
