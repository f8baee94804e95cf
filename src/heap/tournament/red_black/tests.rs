//! Tests the red-black trees against a `BTreeMap`, with sums as summaries.

use std::collections::BTreeMap;
use std::vec;
use std::vec::Vec;

use proptest::collection::{btree_map, vec as vec_of};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::heap::STEPS;
use crate::heap::tuning::DefaultTuning;

type Forest<'a> = RedBlackForest<'a, u32, DefaultTuning>;

/// A leaf of a tree that has passed [`RedBlackForest::audit`].
pub struct Entry {
    pub key: usize,
    pub value: usize,
    pub depth: usize,
}

impl<W: Word, P: Tuning> RedBlackForest<'_, W, P> {
    /// Checks the links, ranks, order and summaries of a tree that has no stale summary, and returns its entries.
    /// `is_summary` takes a fork's summary, and then those of its children.
    pub fn audit(
        &self,
        tree: Tree,
        is_summary: &impl Fn(usize, usize, usize) -> bool,
    ) -> Vec<Entry> {
        let mut entries = Vec::new();
        if tree != Tree::EMPTY {
            self.audit_node(tree, Tree::EMPTY, 0, is_summary, &mut entries);
        }
        assert!(entries.is_sorted_by(|a, b| a.key < b.key));
        let deepest = entries.iter().map(|entry| entry.depth).max();
        assert!(deepest <= entries.len().checked_ilog2().map(|log| 2 * log as usize));
        entries
    }

    fn audit_node(
        &self,
        node: Tree,
        parent: Tree,
        depth: usize,
        is_summary: &impl Fn(usize, usize, usize) -> bool,
        entries: &mut Vec<Entry>,
    ) -> usize {
        assert_eq!(self.get(node, NodeField::Parent), parent.0);
        let (rank, value) = (self.rank(node), self.get(node, NodeField::Summary));
        if node.is_leaf() {
            assert_eq!((rank, self.rank(parent).max(1)), (0, 1), "leaf {node:?}");
            let key = node.key();
            entries.push(Entry { key, value, depth });
            return value;
        }
        let (left, right) = self.children(node);
        let is_red = parent != Tree::EMPTY && self.rank(parent) == rank;
        for child in [left, right] {
            let drop = rank.checked_sub(self.rank(child));
            assert!(drop == Some(1) || drop == Some(0) && !is_red, "{child:?}");
        }
        let left = self.audit_node(left, node, depth + 1, is_summary, entries);
        let first_on_right = entries.len();
        let right = self.audit_node(right, node, depth + 1, is_summary, entries);
        assert_eq!(entries[first_on_right].key, node.key());
        assert!(is_summary(value, left, right), "summary of {node:?}");
        value
    }
}

type Entries = BTreeMap<usize, usize>;

const KEYS: usize = 200;

/// Node 0 stands in for a root's parent, so it must keep rank 0.
fn arena(keys: usize) -> Vec<Node<u32>> {
    vec![[0; NODE_WORDS]; 2 * keys]
}

fn source(model: &Entries) -> impl FnMut() -> (usize, usize) {
    let mut entries = model.iter();
    move || entries.next().map(|(&key, &value)| (key, value)).unwrap()
}

fn assert_holds(forest: &mut Forest, tree: Tree, model: &Entries) {
    if tree != Tree::EMPTY {
        let total = forest.update_summaries(tree, &mut |a, b| a + b);
        assert_eq!(total, model.values().sum());
    }
    let entries = forest.audit(tree, &|sum, a, b| sum == a + b);
    let found: Entries = entries.iter().map(|e| (e.key, e.value)).collect();
    assert_eq!(&found, model);
    let mut keys = Vec::new();
    forest.for_each_key(tree, &mut |key| keys.push(key));
    assert!(keys.iter().eq(model.keys()));
}

#[derive(Clone, Debug)]
enum Edit {
    /// A start, a length, and entries by their offset.
    Replace(usize, usize, Entries),
    SplitAndJoin(usize),
    Update(usize, usize),
}

fn edit() -> impl Strategy<Value = Edit> {
    let entries = || btree_map(0..40_usize, 0..99_usize, 0..40);
    prop_oneof![
        (0..KEYS, 0..4_usize, entries()).prop_map(|(a, b, c)| Edit::Replace(a, b, c)),
        (0..KEYS, 0..60_usize, entries()).prop_map(|(a, b, c)| Edit::Replace(a, b, c)),
        (0..=KEYS).prop_map(Edit::SplitAndJoin),
        (0..KEYS, 0..99_usize).prop_map(|(key, value)| Edit::Update(key, value)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn edits_match_a_map(
        mut model in btree_map(0..KEYS, 0..99_usize, 0..KEYS / 2),
        edits in vec_of(edit(), 0..80),
    ) {
        let mut nodes = arena(KEYS);
        let forest = &mut Forest::new(&mut nodes);
        let mut tree = forest.build(model.len(), &mut source(&model));
        assert_holds(forest, tree, &model);
        for edit in edits {
            match edit {
                Edit::Replace(start, len, entries) => {
                    let range = start..KEYS.min(start + len);
                    let placed = entries.into_iter().map(|(key, value)| (start + key, value));
                    let new: Entries = placed.filter(|(key, _)| range.contains(key)).collect();
                    tree = forest.replace(tree, &range, new.len(), &mut source(&new));
                    model.retain(|key, _| !range.contains(key));
                    model.extend(new);
                }
                Edit::SplitAndJoin(key) => {
                    let (low, high) = forest.split(tree, key);
                    let mut upper = model.split_off(&key);
                    assert_holds(forest, low, &model);
                    assert_holds(forest, high, &upper);
                    tree = forest.join(low, high);
                    model.append(&mut upper);
                }
                Edit::Update(from, value) => {
                    let Some((&key, _)) = model.range(from..).next() else { continue };
                    model.insert(key, value);
                    let (mut climb, mut total) = (forest.climb(key), value);
                    while let Some(beside) = climb.step(total) {
                        total += beside;
                    }
                    assert_eq!(total, model.values().sum());
                }
            }
            assert_holds(forest, tree, &model);
        }
    }
}

#[test]
fn a_built_tree_has_the_minimum_height() {
    for len in 1..=300 {
        let (mut nodes, model) = (arena(len), (0..len).map(|key| (key, 1)).collect());
        let mut forest = Forest::new(&mut nodes);
        let tree = forest.build(len, &mut source(&model));
        assert_holds(&mut forest, tree, &model);
        let min_height = len.next_power_of_two().ilog2() as usize;
        let entries = forest.audit(tree, &|sum, a, b| sum == a + b);
        assert!(entries.iter().all(|entry| entry.depth <= min_height));
    }
}

#[test]
fn build_is_linear_and_the_rest_logarithmic() {
    fn steps<R>(work: impl FnOnce() -> R) -> (R, usize) {
        STEPS.set(0);
        (work(), STEPS.get() as usize)
    }
    for log in [6, 10, 14, 16] {
        let len = 1 << log;
        let (mut nodes, model) = (arena(len), (0..len).map(|key| (key, 1)).collect());
        let mut forest = Forest::new(&mut nodes);
        let (mut tree, cost) = steps(|| forest.build(len, &mut source(&model)));
        assert!(cost <= 9 * len, "build: {cost}");
        forest.update_summaries(tree, &mut |a, b| a + b);
        for key in (1..200).map(|i| i * 40_503 % (len - 8)) {
            let ((low, high), split) = steps(|| forest.split(tree, key));
            let (joined, join) = steps(|| forest.join(low, high));
            let new: Entries = (key..key + 8).map(|key| (key, 1)).collect();
            let (replaced, replace) =
                steps(|| forest.replace(joined, &(key..key + 8), 8, &mut source(&new)));
            tree = replaced;
            let (_, update_summaries) = steps(|| forest.update_summaries(tree, &mut |a, b| a + b));
            let costs = [split, join, replace, update_summaries];
            assert!(costs.iter().all(|&c| c <= 80 * (log + 8)), "{costs:?}");
        }
    }
}
