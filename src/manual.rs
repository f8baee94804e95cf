//! The manual, which explains how to choose and use the crate's tools. These are the pages of the `docs` folder.

/// Defines link labels so that they lead to the modules below.
///
/// A page links to another by a label, and defines that label at its foot as a file, for GitHub. The first definition
/// of a label counts, so these go before each page. A platform test finds any label that is missing here.
macro_rules! labels {
    () => {
        labels!(
            "algorithm",
            "algorithm#mergesorter",
            "benchmarks#comparisons",
            "benchmarks#flash-ram-and-stack",
            "benchmarks#inquiry",
            "benchmarks#medians",
            "benchmarks#one-call",
            "benchmarks#one-sort-of-a-new-graph",
            "benchmarks#priority-queue",
            "benchmarks#sorting-slices",
            "benchmarks#streams",
            "choosing",
            "graph_files",
            "heap",
            "heap_design",
            "heap_design#the-unified-bound",
            "inquiry",
            "medians",
            "plans",
            "plans#the-edges-are-taken-as-given",
            "slices#constant-sizes",
            "slices#giving-up-the-check",
            "slices#keys-that-may-not-agree-with-the-graph",
            "slices#meeting-a-deadline",
            "slices#memory",
            "streams",
        )
    };
    ($($label:literal,)+) => {
        concat!($("[", $label, "]: crate::manual::", $label, "\n",)+)
    };
}

#[doc = labels!()]
#[doc = include_str!("../docs/choosing.md")]
pub mod choosing {}

#[doc = labels!()]
#[doc = include_str!("../docs/slices.md")]
pub mod slices {}

#[doc = labels!()]
#[doc = include_str!("../docs/medians.md")]
pub mod medians {}

#[doc = labels!()]
#[doc = include_str!("../docs/streams.md")]
pub mod streams {}

#[doc = labels!()]
#[doc = include_str!("../docs/plans.md")]
pub mod plans {}

#[doc = labels!()]
#[doc = include_str!("../docs/inquiry.md")]
pub mod inquiry {}

#[doc = labels!()]
#[doc = include_str!("../docs/heap.md")]
pub mod heap {}

#[doc = labels!()]
#[doc = include_str!("../docs/heap-design.md")]
pub mod heap_design {}

#[doc = labels!()]
#[doc = include_str!("../docs/algorithm.md")]
pub mod algorithm {}

#[doc = labels!()]
#[doc = include_str!("../docs/benchmarks.md")]
pub mod benchmarks {}

#[doc = labels!()]
#[doc = include_str!("../docs/graph-files.md")]
pub mod graph_files {}
