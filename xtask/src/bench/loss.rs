//! The cases in which other code beats this crate.

use super::table::ratio;

/// One comparison with other code, over several cases.
pub struct Loss {
    ours: String,
    other: String,
    cost: String,
    /// The name of each case, and this crate's cost divided by the other code's.
    ratios: Vec<(String, f64)>,
}

impl Loss {
    pub const HEADINGS: [&str; 6] = [
        "this crate",
        "other code",
        "cost",
        "cases lost",
        "worst ratio",
        "worst case",
    ];

    /// `ratios` must hold every case that was measured, including those that this crate wins.
    pub fn new(
        ours: impl Into<String>,
        other: impl Into<String>,
        cost: impl Into<String>,
        ratios: impl IntoIterator<Item = (impl Into<String>, f64)>,
    ) -> Self {
        let ratios = ratios.into_iter().map(|(case, ratio)| (case.into(), ratio));
        Self {
            ours: ours.into(),
            other: other.into(),
            cost: cost.into(),
            ratios: ratios.collect(),
        }
    }

    /// The cells under [`HEADINGS`](Self::HEADINGS), or `None` if the other code never wins.
    pub fn row(&self) -> Option<Vec<String>> {
        let worst = self.ratios.iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let (case, worst) = worst.filter(|(_, ratio)| *ratio > 1.0)?;
        Some(vec![
            self.ours.clone(),
            self.other.clone(),
            self.cost.clone(),
            cases_lost([self]),
            ratio(*worst),
            case.clone(),
        ])
    }
}

/// Counts the cases that other code wins in all of `losses`, as in "8 of 297".
pub fn cases_lost<'a>(losses: impl IntoIterator<Item = &'a Loss>) -> String {
    let cases = Vec::from_iter(losses.into_iter().flat_map(|loss| &loss.ratios));
    let lost = cases.iter().filter(|(_, ratio)| *ratio > 1.0).count();
    format!("{lost} of {}", cases.len())
}

#[cfg(test)]
mod tests {
    use super::Loss;

    #[test]
    fn other_code_is_listed_only_if_it_wins_a_case() {
        let row = |ratio| Loss::new("ours", "other", "cycles", [("a", 0.5), ("b", ratio)]).row();
        assert_eq!(row(1.0), None);
        assert_eq!(row(1.003).unwrap()[3..], ["1 of 2", "1.003", "b"]);
        assert_eq!(row(5.5).unwrap()[3..], ["1 of 2", "5.50", "b"]);
    }
}
