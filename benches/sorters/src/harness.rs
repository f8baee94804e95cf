//! Measures a sort on each set of keys, and checks its result.

use core::hint::black_box;

use unitopsort_suite::harness::{Input, MULTIPLIER, Meter};

use crate::N;

/// The cost of sorting each of an input's sets of keys once.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    total: u64,
    pub worst: u64,
}

impl Cost {
    pub fn mean(self, input: &Input<'_>) -> f64 {
        self.total as f64 / input.key_sets().len() as f64
    }
}

/// What a sort returns the checksum of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Output {
    Vertices,
    Keys,
}

/// Measures `sort`, which takes the keys and returns the checksum of the vertices in sorted order.
pub fn measure<M: Meter>(input: &Input<'_>, mut sort: impl FnMut(&[M::Key]) -> u32) -> Cost {
    let sort = |(): &mut (), keys: &[M::Key]| sort(keys);
    measure_loaded::<M, ()>(input, Output::Vertices, &mut (), |(), _| (), sort)
}

/// Like [`measure`], with a `load` step before each sort that is not measured.
#[inline(never)]
pub fn measure_loaded<M: Meter, S: ?Sized>(
    input: &Input<'_>,
    output: Output,
    state: &mut S,
    load: impl Fn(&mut S, &[M::Key]),
    mut sort: impl FnMut(&mut S, &[M::Key]) -> u32,
) -> Cost {
    let keys = &mut [M::Key::from(0); N][..input.vertex_count()];
    let mut cost = Cost::default();
    for ranks in input.key_sets() {
        let mut expected = 0u32;
        for (v, (key, &rank)) in (0u32..).zip(keys.iter_mut().zip(ranks)) {
            *key = rank.into();
            let value = if output == Output::Keys { rank } else { v };
            let weight = MULTIPLIER.wrapping_pow(ranks.len() as u32 - 1 - rank);
            expected = expected.wrapping_add(value.wrapping_mul(weight));
        }
        load(state, keys);
        let (state, keys) = black_box((&mut *state, &*keys));
        let (checksum, once) = M::cost(&mut || sort(state, keys));
        assert_eq!(checksum, expected, "a wrong order on {}", input.name);
        cost.total += once;
        cost.worst = cost.worst.max(once);
    }
    cost
}
