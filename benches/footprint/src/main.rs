//! Reports the size of each type, and asks for the flash of the code that uses it.

#![cfg_attr(target_os = "none", no_std, no_main)]

use rig::Subject;
use unitopsort::{HeapSorter, MergeSorter, Plan, Planner, QuickPlanner};

rig::main!(measure);

const SUBJECT: Subject<'_> = Subject {
    job: "footprint",
    case: &"u32",
    size: 1024,
};

fn sizes<const N: usize>() -> [(&'static str, usize); 6] {
    [
        ("MergeSorter", size_of::<MergeSorter<N>>()),
        ("HeapSorter", size_of::<HeapSorter<N>>()),
        ("Plan", size_of::<Plan<N>>()),
        ("Planner", size_of::<Planner<N>>()),
        ("QuickPlanner", size_of::<QuickPlanner<N>>()),
        ("index sort", size_of::<[u16; N]>()),
    ]
}

fn measure() {
    const N: usize = SUBJECT.size;
    for ((code, bytes), (_, doubled)) in sizes::<N>().into_iter().zip(sizes::<{ 2 * N }>()) {
        let for_items = (doubled - bytes) as f64;
        SUBJECT.report("bytes per item", code, for_items / N as f64);
        SUBJECT.report("fixed bytes", code, bytes as f64 - for_items);
    }
    for (code, bytes) in sizes::<8>() {
        SUBJECT.report("bytes for 8", code, bytes as f64);
    }
    for code in [
        "MergeSorter",
        "HeapSorter",
        "Planner",
        "QuickPlanner",
        "sort_with_edges",
    ] {
        SUBJECT.report_flash(code, code);
    }
    if !rig::is_check() {
        for code in ["sort_unstable", "index sort"] {
            SUBJECT.report_flash(code, code);
        }
    }
}
