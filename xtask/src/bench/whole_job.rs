//! What the README leads with: a slice sorted, or its median found, by `static_sorter!` and by the
//! best plain code.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Sort,
    Median,
}

/// One job on `u32` keys, on the Cortex-M3.
pub struct WholeJob {
    pub kind: Kind,
    pub shape: String,
    pub items: usize,
    pub ours: Side,
    /// The plain code that takes the fewest cycles on this job.
    pub plain: Side,
    pub plain_name: String,
}

/// What a job costs one side, at `opt-level = 3`.
#[derive(Clone, Copy)]
pub struct Side {
    pub cycles: f64,
    /// Bytes of code and tables.
    pub flash: u64,
}

impl WholeJob {
    pub fn name(&self) -> String {
        match self.kind {
            Kind::Sort => self.shape.clone(),
            Kind::Median => format!("median of {}", self.shape),
        }
    }

    /// The plain code's cycles over ours.
    pub fn gain(&self) -> f64 {
        self.plain.cycles / self.ours.cycles
    }
}
