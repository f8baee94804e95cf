//! The module `stream`, through the public interface.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod merge;
mod model;
mod packet_link;
mod queues;
mod reorder;
mod window;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Random scripts for the models. They range from many equal keys to few, and from only pushes to every kind of step.
fn scripts(len: usize) -> impl Iterator<Item = Vec<u8>> {
    let kinds = [1, 3, 40, model::KEYS, model::INCONSISTENT, u8::MAX];
    (0..3).flat_map(move |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        kinds.map(|bound| (0..len).map(|_| random.u8(..bound)).collect())
    })
}

/// Panics without printing anything.
fn panic_quietly() -> ! {
    resume_unwind(Box::new(()))
}

/// The result of `work`, unless it panics.
fn caught<R>(work: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
