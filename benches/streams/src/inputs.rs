//! The seeded inputs. All values fit in 16 bits.

use core::array;

use fastrand::Rng;

pub const LEN: usize = if rig::IS_CORTEX_M0 { 512 } else { 2048 };

pub const SIGNALS: [&str; 2] = ["noise", "smooth"];

/// Readings of a 12-bit ADC: white noise, or a triangle wave with a little noise and a spike in one reading of 50.
#[inline(never)]
pub fn signal(kind: &str) -> [i32; LEN] {
    let mut random = Rng::with_seed(1);
    array::from_fn(|at| {
        if kind == "noise" {
            return random.i32(0..4096);
        }
        let spike = if random.u8(..50) == 0 { 1000 } else { 0 };
        12 * (at as i32 % 500 - 250).abs() + random.i32(0..8) + spike
    })
}

/// Sorted runs of random items.
#[inline(never)]
pub fn runs(len: usize) -> [i32; LEN] {
    let mut random = Rng::with_seed(2);
    let mut items = array::from_fn(|_| random.i32(0..1 << 15));
    items.chunks_mut(len).for_each(<[i32]>::sort_unstable);
    items
}

pub const DELAYS: [&str; 3] = ["few late", "all jitter", "reversed"];

/// The numbers from 0, each at most `limit` places late.
#[inline(never)]
pub fn delayed(delays: &str, limit: usize) -> [i32; LEN] {
    let (mut random, span) = (Rng::with_seed(3), limit as i32 + 1);
    // The upper 16 bits hold the time of arrival, and the lower 16 the number.
    let mut items: [i32; LEN] = array::from_fn(|number| {
        let number = number as i32;
        let delay = match delays {
            "few late" if random.u8(..10) > 0 => 0,
            "reversed" => 2 * (span - number % span),
            _ => random.i32(0..=span),
        };
        (number + delay) << 16 | number
    });
    items.sort_unstable();
    items.iter_mut().for_each(|item| *item &= 0xFFFF);
    items
}
