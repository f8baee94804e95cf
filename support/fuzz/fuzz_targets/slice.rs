//! For any shape, keys and buffer, sorts and selections give the correct result. If the keys contradict the shape or
//! the comparator is inconsistent, they lose no item.

#![no_main]

use std::cmp::Ordering;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort::slice::MiddlePair;
use unitopsort::{Graph, StaticSorter, slice, static_sorter};

#[derive(Arbitrary, Debug)]
enum Shape {
    Grid(u8, u8),
    SortedPlus(u16, u16),
    Jitter(u16, u8),
    /// One of the static sorters below.
    Static(u8),
    Runs(Vec<u8>),
}

#[derive(Arbitrary, Debug)]
struct Input {
    is_reversed: bool,
    /// Wide items make the host use the same loops as a microcontroller.
    is_wide: bool,
    makes_keys_agree: bool,
    buffer: u8,
    rank: u16,
    shape: Shape,
    /// If this is not empty, the comparator ignores the items and returns these answers in turn.
    answers: Vec<i8>,
    /// The keys, which are repeated as often as needed.
    keys: Vec<u8>,
}

/// A key, then padding, then the index at which the item started.
type Item<const WORDS: usize> = [u32; WORDS];
type Compare<'a, const WORDS: usize> = &'a mut dyn FnMut(&Item<WORDS>, &Item<WORDS>) -> Ordering;

/// The items for a graph, and the expected results.
struct Trial<'a, const WORDS: usize> {
    input: &'a Input,
    items: Vec<Item<WORDS>>,
    sorted: Vec<Item<WORDS>>,
    keys_agree: bool,
}

impl<'a, const WORDS: usize> Trial<'a, WORDS> {
    fn new(input: &'a Input, graph: &Graph<'_>, is_reversed: bool) -> Self {
        let mut keys = input.keys.iter().cycle().map(|&key| u32::from(key));
        let mut keys: Vec<u32> = (0..graph.vertex_count())
            .map(|_| keys.next().unwrap_or(0))
            .collect();
        if input.makes_keys_agree {
            for (from, to) in graph.edges() {
                let (low, high) = (from.min(to), from.max(to));
                keys[high] = keys[high].max(keys[low] + keys[high] % 3);
            }
            keys.iter_mut()
                .filter(|_| is_reversed)
                .for_each(|key| *key = !*key);
        }
        let item = |(&key, index)| std::array::from_fn(|word| if word == 0 { key } else { index });
        let items: Vec<Item<WORDS>> = keys.iter().zip(0..).map(item).collect();
        let mut sorted = items.clone();
        sorted.sort_by_key(|item| (item[0], if is_reversed { !item[1] } else { item[1] }));
        Self {
            input,
            items,
            sorted,
            keys_agree: graph.check(&keys).is_ok(),
        }
    }

    fn is_consistent(&self) -> bool {
        self.input.answers.is_empty()
    }

    fn run<R>(
        &self,
        work: impl FnOnce(&mut [Item<WORDS>], Compare<'_, WORDS>) -> R,
    ) -> (Vec<Item<WORDS>>, R) {
        let (mut items, mut answers) = (self.items.clone(), self.input.answers.iter().cycle());
        let result = work(&mut items, &mut |a, b| {
            answers
                .next()
                .map_or(a[0].cmp(&b[0]), |answer| answer.cmp(&0))
        });
        let mut restored = items.clone();
        restored.sort_by_key(|item| item[1]);
        assert_eq!(restored, self.items);
        (items, result)
    }

    fn sorts(&self, is_stable: bool, sort: impl FnOnce(&mut [Item<WORDS>], Compare<'_, WORDS>)) {
        let (items, ()) = self.run(sort);
        if self.is_consistent() && self.keys_agree {
            assert!(if is_stable {
                items == self.sorted
            } else {
                items.is_sorted_by_key(|item| item[0])
            });
        }
    }

    fn checks(&self, sort: impl FnOnce(&mut [Item<WORDS>], Compare<'_, WORDS>) -> bool) {
        let (items, agreed) = self.run(sort);
        assert!(!self.is_consistent() || agreed == self.keys_agree && items == self.sorted);
    }

    fn selects(
        &self,
        rank: usize,
        select: impl FnOnce(&mut [Item<WORDS>], Compare<'_, WORDS>) -> Item<WORDS>,
    ) {
        let (_, found) = self.run(select);
        assert_eq!(found, self.items[found[1] as usize]);
        assert!(!(self.is_consistent() && self.keys_agree) || found[0] == self.sorted[rank][0]);
    }
}

fn at_run_time<const WORDS: usize>(input: &Input, shape: Graph<'_>) {
    let graph = &if input.is_reversed {
        shape.reversed()
    } else {
        shape
    };
    let trial = Trial::<WORDS>::new(input, graph, input.is_reversed);
    let buffer = || vec![[0; WORDS]; input.buffer.into()];
    trial.sorts(true, |items, compare| {
        slice::sort_by(graph, items, &mut buffer(), compare).unwrap()
    });
    trial.checks(|items, compare| {
        slice::sort_checked_by(graph, items, &mut buffer(), compare).unwrap()
    });
    if let Some(rank) = usize::from(input.rank).checked_rem(graph.vertex_count()) {
        trial.selects(rank, |items, compare| {
            slice::select_nth_by(graph, items, rank, compare).unwrap()
        });
    }
}

fn fixed<S: StaticSorter<N>, const N: usize, const WORDS: usize>(input: &Input) {
    let trial = Trial::<WORDS>::new(input, &S::GRAPH, false);
    trial.sorts(true, |items, compare| {
        S::sort_by(items.try_into().unwrap(), compare)
    });
    trial.sorts(false, |items, compare| {
        S::sort_unstable_by(items.try_into().unwrap(), compare)
    });
    trial.checks(|items, compare| S::sort_checked_by(items.try_into().unwrap(), compare));
    trial.selects(N / 2, |items, compare| {
        S::median_by((&*items).try_into().unwrap(), compare)
    });
    trial.selects((N - 1) / 2, |items, compare| {
        S::middle_pair_by((&*items).try_into().unwrap(), compare).0
    });
}

static_sorter! {
    struct Window = Graph::grid(4, 4);
    struct Log = Graph::sorted_plus(40, 5);
    struct Noise = Graph::unsorted(21);
}

fn run<const WORDS: usize>(input: &Input) {
    let size = |size: u16| usize::from(size % 600);
    match input.shape {
        Shape::Grid(rows, columns) => at_run_time::<WORDS>(
            input,
            Graph::grid((rows % 40).into(), (columns % 40).into()),
        ),
        Shape::SortedPlus(sorted, new) => {
            at_run_time::<WORDS>(input, Graph::sorted_plus(size(sorted), size(new)))
        }
        Shape::Jitter(len, distance) => {
            at_run_time::<WORDS>(input, Graph::jitter(size(len), (distance % 64).into()))
        }
        Shape::Static(which) if which % 3 == 0 => fixed::<Window, 16, WORDS>(input),
        Shape::Static(which) if which % 3 == 1 => fixed::<Log, 45, WORDS>(input),
        Shape::Static(_) => fixed::<Noise, 21, WORDS>(input),
        Shape::Runs(ref lengths) => {
            let longest = 2000 / (lengths.len() + 1) + 1;
            let lengths: Vec<usize> = lengths
                .iter()
                .map(|&len| usize::from(len) % longest)
                .collect();
            at_run_time::<WORDS>(input, Graph::runs(&lengths));
        }
    }
}

fuzz_target!(|input: Input| if input.is_wide {
    run::<5>(&input)
} else {
    run::<2>(&input)
});
