//! Runs one test on all four sorters, with the plans of both planners.

use std::cmp::Ordering;

use unitopsort::{
    Csr, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, TrySortError, growable,
};
use unitopsort_suite::Dag;

/// The capacity of the fixed types. Not a power of two.
pub const N: usize = 1100;

pub type Compare<'a> = &'a mut dyn FnMut(usize, usize) -> Ordering;
pub type TryCompare<'a> = &'a mut dyn FnMut(usize, usize) -> Result<Ordering, usize>;

pub fn graph(dag: &Dag) -> Graph<'_> {
    let successors = dag.successors();
    Graph::from_csr(Csr::new(successors.offsets, successors.targets).unwrap())
}

/// A planner, a plan and a sorter, all reused from one graph to the next.
pub trait Rig {
    fn name(&self) -> &'static str;
    fn is_quick(&self) -> bool;
    fn plan(&mut self, graph: &Graph<'_>);
    fn sort_by(&mut self, compare: Compare<'_>) -> Vec<usize>;
    fn try_sort_by(&mut self, compare: TryCompare<'_>) -> Result<Vec<usize>, TrySortError<usize>>;
    fn smallest_by(&mut self, k: usize, compare: Compare<'_>) -> Vec<usize>;
    fn largest_by(&mut self, k: usize, compare: Compare<'_>) -> Vec<usize>;

    /// Returns the order, and the number of comparisons that it took.
    fn sort(&mut self, keys: &[u32]) -> (Vec<usize>, usize) {
        counted(keys, |compare| self.sort_by(compare))
    }

    fn smallest(&mut self, keys: &[u32], k: usize) -> (Vec<usize>, usize) {
        counted(keys, |compare| self.smallest_by(k, compare))
    }

    fn largest(&mut self, keys: &[u32], k: usize) -> (Vec<usize>, usize) {
        counted(keys, |compare| self.largest_by(k, compare))
    }
}

/// Runs `sort` with a comparator of `keys`, and returns its order and the number of comparisons.
pub fn counted(keys: &[u32], sort: impl FnOnce(Compare<'_>) -> Vec<usize>) -> (Vec<usize>, usize) {
    let mut comparisons = 0;
    let order = sort(&mut |a, b| {
        comparisons += 1;
        keys[a].cmp(&keys[b])
    });
    (order, comparisons)
}

macro_rules! rig {
    ($planner:ty, $quick_planner:ty, $plan:ty, $sorter:ty, $is_quick:expr) => {{
        /// One type for both planners, so that the sorter is compiled once.
        #[derive(Default)]
        struct ConcreteRig {
            planner: $planner,
            quick_planner: Option<$quick_planner>,
            plan: $plan,
            sorter: $sorter,
        }

        impl Rig for ConcreteRig {
            fn name(&self) -> &'static str {
                match self.is_quick() {
                    true => stringify!($quick_planner, $sorter),
                    false => stringify!($planner, $sorter),
                }
            }

            fn is_quick(&self) -> bool {
                self.quick_planner.is_some()
            }

            fn plan(&mut self, graph: &Graph<'_>) {
                match &mut self.quick_planner {
                    Some(planner) => planner.plan_into(graph, &mut self.plan).unwrap(),
                    None => self.planner.plan_into(graph, &mut self.plan).unwrap(),
                }
            }

            fn sort_by(&mut self, compare: Compare<'_>) -> Vec<usize> {
                self.sorter
                    .sort_by(&self.plan, compare)
                    .unwrap()
                    .iter()
                    .collect()
            }

            fn try_sort_by(
                &mut self,
                compare: TryCompare<'_>,
            ) -> Result<Vec<usize>, TrySortError<usize>> {
                Ok(self
                    .sorter
                    .try_sort_by(&self.plan, compare)?
                    .iter()
                    .collect())
            }

            fn smallest_by(&mut self, k: usize, compare: Compare<'_>) -> Vec<usize> {
                let order = self.sorter.smallest_by(&self.plan, k, compare).unwrap();
                order.iter().collect()
            }

            fn largest_by(&mut self, k: usize, compare: Compare<'_>) -> Vec<usize> {
                let order = self.sorter.largest_by(&self.plan, k, compare).unwrap();
                order.iter().collect()
            }
        }

        Box::new(ConcreteRig {
            quick_planner: $is_quick.then(<$quick_planner>::new),
            ..ConcreteRig::default()
        })
    }};
}

fn growable_rigs_with(is_quick: bool) -> [Box<dyn Rig>; 2] {
    use growable::{Plan, Planner, QuickPlanner};
    [
        rig!(Planner, QuickPlanner, Plan, growable::MergeSorter, is_quick),
        rig!(Planner, QuickPlanner, Plan, growable::HeapSorter, is_quick),
    ]
}

fn rigs_with(is_quick: bool) -> [Box<dyn Rig>; 4] {
    let [merge, heap] = growable_rigs_with(is_quick);
    [
        rig!(
            Planner<N>,
            QuickPlanner<N>,
            Plan<N>,
            MergeSorter<N>,
            is_quick
        ),
        rig!(
            Planner<N>,
            QuickPlanner<N>,
            Plan<N>,
            HeapSorter<N>,
            is_quick
        ),
        merge,
        heap,
    ]
}

/// The rigs of the growable types. The first is `Planner` with `MergeSorter`.
pub fn growable_rigs() -> Vec<Box<dyn Rig>> {
    [false, true]
        .into_iter()
        .flat_map(growable_rigs_with)
        .collect()
}

pub fn rigs() -> Vec<Box<dyn Rig>> {
    [false, true].into_iter().flat_map(rigs_with).collect()
}

/// Groups the rigs by their kind of planner. The rigs of one group must agree on the order of equal keys.
pub fn by_planner(rigs: &mut [Box<dyn Rig>]) -> impl Iterator<Item = &mut [Box<dyn Rig>]> {
    rigs.chunk_by_mut(|a, b| a.is_quick() == b.is_quick())
}

/// Runs `$body` with each sorter, on each kind of plan of `$graph`. It is for methods that [`Rig`] does not have.
macro_rules! with_each_sorter {
    ($graph:expr, |$sorter:ident, $plan:ident| $body:expr) => {{
        use unitopsort::{HeapSorter, MergeSorter, Plan, QuickPlanner, growable};
        use $crate::rig::N;

        let graph = $graph;
        let mut quick = Plan::<N>::new();
        QuickPlanner::<N>::new()
            .plan_into(&graph, &mut quick)
            .unwrap();
        for $plan in &[Plan::<N>::from_graph(&graph).unwrap(), quick] {
            let mut $sorter = MergeSorter::<N>::new();
            $body;
            let mut $sorter = HeapSorter::<N>::new();
            $body;
        }
        let mut quick = growable::Plan::new();
        growable::QuickPlanner::new()
            .plan_into(&graph, &mut quick)
            .unwrap();
        for $plan in &[growable::Plan::from_graph(&graph).unwrap(), quick] {
            let mut $sorter = growable::MergeSorter::new();
            $body;
            let mut $sorter = growable::HeapSorter::new();
            $body;
        }
    }};
}

/// The vertices in order of their keys. The sort is stable.
pub fn by_key(keys: &[u32]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by_key(|&vertex| keys[vertex]);
    order
}

/// The rank of each vertex. Fails unless `order` is a permutation of `0..n`.
#[track_caller]
pub fn ranks(order: &[usize], n: usize) -> Vec<u32> {
    assert_eq!(order.len(), n);
    let mut ranks = vec![u32::MAX; n];
    for (rank, &vertex) in (0..).zip(order) {
        assert_eq!(ranks[vertex], u32::MAX, "{vertex} is repeated in {order:?}");
        ranks[vertex] = rank;
    }
    ranks
}
