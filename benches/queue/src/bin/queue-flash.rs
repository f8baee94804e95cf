//! Firmware that makes only the calls that the variable `BENCH_FLASH` names at build time. It is never run.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[path = "../timers.rs"]
mod timers;

use core::hint::black_box;

use timers::{List, Timer, TimerQueue};
use unitopsort::UnifiedHeap;
use unitopsort::heap::Min;

rig::main!(use_queue);

/// Returns a reference that the optimizer cannot see through, using almost no code.
fn unknown<T>() -> &'static mut T {
    black_box(None).unwrap_or_else(|| rig::abort())
}

macro_rules! push_and_pop {
    ($queue:ty) => {{
        black_box(unknown::<$queue>().push(black_box(0_u32)).is_ok());
        black_box(unknown::<$queue>().pop());
    }};
}

fn use_timers<Q: TimerQueue + 'static>() {
    black_box(unknown::<Q>().set(*unknown()));
    black_box(unknown::<Q>().take_due(*unknown()));
    black_box(unknown::<Q>().cancel(*unknown()));
    unknown::<Q>().reschedule(*unknown(), *unknown());
}

fn use_queue() {
    match option_env!("BENCH_FLASH").unwrap_or_default().as_bytes() {
        b"UnifiedHeap 32" => push_and_pop!(UnifiedHeap<u32, Min, 32>),
        b"UnifiedHeap 1024" => push_and_pop!(UnifiedHeap<u32, Min, 1024>),
        b"UnifiedHeap 8192" => push_and_pop!(UnifiedHeap<u32, Min, 8192>),
        b"BinaryHeap" => push_and_pop!(heapless::BinaryHeap<u32, Min, 1024>),
        b"UnifiedHeap timers" => use_timers::<UnifiedHeap<Timer, Min, 32>>(),
        b"SortedLinkedList timers" => use_timers::<List<Timer, 32>>(),
        _ => {}
    }
}
