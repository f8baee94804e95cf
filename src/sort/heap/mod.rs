//! The algorithm of `HeapSorter`, which is the paper's. It leaves the vertices off the path in the main buffer, in
//! order, and their ranks in the spare buffer.
//!
//! It sorts one part at a time. It pushes all of the part's vertices off the path onto the unified heap, and pops them
//! again. `compare` orders them for the heap, and `groups` lets it sort a part's components separately first. Then
//! `place` finds the position of each popped vertex on the path.

mod compare;
mod groups;
mod place;

use core::ops::Range;

use super::buffers::Buffers;
use super::compare::{Keys, VertexComparator};
use super::limit::{Limit, Unlimited};
use crate::heap::batch::BatchStorage;
use crate::plan::{Hints, Part, Records, Tables};
use crate::storage::Word;
use compare::{ByHints, ByKeys};
use groups::Groups;

/// Of the first `count` vertices in the order, lists those that lie off the path in `main`, writes their ranks to
/// `spare`, and returns their number. Each buffer must have room for them, and for the span of their topological ranks.
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    heap: &mut impl BatchStorage<Word = W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    count: impl Limit,
    keys: K,
) -> Option<usize> {
    let mut comparator = VertexComparator::new(&plan, keys);
    let (mut part, mut listed) = (Part::before_first(&plan), 0);
    while let Some(next) = part.next(&plan) {
        part = next;
        let wanted = count.minus(part.path_start + listed);
        if wanted.is_less_than(1) {
            break;
        }
        let popped = wanted.cap(part.others);
        if popped == 0 {
            continue;
        }
        let (vertices, ranks) = (main.get_mut(listed..)?, spare.get_mut(listed..)?);
        let buffers = Buffers {
            main: &mut *vertices,
            spare: ranks.get_mut(..part.others)?,
        };
        sort_others(&plan, &part, &mut comparator, heap, buffers, popped)?;
        let vertices = vertices.get(..popped)?;
        listed += place::on_path(
            &plan,
            &part,
            &mut comparator,
            vertices,
            ranks,
            listed,
            count,
        )?;
    }
    Some(listed)
}

/// Sorts everything, because a heap cannot skip the ranks before `_first_rank`.
#[inline(always)]
pub(super) fn sort_from<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    heap: &mut impl BatchStorage<Word = W>,
    buffers: Buffers<&mut [W]>,
    _first_rank: usize,
    keys: K,
) -> Option<usize> {
    sort(plan, heap, buffers, Unlimited, keys)
}

/// Lists the `popped` smallest of the part's vertices off the path in the main buffer. The spare buffer must have
/// exactly one entry for each vertex of the part that is off the path.
fn sort_others<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    comparator: &mut VertexComparator<'_, W, K>,
    heap: &mut impl BatchStorage<Word = W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    popped: usize,
) -> Option<()> {
    // Each group is sorted completely, which costs more than it saves if the sort stops early.
    let groups = match part.may_have_masked_components() && popped > part.others / 2 {
        true => Groups::of(plan, part, main).filter(|groups| groups.lengths.len() > 1),
        false => None,
    };
    let mut pushes = Pushes::Ranks(0..usize::MAX);
    if let Some(groups) = &groups {
        let mut start = 0;
        for len in groups.lengths.iter().map(|len| len.widen()) {
            let lowest = groups.lowest_rank + start;
            let buffers = Buffers {
                main: main.get_mut(start..)?,
                spare: spare.get_mut(..len)?,
            };
            push_and_pop(
                plan,
                part,
                comparator,
                heap,
                buffers,
                Pushes::Ranks(lowest..lowest + len),
                len,
            )?;
            start += len;
        }
        pushes = Pushes::Sorted(&groups.lengths);
    }
    push_and_pop(
        plan,
        part,
        comparator,
        heap,
        Buffers { main, spare },
        pushes,
        popped,
    )
}

/// The vertices to push onto the heap.
enum Pushes<'a, W> {
    /// The part's chains that start at these ranks. Each long chain is pushed as a run. The vertices of the other
    /// chains follow in topological order.
    Ranks(Range<usize>),
    /// Sorted runs of these lengths, from the main buffer.
    Sorted(&'a [W]),
}

/// The paper's UniTopSort. It pushes as many vertices as the spare buffer holds, and pops `popped` of them into the
/// main buffer.
#[inline(never)]
fn push_and_pop<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    comparator: &mut VertexComparator<'_, W, K>,
    heap: &mut impl BatchStorage<Word = W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    pushes: Pushes<'_, W>,
    popped: usize,
) -> Option<()> {
    let takes_all = spare.len() == part.others;
    let mut batch = heap.batch(spare);
    match pushes {
        Pushes::Ranks(ranks) => {
            let is_wanted = |chain: &[W]| {
                let head = chain.first().and_then(|&head| plan.records.of(head));
                head.is_some_and(|head| ranks.contains(&head.rank().widen()))
            };
            let (min_run_len, mut unsorted) = (batch.min_run_len(), 0);
            part.for_each_chain(plan, &mut |vertices, chain_len| {
                if !takes_all && !is_wanted(vertices) {
                } else if chain_len >= min_run_len {
                    batch.push_run(vertices);
                } else {
                    // These fill the batch from the back, because the runs fill it from the front.
                    unsorted += vertices.len();
                    let rest = batch.rest();
                    let start = rest.len() - unsorted;
                    rest[start..][..vertices.len()].copy_from_slice(vertices);
                }
            })?;
            if unsorted > 1 {
                order_by_rank(plan.records, batch.rest(), main)?;
            }
        }
        Pushes::Sorted(lengths) => {
            let mut runs = &*main;
            for len in lengths {
                batch.push_run(runs.split_off(..len.widen())?);
            }
        }
    }
    let output = main.get_mut(..popped)?;
    match part.hints {
        Hints::None => batch.pop_into(output, ByKeys::new(comparator)),
        hints => batch.pop_into(output, ByHints::new(comparator, hints)),
    }
    (!comparator.keys.has_failed()).then_some(())
}

/// Sorts some of a part's vertices by topological rank. The time is linear in the span of their ranks, and `scratch`
/// must be at least as long as that span.
#[inline(never)]
fn order_by_rank<W: Word>(
    records: Records<'_, W>,
    vertices: &mut [W],
    scratch: &mut [W],
) -> Option<()> {
    let (mut lowest, mut highest) = (W::NONE, W::ZERO);
    for &vertex in &*vertices {
        let rank = records.of(vertex)?.rank();
        (lowest, highest) = (lowest.min(rank), highest.max(rank));
    }
    let by_rank = scratch.get_mut(..highest.widen() - lowest.widen() + 1)?;
    by_rank.fill(W::NONE);
    for &vertex in &*vertices {
        *by_rank.get_mut(records.of(vertex)?.rank().widen() - lowest.widen())? = vertex;
    }
    let ordered = by_rank.iter().filter(|&&vertex| vertex != W::NONE);
    for (place, &vertex) in vertices.iter_mut().zip(ordered) {
        *place = vertex;
    }
    Some(())
}
