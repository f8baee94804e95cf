//! The program: a Huffman tree over the chains, and the step that places their result on the path.
//!
//! Huffman's algorithm always merges the two shortest runs. Most chains of an irregular graph have one of a few
//! lengths, so this takes all the runs of the shortest length at once. Its time then follows the number of lengths, and not
//! that of chains.

use crate::plan::format::{
    Action, BackwardWriter, Header, Hints, Output, Source, Step, is_sparse, move_to_front,
};
use crate::storage::Word;

/// From this ratio of lengths on, a merge searches the longer run. A lower one saves comparisons, and costs cycles on
/// cheap keys. `cargo xtask bench new-graph` shows both.
const SEARCH_RATIO: u32 = 8;

/// Twice the length of a sorted run, plus one if it is the result of a merge. So of two equally long runs a chain is less.
type Run = u32;

/// Equal merges: the first run, the second, and the number of such pairs. A first run of zero stands for sorting four
/// single vertices.
type Batch = [u32; 3];

fn len(run: Run) -> usize {
    run as usize / 2
}

fn source(run: Run) -> Source {
    match run % 2 {
        0 => Source::Others,
        _ => Source::Merged,
    }
}

/// `group_ends` says where the chains of each length end. `scratch` has two words per vertex, which is enough: single
/// vertices share batches, and each other batch uses up a chain of two or more.
#[inline(always)]
pub(super) fn write_program<W: Word>(
    header: Header,
    group_ends: &[u32],
    scratch: &mut [u32],
    program: &mut [W],
) -> Option<()> {
    let batches = huffman(group_ends, scratch.as_chunks_mut().0)?;
    // A long step of two or three pairs runs faster than a short one for each, but takes more words. Those always fit.
    let mut long_from = 2;
    loop {
        let written = write_steps(&header, batches, program, long_from)
            .and_then(|start| move_to_front(program, &header, start));
        if written.is_some() || long_from > 2 {
            return written;
        }
        long_from = 4;
    }
}

/// The merges, in the order in which they are made. The runs wait in two queues: the chains by rising length, and the
/// results in the order of their merges.
#[inline(never)]
fn huffman<'a>(group_ends: &[u32], batches: &'a mut [Batch]) -> Option<&'a [Batch]> {
    const NONE: Run = Run::MAX;
    let mut groups = group_ends.iter();
    let mut chains_end = groups.next().copied().unwrap_or(0);
    let (mut made, mut read) = (0, 0);
    if chains_end >= 4 {
        *batches.first_mut()? = [0, 2 * 4, chains_end / 4];
        made = 1;
    }
    // The run at the front of each queue, and how many equal ones there are.
    let (mut chain, mut chains) = (2, chains_end % 4);
    let (mut result, mut results) = (NONE, 0);
    let mut unpaired = 0;
    loop {
        if chains == 0 && chain != NONE {
            chain = loop {
                let Some(&end) = groups.next() else {
                    break NONE;
                };
                chain += 2;
                if end > chains_end {
                    (chains, chains_end) = ((end - chains_end).checked_div(chain / 2)?, end);
                    break chain;
                }
            };
        }
        if results == 0 {
            result = NONE;
            if read < made {
                let &[first, second, pairs] = batches.get(read)?;
                (result, results) = (((first & !1) + second) | 1, pairs);
                read += 1;
            }
        }
        let (run, count) = match chain < result {
            true => (chain, &mut chains),
            false => (result, &mut results),
        };
        let batch = if *count == 0 {
            return batches.get(..made);
        } else if unpaired != 0 {
            *count -= 1;
            [core::mem::take(&mut unpaired), run, 1]
        } else if *count == 1 {
            (unpaired, *count) = (run, 0);
            continue;
        } else {
            [run, run, core::mem::replace(count, *count % 2) / 2]
        };
        *batches.get_mut(made)? = batch;
        made += 1;
    }
}

/// Writes from the last step to the first, since a merge's buffer depends on its *tier*: how many merges follow it on the
/// way to the root. Returns where the steps start, or `None` if there is no room.
#[inline(never)]
fn write_steps<W: Word>(
    header: &Header,
    mut batches: &[Batch],
    program: &mut [W],
    long_from: usize,
) -> Option<usize> {
    let mut writer = BackwardWriter { free: program };
    let (path_len, others) = (header.path_len, header.vertices - header.path_len);
    let mut output = Output::Finished;
    if path_len > 0 && others > 0 {
        let root = if batches.is_empty() {
            Source::Others
        } else {
            Source::Merged
        };
        let sparse = is_sparse(header.vertices, path_len);
        let place = match sparse {
            true => Action::RANK,
            false => Action::merge(root, Source::Path, Output::Finished),
        };
        writer.push_one(place.with_hints(Hints::Windows), others, path_len)?;
        output = if sparse { Output::Main } else { Output::Spare };
        if sparse && batches.is_empty() {
            writer.push_one(Action::copy(Source::Others, Output::Main), 0, others)?;
        }
    }
    // The merges of this tier that are still to be written, and those of the tier before it that are known so far.
    let (mut left, mut children) = (1, 0);
    // A writer that no call has seen can stay in registers.
    let (mut writer, mut pairs_written) = (BackwardWriter { free: writer.free }, 0);
    while let [earlier @ .., [first, second, pairs]] = batches {
        let (first, second, pairs) = (*first, *second, *pairs as usize);
        if left == 0 {
            (output, left, children) = (output.of_tier_before(), children, 0);
        }
        let step = Step {
            action: match first {
                0 => Action::fours(output),
                _ => Action::merge(source(first), source(second), output)
                    .searching_if(second / SEARCH_RATIO >= first),
            },
            first_len: len(first),
            second_len: len(second),
            pairs: left.min(pairs - pairs_written),
        };
        let taken = writer.push(step, long_from)?;
        children += taken * (first % 2 + second % 2) as usize;
        (left, pairs_written) = (left - taken, pairs_written + taken);
        if pairs_written == pairs {
            (batches, pairs_written) = (earlier, 0);
        }
    }
    Some(writer.free.len())
}
