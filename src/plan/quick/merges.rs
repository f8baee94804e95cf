//! Writes the program: a Huffman tree of merges over the chains, and a last step that places their result on the path.
//!
//! Huffman's algorithm always merges the two shortest runs. Most chains of an irregular graph have one of a few
//! lengths, so this version takes all the runs of the shortest length at once. Its time then depends on the number of
//! different lengths, and not on the number of chains.

use crate::plan::format::{Action, BackwardWriter, Header, Hints, Output, Source, Step, is_sparse};
use crate::storage::Word;

/// A merge searches the longer run if that is at least this many times as long as the other. A smaller ratio saves
/// comparisons, but takes more cycles on cheap keys. `cargo xtask bench new-graph` shows both.
const MIN_SEARCH_RATIO: u32 = 8;

/// Describes a sorted run: twice its length, plus one if it is the result of a merge. So a chain has a smaller code
/// than a result of the same length.
type RunCode = u32;

/// Several equal merges: the code of the first run, the code of the second, and the number of such pairs.
type MergeBatch = [u32; 3];

/// The codes in a batch whose steps each sort four single vertices. The first is an empty result, which no real merge
/// has.
const FOURS: [RunCode; 2] = [1, 2 * 4];

fn len(run: RunCode) -> usize {
    run as usize / 2
}

fn source(run: RunCode) -> Source {
    match run % 2 {
        0 => Source::Others,
        _ => Source::Merged,
    }
}

/// Writes the header and all the steps.
///
/// `group_ends` says where the chains of each length end. `scratch` has two words per vertex. That is enough for the
/// batches, because single vertices share batches, and each other batch uses up a chain of at least two vertices.
#[inline(always)]
pub(super) fn write_program<W: Word>(
    header: Header,
    group_ends: &[u32],
    scratch: &mut [u32],
    program: &mut [W],
) -> Option<()> {
    let batches = huffman(group_ends, scratch.as_chunks_mut().0).unwrap_or_default();
    // For two or three pairs, one long step runs faster than a short step for each pair, but takes more words. So long
    // steps are tried first from two pairs on. If they start only at four pairs, the program always fits.
    write_steps(&header, batches, program, 2).or_else(|| write_steps(&header, batches, program, 4))
}

/// Returns the merges in the order in which they are made, or `None` if there is no chain.
///
/// The runs wait in two queues: the chains from shortest to longest, and the results in the order of their merges. A
/// single chain is merged with an empty one, which copies it to the sorter's buffer.
#[inline(never)]
fn huffman<'a>(group_ends: &[u32], batches: &'a mut [MergeBatch]) -> Option<&'a [MergeBatch]> {
    const NONE: RunCode = RunCode::MAX;
    let (&singles, mut longer_groups) = group_ends.split_first()?;
    // The run at the front of each queue, and how many equal ones there are.
    let (mut chain, mut chains, mut chains_end) = (2, singles % 4, singles);
    let (mut result, mut results) = (NONE, 0);
    let (mut made, mut read) = (0, 0);
    if singles >= 4 {
        *batches.first_mut()? = [FOURS[0], FOURS[1], singles / 4];
        made = 1;
    }
    // A run that has no partner of the same length waits here for the next shortest run.
    let mut unpaired = 0;
    loop {
        while chains == 0 && chain != NONE {
            chain = match longer_groups.split_off_first() {
                Some(&end) if end > chains_end => {
                    (chains, chains_end) = ((end - chains_end) / (chain / 2 + 1), end);
                    chain + 2
                }
                Some(_) => chain + 2,
                None => NONE,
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
            if made > 0 {
                return batches.get(..made);
            }
            [0, unpaired, 1]
        } else if unpaired != 0 {
            *count -= 1;
            [unpaired, run, 1]
        } else if *count == 1 {
            (unpaired, *count) = (run, 0);
            continue;
        } else {
            [run, run, core::mem::replace(count, *count % 2) / 2]
        };
        *batches.get_mut(made)? = batch;
        (made, unpaired) = (made + 1, 0);
    }
}

/// Writes the steps from last to first, because a merge's output buffer depends on its *tier*: the number of merges
/// between it and the root of the tree. Returns `None` if there is no room.
#[inline(never)]
fn write_steps<W: Word>(
    header: &Header,
    mut batches: &[MergeBatch],
    program: &mut [W],
    min_long_pairs: usize,
) -> Option<()> {
    let mut writer = BackwardWriter::new(program, header);
    let (path_len, others) = (header.path_len, header.vertices - header.path_len);
    let mut output = Output::Finished;
    if path_len > 0 && others > 0 {
        let place;
        (place, output) = match is_sparse(header.vertices, path_len) {
            true => (Action::RANK, Output::Main),
            false => (
                Action::merge(Source::Merged, Source::Path, Output::Finished),
                Output::Spare,
            ),
        };
        let step = Step {
            action: place.with_hints(Hints::Windows),
            first_len: others,
            second_len: path_len,
            pairs: 1,
        };
        writer.push(step, 2)?;
    }
    // `left` counts the merges of this tier that are still to be written. `children` counts those found so far for the
    // tier before it.
    let (mut left, mut children) = (1, 0);
    let mut pairs_written = 0;
    while let [earlier @ .., [first, second, pairs]] = batches {
        let (first, second, pairs) = (*first, *second, *pairs as usize);
        if left == 0 {
            (output, left, children) = (output.of_tier_before(), children, 0);
        }
        let (action, results_read) = if first == FOURS[0] {
            (Action::fours(output), 0)
        } else {
            let merge = Action::merge(source(first), source(second), output);
            (
                merge.searching_if(second / MIN_SEARCH_RATIO >= first),
                first % 2 + second % 2,
            )
        };
        let step = Step {
            action,
            first_len: len(first),
            second_len: len(second),
            pairs: left.min(pairs - pairs_written),
        };
        let taken = writer.push(step, min_long_pairs)?;
        children += taken * results_read as usize;
        (left, pairs_written) = (left - taken, pairs_written + taken);
        if pairs_written == pairs {
            (batches, pairs_written) = (earlier, 0);
        }
    }
    writer.finish(header);
    Some(())
}
