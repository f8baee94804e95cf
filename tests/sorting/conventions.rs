//! The traits and messages that users expect.

use std::fmt::Debug;

use unitopsort::{
    Bounds, Csr, Error, Graph, HeapSorter, MergeSorter, Order, Plan, Planner, QuickPlanner,
    TrySortError, growable,
};

const fn is_shareable<T: Send + Sync + Unpin + Debug>() {}
const fn is_container<T: Send + Sync + Unpin + Debug + Default + 'static>() {}
const fn is_error<T: std::error::Error + Copy + Eq + Send + Sync + 'static>() {}

const _: () = {
    is_shareable::<(Csr<'_>, Graph<'_>, Bounds, Order<'_>, growable::Order<'_>)>();
    is_container::<(Plan<8>, Planner<8>, MergeSorter<8>, HeapSorter<8>)>();
    is_container::<(growable::Plan, growable::Planner)>();
    is_container::<(QuickPlanner<8>, growable::QuickPlanner)>();
    assert!(size_of::<QuickPlanner<1000>>() == 12 * 1000);
    is_container::<(growable::MergeSorter, growable::HeapSorter)>();
    is_error::<Error>();
    is_error::<TrySortError<std::fmt::Error>>();
};

#[test]
fn an_error_gives_its_cause_and_its_numbers() {
    let (vertices, capacity) = (71, 52);
    for (error, words) in [
        (
            Error::TooManyVertices { vertices, capacity },
            "vertices 71 52",
        ),
        (
            Error::TooManyEdges {
                edges: 71,
                capacity,
            },
            "edges 71 52",
        ),
        (
            Error::EndpointOutOfRange {
                edge: 33,
                vertex: 94,
                vertices,
            },
            "range 33 94 71",
        ),
        (Error::MalformedOffsets { index: 33 }, "offsets 33"),
        (Error::Cycle { vertex: 94 }, "cycle 94"),
        (Error::PlanTooLarge { vertices, capacity }, "sorter 71 52"),
        (
            Error::WrongLength {
                expected: 71,
                actual: 52,
            },
            "length 71 52",
        ),
        (
            Error::Contradiction { from: 33, to: 94 },
            "contradict 33 94",
        ),
        (Error::OutOfMemory, "memory"),
    ] {
        let message = error.to_string();
        assert!(message.starts_with(error.summary()));
        assert!(
            words.split(' ').all(|word| message.contains(word)),
            "{message}"
        );
        assert_eq!(TrySortError::<u8>::from(error).to_string(), message);
    }
    assert!(
        TrySortError::Comparator("bus timeout")
            .to_string()
            .contains("bus timeout")
    );
}

#[test]
fn threads_share_one_plan() {
    let plan = growable::Plan::from_graph(&Graph::sorted_plus(3, 1)).unwrap();
    std::thread::scope(|scope| {
        for rank in 0..4 {
            let plan = &plan;
            scope.spawn(move || {
                let mut sorter = growable::MergeSorter::new();
                let order = sorter.sort(plan, &[1, 3, 5, 2 * rank]).unwrap();
                assert_eq!(order.get(rank), Some(3));
            });
        }
    });
}

#[test]
fn debug_output_is_a_summary() {
    let plan = Plan::<9>::from_graph(&Graph::sorted_plus(3, 1)).unwrap();
    assert_eq!(
        format!("{plan:?}"),
        "Plan { len: 4, longest_path_len: 3, .. }"
    );
    assert!(!plan.is_empty() && Plan::<9>::new().is_empty());

    let mut sorter = MergeSorter::<9>::new();
    assert!(format!("{sorter:?}").starts_with("MergeSorter"));
    let mut iter = sorter.sort(&plan, &[1, 3, 5, 2]).unwrap().into_iter();
    iter.next();
    assert!(format!("{iter:?}").contains("[3, 1, 2]"));
}
