//! The time of `stream::merge` and of itertools' `kmerge`.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use itertools::kmerge;
use unitopsort::stream;
use unitopsort_suite::Rng;

use crate::report;

/// Enough keys that the branch predictor cannot learn them.
const KEYS: usize = 192_000;
const ROUNDS: usize = 15;

/// Reports each number of sources, with the nanoseconds per item for an array, a `Vec` and `kmerge`.
pub fn time() -> Result<()> {
    let sizes = [
        time_merges::<2>,
        time_merges::<3>,
        time_merges::<8>,
        time_merges::<32>,
        time_merges::<320>,
    ];
    sizes.iter().try_for_each(|time| time())
}

/// The merges take turns, and each one's fastest round counts.
fn time_merges<const K: usize>() -> Result<()> {
    let mut random = Rng::with_seed(K as u64);
    let mut keys: Vec<u32> = (0..KEYS).map(|_| random.u32(..)).collect();
    keys.chunks_mut(KEYS / K).for_each(<[u32]>::sort_unstable);
    let runs = || {
        std::array::from_fn::<_, K, _>(|run| {
            black_box(&keys[run * KEYS / K..][..KEYS / K])
                .iter()
                .copied()
        })
    };
    let mut sorted = keys.clone();
    sorted.sort_unstable();

    let (mut output, mut fastest) = (vec![0; KEYS], [f64::INFINITY; 3]);
    for _ in 0..ROUNDS {
        for (code, fastest) in fastest.iter_mut().enumerate() {
            output.fill(0);
            let start = Instant::now();
            match code {
                0 => fill(&mut output, stream::merge(runs())),
                1 => fill(&mut output, stream::merge(Vec::from(runs()))),
                _ => fill(&mut output, kmerge(runs())),
            }
            *fastest = fastest.min(start.elapsed().as_nanos() as f64 / KEYS as f64);
            ensure!(output == sorted, "a merge of {K} sources is wrong");
        }
    }
    report(&(K, fastest));
    Ok(())
}

#[inline(never)]
fn fill(output: &mut [u32], items: impl Iterator<Item = u32>) {
    for (place, item) in output.iter_mut().zip(items) {
        *place = item;
    }
}
