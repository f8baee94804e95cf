//! Checks every documented property of a sort or selection, for static sorters and for sizes at run time.

use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use unitopsort::Graph;
use unitopsort_suite::Rng;

/// A key, and the index at which it started.
pub trait Item: Copy + PartialEq + std::fmt::Debug {
    fn new(key: u16, index: usize) -> Self;
    fn key(&self) -> u16;
    fn index(&self) -> usize;
}

/// The loops differ with the size of an item, so the tests use several.
impl<const WORDS: usize> Item for [u16; WORDS] {
    fn new(key: u16, index: usize) -> Self {
        let mut words = [key ^ index as u16; WORDS];
        (words[0], words[WORDS - 1]) = (key, index as u16);
        words
    }

    fn key(&self) -> u16 {
        self[0]
    }

    fn index(&self) -> usize {
        self[WORDS - 1].into()
    }
}

pub type Compare<'a, T> = &'a mut dyn FnMut(&T, &T) -> Ordering;
pub type Sort<'a, T, R = ()> = &'a dyn Fn(&mut [T], Compare<'_, T>) -> R;
pub type Select<'a, T> = &'a dyn Fn(&[T], Compare<'_, T>) -> T;

/// Generates inputs for one graph, and checks the results.
pub struct Checker<'a> {
    graph: Graph<'a>,
    /// The edges, each after all the edges that lead to its first vertex.
    edges: Vec<(usize, usize)>,
    /// The order that equal items must have, as a rank for each index. `None` if they only have to agree with the
    /// edges.
    ties: Option<Vec<usize>>,
    /// Whether keys that contradict the graph may give a wrong result.
    is_trusted: bool,
    rng: Rng,
}

impl<'a> Checker<'a> {
    pub fn new(graph: Graph<'a>) -> Self {
        let (n, mut edges) = (graph.vertex_count(), Vec::from_iter(graph.edges()));
        let (mut waiting, mut targets) = (vec![0; n], vec![Vec::new(); n]);
        for (from, to) in edges.drain(..) {
            waiting[to] += 1;
            targets[from].push(to);
        }
        let mut ready = Vec::from_iter((0..n).filter(|&vertex| waiting[vertex] == 0));
        while let Some(from) = ready.pop() {
            for &to in &targets[from] {
                edges.push((from, to));
                waiting[to] -= 1;
                ready.extend((waiting[to] == 0).then_some(to));
            }
        }
        Self {
            graph,
            edges,
            ties: None,
            is_trusted: false,
            rng: Rng::with_seed(n as u64),
        }
    }

    /// Equal items must stay in slice order, or in the opposite order if the graph is reversed.
    pub fn stable(mut self, is_reversed: bool) -> Self {
        let n = self.graph.vertex_count();
        self.ties = Some(
            (0..n)
                .map(|index| if is_reversed { n - index } else { index })
                .collect(),
        );
        self
    }

    pub fn trusted(mut self, is_trusted: bool) -> Self {
        self.is_trusted = is_trusted;
        self
    }

    /// Items that agree with the graph. Rounds differ in how many keys are equal and how far the runs overlap.
    fn agreeing<T: Item>(&mut self, round: usize) -> Vec<T> {
        let n = self.graph.vertex_count();
        let (spread, step) = [
            (30_000, 1),
            (3, 1),
            (8, 8),
            (n as u16 + 1, 3),
            (1, 2),
            (1, 1),
        ][round % 6];
        let mut keys: Vec<u16> = (0..n).map(|_| self.rng.u16(..spread)).collect();
        for &(from, to) in &self.edges {
            keys[to] = keys[to].max(keys[from] + self.rng.u16(..step));
        }
        if round.is_multiple_of(6) {
            // Swapping the keys of each violated edge spreads the keys evenly.
            keys.fill_with(|| self.rng.u16(..));
            for _ in 0..(200_000 / (self.edges.len() + 1)).min(n) {
                for &(from, to) in &self.edges {
                    (keys[from], keys[to]) = (keys[from].min(keys[to]), keys[from].max(keys[to]));
                }
            }
            self.edges
                .iter()
                .for_each(|&(from, to)| keys[to] = keys[to].max(keys[from]));
        }
        keys.into_iter()
            .enumerate()
            .map(|(index, key)| T::new(key, index))
            .collect()
    }

    /// Items with one key changed at random, or in some rounds with many.
    fn perturbed<T: Item>(&mut self, round: usize) -> Vec<T> {
        let mut items = self.agreeing::<T>(round / 2);
        let n = items.len();
        for _ in 0..if round % 4 == 3 { n } else { n.min(1) } {
            let (index, other) = (self.rng.usize(..n), self.rng.usize(..n));
            items[index] = T::new(items[other].key() ^ 1, index);
        }
        items
    }

    /// The inputs that need a right result, each with whether it was made to agree with the graph.
    fn inputs<T: Item>(&mut self) -> Vec<(Vec<T>, bool)> {
        let mut inputs = Vec::new();
        for round in self.rounds() {
            inputs.push((self.agreeing(round), true));
            if !self.is_trusted {
                // This is what a reversed comparator sees.
                let flipped = self.agreeing::<T>(round);
                let flipped = flipped.iter().map(|item| T::new(!item.key(), item.index()));
                inputs.extend([(flipped.collect(), false), (self.perturbed(round), false)]);
            }
        }
        inputs
    }

    fn rounds(&self) -> std::ops::Range<usize> {
        0..if self.graph.vertex_count() > 100 {
            6
        } else {
            18
        }
    }

    #[track_caller]
    pub fn assert_permutation<T: Item>(&self, before: &[T], after: &[T]) {
        let mut restored = after.to_vec();
        restored.sort_by_key(T::index);
        assert_eq!(restored, before, "{:?}", self.graph);
    }

    #[track_caller]
    fn assert_sorted<T: Item>(&self, before: &[T], after: &[T]) {
        self.assert_permutation(before, after);
        assert!(
            after.is_sorted_by_key(T::key),
            "{:?}: {before:?} gave {after:?}",
            self.graph
        );
    }

    #[track_caller]
    pub fn assert_stable<T: Item>(&self, before: &[T], after: &[T]) {
        self.assert_sorted(before, after);
        if let Some(ties) = &self.ties {
            let is_stable = after.is_sorted_by_key(|item| (item.key(), ties[item.index()]));
            assert!(is_stable, "{:?}: {before:?} gave {after:?}", self.graph);
        }
    }

    #[track_caller]
    fn assert_edges_kept<T: Item>(&self, after: &[T]) {
        let mut places = vec![0; after.len()];
        after
            .iter()
            .enumerate()
            .for_each(|(place, item)| places[item.index()] = place);
        assert_eq!(self.graph.check(&places), Ok(()), "{:?}", self.graph);
    }

    /// A bound on the comparisons for any keys and any comparator.
    fn n_log_n(&self) -> usize {
        let n = self.graph.vertex_count();
        n * (3 * (n + 1).ilog2() as usize + 8)
    }

    pub fn sorts_stably<T: Item>(&mut self, sort: Sort<'_, T>) {
        for (before, agrees) in self.inputs::<T>() {
            let (after, (), comparisons) = counted(&before, sort);
            self.assert_stable(&before, &after);
            assert!(
                comparisons <= self.n_log_n(),
                "{:?}: {comparisons}",
                self.graph
            );
            if agrees {
                self.assert_edges_kept(&after);
            }
        }
        self.loses_no_item(sort);
    }

    /// If `exact` is given, keys that agree with the graph must take exactly that many comparisons.
    pub fn sorts<T: Item>(&mut self, sort: Sort<'_, T>, exact: Option<usize>) {
        for (before, agrees) in self.inputs::<T>() {
            let (after, (), comparisons) = counted(&before, sort);
            self.assert_sorted(&before, &after);
            assert_eq!(comparisons, exact.filter(|_| agrees).unwrap_or(comparisons));
        }
        self.loses_no_item(sort);
    }

    /// If the keys agree with the graph, `checked` may make `extra` more comparisons than `sort`.
    pub fn checks<T: Item>(&mut self, checked: Sort<'_, T, bool>, sort: Sort<'_, T>, extra: usize) {
        for round in self.rounds() {
            for before in [self.agreeing::<T>(round), self.perturbed(round)] {
                let (after, agreed, comparisons) = counted(&before, checked);
                let keys = Vec::from_iter(before.iter().map(T::key));
                assert_eq!(
                    agreed,
                    self.graph.check(&keys).is_ok(),
                    "{:?}: {keys:?}",
                    self.graph
                );
                self.assert_stable(&before, &after);
                let limit = if agreed {
                    counted(&before, sort).2 + extra
                } else {
                    self.n_log_n() + extra
                };
                assert!(
                    comparisons <= limit,
                    "{:?}: {comparisons} > {limit}",
                    self.graph
                );
                if agreed {
                    self.assert_edges_kept(&after);
                }
            }
        }
        self.loses_no_item(&|items, compare| _ = checked(items, compare));
    }

    pub fn selects<T: Item>(&mut self, select: Select<'_, T>, rank: usize, exact: Option<usize>) {
        for (items, agrees) in self.inputs::<T>() {
            let (mut sorted, found, comparisons) =
                counted(&items, &|items, compare| select(items, compare));
            sorted.sort_by_key(T::key);
            assert_eq!(
                found.key(),
                sorted[rank].key(),
                "{:?}, rank {rank}: {items:?}",
                self.graph
            );
            assert_eq!(found, items[found.index()]);
            assert_eq!(comparisons, exact.filter(|_| agrees).unwrap_or(comparisons));
            assert!(
                comparisons <= self.n_log_n(),
                "{:?}: {comparisons}",
                self.graph
            );
        }
        self.loses_no_item::<T>(&|items, compare| {
            let found = select(items, compare);
            assert_eq!(found, items[found.index()]);
        });
    }

    /// Checks that no item is lost if the keys contradict the graph, or if the comparator is inconsistent or panics.
    fn loses_no_item<T: Item>(&mut self, sort: Sort<'_, T>) {
        for round in 0..6 {
            let before = self.perturbed::<T>(round);
            let (after, (), comparisons) = counted(&before, sort);
            self.assert_permutation(&before, &after);

            let (mut items, mut calls) = (before.clone(), 0);
            sort(&mut items, &mut |_, _| {
                calls += 1;
                let odds = [0, 8, 1, 4, 4, 7][round];
                if self.rng.u8(..8) < odds {
                    Ordering::Less
                } else {
                    Ordering::Greater
                }
            });
            self.assert_permutation(&before, &items);
            assert!(calls <= 4 * self.n_log_n(), "{:?}: {calls}", self.graph);

            let (mut items, mut left) = (before.clone(), self.rng.usize(..comparisons.max(1)));
            let ending = catch_unwind(AssertUnwindSafe(|| {
                sort(&mut items, &mut |a, b| {
                    // This skips the hook that prints a panic.
                    left = left
                        .checked_sub(1)
                        .unwrap_or_else(|| resume_unwind(Box::new(())));
                    a.key().cmp(&b.key())
                });
            }));
            assert_eq!(ending.is_err_and(|cause| cause.is::<()>()), comparisons > 0);
            self.assert_permutation(&before, &items);
        }
    }
}

/// The items afterwards, the result, and the number of comparisons.
fn counted<T: Item, R>(before: &[T], sort: Sort<'_, T, R>) -> (Vec<T>, R, usize) {
    let (mut items, mut comparisons) = (before.to_vec(), 0);
    let result = sort(&mut items, &mut |a, b| {
        comparisons += 1;
        a.key().cmp(&b.key())
    });
    (items, result, comparisons)
}
