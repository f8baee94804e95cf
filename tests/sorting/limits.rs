//! Sizes at each limit and just past it, and the stack that large graphs need.

use std::thread;

use unitopsort::{Error, Graph, HeapSorter, MergeSorter, Plan, Planner, TrySortError, growable};
use unitopsort_suite::{Dag, Rng, generators};

use crate::rig::{by_key, graph, growable_rigs};
use crate::samples::agreeing_keys;

fn on_stack_of<R: Send>(bytes: usize, work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        let thread = thread::Builder::new()
            .stack_size(bytes)
            .spawn_scoped(scope, work);
        thread.unwrap().join().unwrap()
    })
}

fn too_many(vertices: usize, capacity: usize) -> Option<Error> {
    Some(Error::TooManyVertices { vertices, capacity })
}

#[test]
fn a_plan_and_a_planner_hold_n_vertices_and_no_more() {
    assert_eq!(Plan::<8>::from_edges(8, &[(7, 0)]).unwrap().len(), 8);
    for n in [9, 65_536 + 8, usize::MAX] {
        let graph = Graph::sorted_plus(0, n);
        assert_eq!(Plan::<8>::from_edges(n, &[]).err(), too_many(n, 8));
        assert_eq!(Plan::<8>::from_graph(&graph).err(), too_many(n, 8));
        assert_eq!(
            Planner::<8>::new()
                .plan_into(&graph, &mut Plan::<8>::new())
                .err(),
            too_many(n, 8)
        );
        assert_eq!(Planner::<8>::new().bounds(&graph).err(), too_many(n, 8));
    }
}

#[test]
fn a_shape_whose_size_overflows_is_refused() {
    const HALF: usize = usize::MAX / 2 + 1;
    for shape in [
        Graph::runs(&[HALF, HALF, 3]),
        Graph::grid(HALF, 2),
        Graph::sorted_plus(usize::MAX, 4),
        Graph::jitter(usize::MAX, usize::MAX),
    ] {
        assert_eq!(Plan::<8>::from_graph(&shape).err(), too_many(usize::MAX, 8));
    }
}

#[test]
fn capacities_of_zero_and_one_work() {
    fn sorts<const N: usize>() {
        let plan = Plan::<N>::from_edges(N, &[]).unwrap();
        assert!(
            MergeSorter::<N>::new()
                .sort(&plan, &[0; N])
                .unwrap()
                .iter()
                .eq(0..N)
        );
        assert!(
            HeapSorter::<N>::new()
                .sort(&plan, &[0; N])
                .unwrap()
                .iter()
                .eq(0..N)
        );
        assert_eq!(Plan::<N>::from_edges(N + 1, &[]).err(), too_many(N + 1, N));
    }
    sorts::<0>();
    sorts::<1>();
}

#[test]
fn a_sorter_takes_a_plan_of_up_to_its_capacity() {
    macro_rules! check {
        ($sorter:expr) => {
            let mut sorter = $sorter;
            let fits = Plan::<20>::from_edges(4, &[]).unwrap();
            assert!(
                sorter
                    .sort(&fits, &[3, 2, 1, 0])
                    .unwrap()
                    .iter()
                    .eq([3, 2, 1, 0])
            );

            let plan = Plan::<20>::from_graph(&Graph::runs(&[5])).unwrap();
            let error = Error::PlanTooLarge {
                vertices: 5,
                capacity: 4,
            };
            assert_eq!(sorter.sort(&plan, &[0; 5]).err(), Some(error));
            assert_eq!(sorter.smallest(&plan, &[0; 5], 1).err(), Some(error));
            let result = sorter.try_sort_by(&plan, |_, _| Err(()));
            assert_eq!(result.err(), Some(TrySortError::Rejected(error)));
        };
    }
    check!(MergeSorter::<4>::new());
    check!(HeapSorter::<4>::new());
}

/// A full sorter uses all its memory, so this would find a buffer whose size was rounded down.
#[test]
fn a_full_sorter_of_any_small_capacity_sorts() {
    fn sorts<const N: usize>() {
        let mut rng = Rng::with_seed(N as u64);
        let (mut merge, mut heap) = (MergeSorter::<N>::new(), HeapSorter::<N>::new());
        for round in 0..200 {
            let dag = match round {
                _ if round <= N => generators::chain_plus(N, round),
                _ => generators::random(N, rng.f64().powi(2), &mut rng),
            };
            let plan = Plan::<N>::from_graph(&graph(&dag)).unwrap();
            let keys = agreeing_keys(&dag, &mut rng);
            assert!(merge.sort(&plan, &keys).unwrap().iter().eq(by_key(&keys)));
            assert!(heap.sort(&plan, &keys).unwrap().iter().eq(by_key(&keys)));
        }
    }
    [
        sorts::<2>,
        sorts::<3>,
        sorts::<7>,
        sorts::<8>,
        sorts::<9>,
        sorts::<17>,
        sorts::<65>,
    ]
    .iter()
    .for_each(|sorts| sorts());
}

#[test]
fn the_largest_fixed_capacity_works_in_place_on_a_small_stack() {
    use std::sync::Mutex;

    const N: usize = 65_535;
    static PLANNER: Mutex<Planner<N>> = Mutex::new(Planner::new());
    static PLAN: Mutex<Plan<N>> = Mutex::new(Plan::new());
    static MERGE: Mutex<MergeSorter<N>> = Mutex::new(MergeSorter::new());
    static HEAP: Mutex<HeapSorter<N>> = Mutex::new(HeapSorter::new());

    let mut rng = Rng::with_seed(1);
    let ties = [generators::Tie::Window(2..=9), generators::Tie::After];
    for dag in [
        generators::chain_plus(N, 0),
        generators::chain_plus(N, 3),
        generators::chain_plus(N, N),
        generators::grid(&[255, 257]),
        generators::jitter(N, 2),
        generators::layers(&[3; N / 3], 1.0, &mut rng),
        generators::tied_chain(N, N / 4, &ties, &mut rng),
    ] {
        let keys = agreeing_keys(&dag, &mut rng);
        on_stack_of(64 << 10, || {
            let (mut planner, mut plan) = (PLANNER.lock().unwrap(), PLAN.lock().unwrap());
            let past = planner.plan_into(&Graph::runs(&[N + 1]), &mut plan);
            assert_eq!(past.err(), too_many(N + 1, N));
            planner.plan_into(&graph(&dag), &mut plan).unwrap();
            let (mut merge, mut heap) = (MERGE.lock().unwrap(), HEAP.lock().unwrap());
            for mut order in [
                merge.sort(&plan, &keys).unwrap(),
                heap.sort(&plan, &keys).unwrap(),
            ] {
                assert!(order.iter().eq(by_key(&keys)));
                let mut items = keys.clone();
                order.permute(&mut items).unwrap();
                assert!(items.into_iter().eq(0..N as u32));
            }
        });
    }
}

#[test]
#[ignore = "very large"]
fn a_chain_and_a_star_of_a_million_need_only_a_small_stack() {
    let n = 1_000_000;
    let star = Dag::new(n, (1..n as u32).map(|leaf| (0, leaf)).collect()).unwrap();
    for dag in [generators::chains(&[n]).reversed(), star] {
        let keys = agreeing_keys(&dag, &mut Rng::with_seed(1));
        let expected = by_key(&keys);
        on_stack_of(64 << 10, || {
            assert!(
                growable::Planner::new()
                    .bounds(&graph(&dag))
                    .unwrap()
                    .is_exact()
            );
            for mut rig in growable_rigs() {
                rig.plan(&graph(&dag));
                assert!(rig.sort(&keys).0 == expected, "{}", rig.name());
            }
        });
    }
}
