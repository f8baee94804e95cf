//! `MergeSorter`: runs the plan's program, one series part after another.

use super::count::Count;
use super::judge::Judge;
use super::kernel::Pairs;
use super::keys::Keys;
use super::search::Runs;
use crate::plan::{Source, Tables, is_sparse};
use crate::storage::Word;

const MERGED: usize = Source::Merged as usize;
const PATH: usize = Source::Path as usize;

/// Lists the first `count` vertices in `main`, and returns how many it listed. If the plan is sparse it leaves out the
/// path's vertices, and writes the ranks of the rest to `spare`.
#[inline(always)]
pub(super) fn sort<W: Word, K: Keys>(
    plan: Tables<'_, W>,
    [main, spare]: [&mut [W]; 2],
    count: impl Count,
    keys: K,
) -> Option<usize> {
    let Tables {
        layout,
        path_len,
        records,
        mut program,
    } = plan;
    let mut judge = Judge { keys, records };
    let sparse = is_sparse(layout.len(), path_len);
    let to_list = layout.len() - if sparse { path_len } else { 0 };

    // Each level of merges reads the runs of the previous one from one buffer, and writes to the other. Both start
    // after the `listed` entries that belong to finished parts.
    let (mut merged, mut output, mut writing_spare) = (spare, main, false);
    let (mut listed, mut written) = (0, 0);
    // Where the next run of each `Source` starts.
    let mut next = [0, path_len, 0, 0];
    while listed < to_list {
        let path_start = next[PATH];
        let earlier = listed + if sparse { path_start } else { 0 };
        let wanted = count.after(earlier);
        if wanted.limit(1) == 0 {
            break;
        }
        let (action, [first_len, second_len], pairs) = program.next_step()?;
        if action.writes_spare() != writing_spare {
            (merged, output, writing_spare) = (output, merged, !writing_spare);
            (next[MERGED], written) = (listed, listed);
        }
        let room = first_len + second_len;
        let total = room * pairs;
        let [first_source, second_source] = action.sources();
        let first = take([merged, layout], &mut next, first_source, first_len)?;
        let rest = take(
            [merged, layout],
            &mut next,
            second_source,
            total - first_len,
        )?;
        let target = output.get_mut(written..)?;
        written += total;

        let mut part_listed = wanted.limit(total);
        if action.sorts_fours() {
            judge.sort_fours(rest, target, wanted.limit(2) == 1)?;
        } else if action.searches() || wanted.limit(room) < room {
            // Only the first `wanted` of a run are written, but each run keeps its full room.
            let (mut first, mut rest, mut target) = (first, rest, target);
            loop {
                let runs = Runs {
                    first,
                    second: rest.split_off(..second_len)?,
                    path_start,
                };
                let placed = judge.merge_by_search(runs, target, action, (earlier, wanted))?;
                if action.only_ranks() {
                    part_listed = placed;
                }
                if rest.is_empty() {
                    break;
                }
                (first, target) = (rest.split_off(..first_len)?, target.get_mut(room..)?);
            }
        } else {
            let pairs = Pairs {
                first,
                second_len,
                rest,
            };
            if action.has_hints() {
                judge.merge_masked(&pairs, target)?;
            } else {
                judge.merge(&pairs, target)?;
            }
        }
        if action.ends_part() {
            listed += part_listed;
            (next[MERGED], written) = (listed, listed);
        }
    }
    Some(listed)
}

/// The next `len` vertices of `source`.
#[inline(always)]
fn take<'a, W>(
    [merged, layout]: [&'a [W]; 2],
    next: &mut [usize; 4],
    source: usize,
    len: usize,
) -> Option<&'a [W]> {
    let start = next.get_mut(source)?;
    let vertices = if source == MERGED { merged } else { layout };
    let run = vertices.get(*start..)?.get(..len)?;
    *start += len;
    Some(run)
}
