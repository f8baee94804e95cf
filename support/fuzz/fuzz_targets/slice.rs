//! For any shape, keys and buffer, sorts and selections give the right result. If the comparator is inconsistent, they
//! lose no item.

#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../../tests/slice/checker.rs"]
mod checker;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort::{Graph, StaticSorter, slice, static_sorter};

use checker::{Checker, Item, Select, Sort};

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
    /// The answers of the inconsistent comparator, which repeat as needed, like the keys.
    answers: Vec<i8>,
    keys: Vec<u8>,
}

impl Input {
    /// `shape` is not reversed, so its edges lead to higher vertices.
    fn items<T: Item>(&self, shape: Graph<'_>, is_reversed: bool) -> Vec<T> {
        let mut keys = self.keys.iter().cycle().map(|&key| u16::from(key));
        let mut keys = Vec::from_iter((0..shape.vertex_count()).map(|_| keys.next().unwrap_or(0)));
        for (from, to) in shape.edges().filter(|_| self.makes_keys_agree) {
            keys[to] = keys[to].max(keys[from] + keys[to] % 3);
        }
        let item =
            |(index, &key): (usize, &u16)| T::new(if is_reversed { !key } else { key }, index);
        keys.iter().enumerate().map(item).collect()
    }

    /// Runs a stable sort and a selection of `rank`, first with the keys and then with the inconsistent answers.
    fn check<T: Item>(
        &self,
        checker: &Checker<'_>,
        before: &[T],
        sort: Sort<'_, T>,
        rank: usize,
        select: Select<'_, T>,
    ) {
        let by_key = &mut |a: &T, b: &T| a.key().cmp(&b.key());
        let mut answers = self.answers.iter().cycle();
        let lying = &mut |_: &T, _: &T| answers.next().unwrap_or(&-1).cmp(&0);
        let (mut sorted, mut shuffled) = (before.to_vec(), before.to_vec());
        sort(&mut sorted, by_key);
        checker.assert_stable(before, &sorted);
        sort(&mut shuffled, lying);
        checker.assert_permutation(before, &shuffled);
        if let Some(expected) = sorted.get(rank) {
            assert_eq!(select(before, by_key).key(), expected.key());
            assert!(before.contains(&select(before, lying)));
        }
    }

    fn at_run_time<T: Item>(&self, shape: Graph<'_>) {
        let graph = &if self.is_reversed {
            shape.reversed()
        } else {
            shape
        };
        let checker = Checker::new(*graph).stable(self.is_reversed);
        let buffer = || vec![T::new(0, 0); self.buffer.into()];
        let rank = usize::from(self.rank) % graph.vertex_count().max(1);
        self.check::<T>(
            &checker,
            &self.items(shape, self.is_reversed),
            &|items, compare| slice::sort_by(graph, items, &mut buffer(), compare).unwrap(),
            rank,
            &|items, compare| slice::select_nth_by(graph, items, rank, compare).unwrap(),
        );
    }

    fn fixed<S: StaticSorter<N>, T: Item, const N: usize>(&self) {
        self.check::<T>(
            &Checker::new(S::GRAPH).stable(false),
            &self.items(S::GRAPH, false),
            &|items, compare| S::sort_by(items.try_into().unwrap(), compare),
            N / 2,
            &|items, compare| S::median_by(items.try_into().unwrap(), compare),
        );
    }

    fn run<T: Item>(&self) {
        static_sorter! {
            struct Window = Graph::grid(4, 4);
            struct Log = Graph::sorted_plus(40, 5);
            struct Noise = Graph::unsorted(21);
        }
        let size = |size: u16| usize::from(size % 600);
        match self.shape {
            Shape::Grid(rows, columns) => {
                self.at_run_time::<T>(Graph::grid((rows % 40).into(), (columns % 40).into()))
            }
            Shape::SortedPlus(sorted, new) => {
                self.at_run_time::<T>(Graph::sorted_plus(size(sorted), size(new)))
            }
            Shape::Jitter(len, distance) => {
                self.at_run_time::<T>(Graph::jitter(size(len), (distance % 64).into()))
            }
            Shape::Static(which) if which % 3 == 0 => self.fixed::<Window, T, 16>(),
            Shape::Static(which) if which % 3 == 1 => self.fixed::<Log, T, 45>(),
            Shape::Static(_) => self.fixed::<Noise, T, 21>(),
            Shape::Runs(ref lengths) => {
                let longest = 2000 / (lengths.len() + 1) + 1;
                let lengths = Vec::from_iter(lengths.iter().map(|&len| usize::from(len) % longest));
                self.at_run_time::<T>(Graph::runs(&lengths));
            }
        }
    }
}

fuzz_target!(|input: Input| if input.is_wide {
    input.run::<[u16; 10]>()
} else {
    input.run::<[u16; 2]>()
});
