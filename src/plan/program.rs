//! The merge schedule, as a list of words.
//!
//! A header gives the plan's sizes, and steps follow. Each is one word if its three numbers are small; otherwise that
//! word is a marker, and whole words for the numbers follow.
//!
//! It all fits in one word a vertex. A part of `s` vertices has fewer than `s` steps, which leaves room for the header.
//! A long step costs three words more, but only about one merge in 16 vertices needs one, while every two vertices that
//! share a chain or a repeated step save a word. The tests try every part of up to 40 vertices, past which the
//! savings pull ahead. A sparse plan has up to two more steps a part, and few parts.

use super::action::Action;
use super::tables::Cells;
use crate::storage::Word;

const LONG_HEADER: usize = 1 << 15;
/// Plans with fewer vertices have a short header, of three five-bit numbers.
const SHORT_PLANS: usize = 32;
/// Lengths under this fit in a short step, below the action's eight bits. Two zeroes there mark a long step.
const SHORT_LENGTHS: u32 = 16;
/// A long step of an action that no plan has.
const END: usize = 0xff00;
/// The words of a long header or step.
const LONG: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) vertices: usize,
    /// The vertices on the plan's path, which is a longest path less some stretches.
    pub(super) path_len: usize,
    pub(super) longest_path_len: usize,
}

impl Header {
    /// Reads the program's first words, where a missing one is zero.
    #[inline(always)]
    pub(super) const fn read([short, vertices, path_len, longest_path_len]: [usize; LONG]) -> Self {
        if short == LONG_HEADER {
            Self {
                vertices,
                path_len,
                longest_path_len,
            }
        } else {
            Self {
                vertices: short % SHORT_PLANS,
                path_len: short / SHORT_PLANS % SHORT_PLANS,
                longest_path_len: short / SHORT_PLANS / SHORT_PLANS,
            }
        }
    }
}

/// The steps of a plan. They end with the words, or at [`END`].
#[derive(Clone, Copy)]
pub(crate) struct Program<'a, W>(&'a [W]);

impl<'a, W: Word> Program<'a, W> {
    #[inline(always)]
    pub(super) fn after(header: Header, words: &'a [W]) -> Option<Self> {
        let steps = words.get(
            if header.vertices < SHORT_PLANS {
                1
            } else {
                LONG
            }..,
        )?;
        Some(Self(steps))
    }

    /// Reads the step at `index`, and moves that past it. A step is an action, the lengths of its two runs, and how
    /// many such pairs of runs follow one another. There is more than one pair only if both have the same source.
    #[inline(always)]
    pub(crate) fn read(&self, index: &mut usize) -> Option<(Action, [usize; 2], usize)> {
        let (word, later) = self.0.get(*index..)?.split_first()?;
        let word = word.widen();
        let action = Action((word >> 8) as u32);
        if word & 0xff != 0 {
            *index += 1;
            return Some((action, [word & 0xf, word >> 4 & 0xf], 1));
        }
        let &[first, second, pairs] = later.first_chunk().filter(|_| word != END)?;
        *index += LONG;
        Some((action, [first.widen(), second.widen()], pairs.widen()))
    }
}

/// Writes a program, folding equal steps into one.
pub(super) struct ProgramWriter<'a> {
    words: Cells<'a>,
    len: usize,
    /// The step being held back in case it repeats: its action and lengths.
    held: [u32; 3],
    repeats: u32,
    /// Whether this part has saved so many words on fours that any repeat may take a long step, which runs faster.
    roomy: bool,
}

impl<'a> ProgramWriter<'a> {
    pub(super) const fn new(words: Cells<'a>, header: Header) -> Self {
        let Header {
            vertices,
            path_len,
            longest_path_len,
        } = header;
        let mut writer = Self {
            words,
            len: 0,
            held: [0; 3],
            repeats: 0,
            roomy: false,
        };
        if vertices >= SHORT_PLANS {
            writer.put_long(
                LONG_HEADER as u32,
                [vertices as u32, path_len as u32, longest_path_len as u32],
            );
        } else if writer.words.len() > 0 {
            writer
                .put((vertices + SHORT_PLANS * (path_len + SHORT_PLANS * longest_path_len)) as u32);
        }
        writer
    }

    /// Adds a step on runs that are not both empty. Everything up to the end of a part is written out.
    pub(super) const fn push(&mut self, action: Action, [first, second]: [u32; 2]) {
        let [held_action, held_first, held_second] = self.held;
        let sources = action.sources();
        let repeats = action.0 == held_action && first == held_first && second == held_second;
        if !repeats || sources[0] != sources[1] {
            self.flush();
        }
        self.held = [action.0, first, second];
        self.repeats += 1;
        self.roomy |= action.sorts_fours() && self.repeats >= LONG as u32;
        if action.ends_part() {
            self.flush();
            self.roomy = false;
        }
    }

    /// Marks the end, if there is room, since words of an earlier plan may follow.
    pub(super) const fn finish(&mut self) {
        if self.len < self.words.len() {
            self.put(END as u32);
        }
    }

    const fn flush(&mut self) {
        let [action, first, second] = self.held;
        let worth_folding = self.repeats
            >= if self.roomy && second >= 4 {
                2
            } else {
                LONG as u32
            };
        if first < SHORT_LENGTHS && second < SHORT_LENGTHS && !worth_folding {
            while self.repeats > 0 {
                self.put(action << 8 | second << 4 | first);
                self.repeats -= 1;
            }
        } else if self.repeats > 0 {
            self.put_long(action << 8, [first, second, self.repeats]);
            self.repeats = 0;
        }
    }

    const fn put_long(&mut self, marker: u32, [first, second, third]: [u32; 3]) {
        self.put(marker);
        self.put(first);
        self.put(second);
        self.put(third);
    }

    const fn put(&mut self, word: u32) {
        self.words.set(self.len, word);
        self.len += 1;
    }
}
