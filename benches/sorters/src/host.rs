//! Makes the graphs that the variable `SETS` lists, for a board or to count comparisons on them.

use unitopsort::Plan;
use unitopsort_suite::cases::{self, Case};
use unitopsort_suite::fresh;
use unitopsort_suite::harness::{Comparisons, Input};

use crate::{peers, plan_into, sorts, subject};

/// Each graph, and its encoded [`Input`].
fn graphs() -> Vec<(Case, Vec<u32>)> {
    let mut graphs = Vec::new();
    for set in std::env::var("SETS").expect("SETS is not set").split(',') {
        let cases = match set {
            "suite" => cases::suite(1024),
            "small suite" => cases::suite(128),
            "wider" => cases::wider(),
            "hard" => cases::hard(),
            "fresh" => fresh::cases(),
            _ => panic!("there is no set `{set}`"),
        };
        for case in cases {
            let words = Input::encode(set, &case.name, &case.dag, &case.key_sets());
            graphs.push((case, words));
        }
    }
    graphs
}

pub fn input() -> Vec<u32> {
    graphs().into_iter().flat_map(|(_, words)| words).collect()
}

/// Reports the mean comparisons of one sort, and their lower bound.
pub fn count_comparisons() {
    let plan = &mut Plan::new();
    for (case, words) in graphs() {
        let input = &Input::decode_all(&words).next().expect("it was encoded");
        let report = |code, count| subject(input).report("comparisons", code, count);
        plan_into::<Comparisons>(input, plan);
        for (code, sort) in sorts::<Comparisons>() {
            report(code, sort(input, plan).mean(input));
        }
        if !rig::is_check() {
            let stable = peers::on_keys::<Comparisons>(input, <[_]>::sort);
            report("sort", stable.mean(input));
            report("log2 e(G)", case.bits().value);
        }
    }
}
