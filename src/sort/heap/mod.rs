//! `HeapSorter`, the paper's algorithm. In: a plan's series parts. Out: the vertices off the path, in order, in the
//! main buffer, and their ranks in the spare one.
//!
//! Part by part, those vertices are all pushed on the unified heap and popped again, with `referee` to compare them;
//! `groups` keeps a part's components apart at first. `place` then sorts the anchors in among them, and finds their places on the path between two anchors.

mod groups;
mod place;
mod referee;

use core::ops::Range;

use super::buffers::Buffers;
use super::compare::{Judge, Keys};
use super::count::{All, Count};
use crate::heap::slots::Slots;
use crate::plan::{Hints, Part, Records, Tables};
use crate::storage::Word;
use groups::Groups;
use referee::{Hinted, Plain};

/// Lists in `main` those of the first `count` vertices that lie off the path, writes their ranks to `spare`, and
/// returns their number. Each buffer has room for them, and for the span of their ranks in the plan.
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    heap: &mut impl Slots<Word = W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    count: impl Count,
    keys: K,
) -> Option<usize> {
    let mut judge = Judge::new(&plan, keys);
    let (mut part, mut listed) = (Part::before_first(&plan), 0);
    while let Some(next) = part.next(&plan) {
        part = next;
        let wanted = count.after(part.path_start + listed);
        if wanted.cuts_short(1) {
            break;
        }
        let popped = wanted.limit(part.others);
        if popped == 0 {
            continue;
        }
        let (vertices, ranks) = (main.get_mut(listed..)?, spare.get_mut(listed..)?);
        let buffers = Buffers {
            main: &mut *vertices,
            spare: ranks.get_mut(..part.others)?,
        };
        sort_others(&plan, &part, &mut judge, heap, buffers, popped)?;
        let vertices = vertices.get(..popped)?;
        listed += place::on_path(&plan, &part, &mut judge, vertices, ranks, listed, count)?;
    }
    Some(listed)
}

/// Sorts everything, because a heap cannot skip the ranks before `_first_rank`.
#[inline(always)]
pub(super) fn sort_from<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    heap: &mut impl Slots<Word = W>,
    buffers: Buffers<&mut [W]>,
    _first_rank: usize,
    keys: K,
) -> Option<usize> {
    sort(plan, heap, buffers, All, keys)
}

/// Lists the first `popped` of the part's vertices off the path in the main buffer. The spare one is as long as they are.
fn sort_others<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    judge: &mut Judge<'_, W, K>,
    heap: &mut impl Slots<Word = W>,
    Buffers { main, spare }: Buffers<&mut [W]>,
    popped: usize,
) -> Option<()> {
    // Groups are sorted whole, which a sort that stops early would not earn back.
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
                judge,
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
        judge,
        heap,
        Buffers { main, spare },
        pushes,
        popped,
    )
}

/// What goes on the heap.
enum Pushes<'a, W> {
    /// The part's chains that start at these ranks: first the long ones, each whole, and then the vertices of the others
    /// in topological order.
    Ranks(Range<usize>),
    /// Sorted runs of these lengths, from the main buffer.
    Sorted(&'a [W]),
}

/// The paper's UniTopSort: pushes as many vertices as the spare buffer holds, and pops `popped` into the main one.
#[inline(never)]
fn push_and_pop<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    part: &Part,
    judge: &mut Judge<'_, W, K>,
    heap: &mut impl Slots<Word = W>,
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
            let (shortest, mut loose) = (batch.shortest_run(), 0);
            part.for_each_chain(plan, &mut |vertices, chain_len| {
                if !takes_all && !is_wanted(vertices) {
                } else if chain_len >= shortest {
                    batch.push_run(vertices);
                } else {
                    // From the back, since the runs take the front.
                    loose += vertices.len();
                    let rest = batch.rest();
                    let start = rest.len() - loose;
                    rest[start..][..vertices.len()].copy_from_slice(vertices);
                }
            })?;
            if loose > 1 {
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
        Hints::None => batch.pop_into(output, Plain::new(judge)),
        hints => batch.pop_into(output, Hinted::new(judge, hints)),
    }
    (!judge.keys.has_failed()).then_some(())
}

/// Puts some of a part's vertices in topological order, in time linear in the span of their ranks, for which
/// `scratch` has room.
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
