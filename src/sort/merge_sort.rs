//! Merges the vertices off the longest path, then places them on it.

use super::Order;
use super::keys::Keys;
use crate::plan::Tables;
use crate::storage::{Buffer, Word, prefix, suffix};

pub(super) fn sort<'a, B: Buffer + ?Sized, K: Keys>(
    plan: Tables<'a, B::Word>,
    [mut first, mut second]: [&'a mut B; 2],
    count: usize,
    mut keys: K,
) -> Result<Order<'a, B>, K::Error> {
    let (path, others) = plan.split_layout();
    let mut precedes = |a: B::Word, b: B::Word| {
        let (Some(x), Some(y)) = (keys.key(a.widen()), keys.key(b.widen())) else {
            return Ok(false);
        };
        let by_rank = || plan.records[a.widen()][0].cmp(&plan.records[b.widen()][0]);
        Ok(keys.compare(x, y)?.then_with(by_rank).is_lt())
    };
    let (len, mut width) = (others.len(), 1);
    let _ = plan.program;
    first.words_mut()[..len].copy_from_slice(others);
    while width < len {
        let outputs = second.words_mut()[..len].chunks_mut(2 * width);
        for (pair, out) in first.words()[..len].chunks(2 * width).zip(outputs) {
            let (mut a, mut b) = (prefix(pair, width), suffix(pair, width));
            for slot in out {
                let from_a = b.is_empty() || !a.is_empty() && precedes(a[0], b[0])?;
                let run = if from_a { &mut a } else { &mut b };
                (*slot, *run) = (run[0], &run[1..]);
            }
        }
        (first, second, width) = (second, first, 2 * width);
    }
    let (mut listed, mut low) = (0, 0);
    while listed < len {
        let mut high = path.len();
        while low < high {
            let middle = (low + high) / 2;
            if precedes(path[middle], first.words()[listed])? {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if listed + low >= count {
            break;
        }
        second.words_mut()[listed] = Word::narrow(listed + low);
        listed += 1;
    }
    let path = prefix(path, count - listed);
    Ok(Order::new([first, second], listed, path, plan.layout.len()))
}
