//! Helpers that the device tests share.

use unitopsort::Graph;

/// A random number generator (xorshift) with a fixed seed.
pub struct Random(u32);

impl Random {
    pub fn new() -> Self {
        Self(0x9E37_79B9)
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0 % bound
    }
}

/// Fills `keys` with random values that agree with `graph`. Some values repeat. Every edge must go to a higher vertex,
/// and the edges must be sorted by their first vertex.
pub fn fill_to_agree(graph: &Graph<'_>, keys: &mut [u32], random: &mut Random) {
    keys.fill_with(|| random.below(1000));
    for (from, to) in graph.edges() {
        keys[to] = keys[to].max(keys[from] + random.below(50));
    }
    assert_eq!(graph.check(keys), Ok(()));
}

/// Asserts that `order` lists every index of `keys` once, by ascending key.
pub fn assert_sorts<const N: usize>(order: impl Iterator<Item = usize> + Clone, keys: &[u32; N]) {
    assert!(order.clone().map(|index| keys[index]).is_sorted());
    let mut times_seen = [0_u8; N];
    order.for_each(|index| times_seen[index] += 1);
    assert!(times_seen.iter().all(|&times| times == 1));
}

/// Runs `$body` with `$sorter` as a `MergeSorter<$n>`, and again as a `HeapSorter<$n>`.
macro_rules! with_each_sorter {
    ($n:expr, |$sorter:ident| $body:expr) => {{
        {
            let $sorter = &mut const { unitopsort::MergeSorter::<{ $n }>::new() };
            $body;
        }
        {
            let $sorter = &mut const { unitopsort::HeapSorter::<{ $n }>::new() };
            $body;
        }
    }};
}
pub(super) use with_each_sorter;
