//! `Window`, the merges and `Reorder` against the models of their tests, with comparisons that may be inconsistent.

#![no_main]

#[path = "../../../tests/stream/model.rs"]
mod model;

use libfuzzer_sys::fuzz_target;
use model::{MAX_SOURCES, merge_array, merge_queues, merge_up_to_capacity, reorder, window};

/// With a `Box` in each item, the sanitizer detects a leak or a double drop.
type Payload = Box<u8>;

const CHECKS: &[fn(&[u8])] = &[
    window::<1>,
    window::<2>,
    window::<4>,
    window::<5>,
    window::<6>,
    window::<7>,
    window::<23>,
    reorder::<0, Payload>,
    reorder::<2, Payload>,
    reorder::<3, Payload>,
    reorder::<15, Payload>,
    merge_array::<2, Payload>,
    merge_array::<3, Payload>,
    merge_array::<6, Payload>,
    merge_array::<8, Payload>,
    |script| merge_up_to_capacity::<Payload>(script, script.len() % (MAX_SOURCES + 1)),
    |script| merge_queues::<Payload>(script, script.len() % 9),
];

fuzz_target!(|input: &[u8]| {
    // The models number their items with 16 bits.
    if let [check, script @ ..] = &input[..input.len().min(u16::MAX.into())] {
        CHECKS[usize::from(*check) % CHECKS.len()](script);
    }
});
