//! Any sequence of operations on a heap matches the model of its tests.

#![no_main]

#[allow(unused, reason = "the tests use the rest")]
#[path = "../../../tests/heap/model.rs"]
mod model;

use std::cmp::Ordering::{Greater, Less};

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort::heap::{Max, Min};

use model::{Op, check_fixed, check_growable};

/// An operation. Its keys are an arithmetic progression that wraps: ascending, descending, strided or constant.
#[derive(Arbitrary, Debug)]
struct Step {
    kind: u8,
    first: u16,
    stride: u16,
    count: u8,
}

impl Step {
    fn op(&self) -> Op {
        let key = |at: u8| self.first.wrapping_add(self.stride.wrapping_mul(at.into()));
        let keys = (0..self.count).map(|at| key(at).into()).collect();
        let count = usize::from(self.count);
        match self.kind {
            0 => Op::Clear,
            1 => Op::Drain(count),
            2 => Op::DrainUnsorted(count),
            3..16 => Op::Retain(u32::from(self.count) + 1),
            16..32 => Op::Reflect(self.first.into()),
            32..48 => Op::PopChanged,
            48..64 => Op::Change(keys),
            64..80 => Op::ChangeAny(keys, self.stride.into()),
            80..96 => Op::Remove(keys),
            96..128 => Op::PopAndPush(keys),
            128..176 => Op::Pop(count),
            176.. => Op::Push(keys),
        }
    }
}

fuzz_target!(|input: (u8, Vec<Step>)| {
    let ops = Vec::from_iter(input.1.iter().map(Step::op));
    match input.0 % 5 {
        0 => check_fixed::<Min, 1>(&ops, Less),
        1 => check_fixed::<Max, 17>(&ops, Greater),
        2 => check_fixed::<Min, 100>(&ops, Less),
        3 => check_fixed::<Min, 6000>(&ops, Less),
        _ => check_growable::<Min>(&ops, Less),
    }
});
