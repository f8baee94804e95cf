//! The steps of the merge schedule, which follow the header.
//!
//! ```text
//!           15       8 7         4 3         0
//! short   |   action  | second_len | first_len |  one pair, and not both lengths zero
//! long    |   action  |           0            |  then a word each: first_len, second_len, pairs
//! end     |    0xff   |           0            |  left out if there is no room
//! ```
//!
//! It all fits in one word per vertex. A part of `s` vertices has fewer than `s` steps, which leaves room for the header.
//! A long step costs three words more, but only about one merge in 16 vertices needs one, while every two vertices that
//! share a chain or a repeated step save a word. The tests try every part of up to 40 vertices, past which the
//! savings pull ahead. A sparse plan has up to two more steps a part, and few parts.

use super::action::{Action, Source};
use super::cells::Cells;
use super::header::Header;
use crate::storage::{Word, reverse, set};

const LENGTH_BITS: u32 = 4;
const ACTION_SHIFT: u32 = 2 * LENGTH_BITS;
/// Lengths under this fit in a short step.
const SHORT_LENGTHS: usize = 1 << LENGTH_BITS;
/// A long step of an action that no plan has.
pub(in crate::plan) const END: usize = 0xff << ACTION_SHIFT;
const LONG_WORDS: usize = 4;

/// Merges of one or more pairs of runs, which follow one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) first_len: usize,
    pub(crate) second_len: usize,
    /// More than one only if both runs have the same source.
    pub(crate) pairs: usize,
}

impl Step {
    /// The word of one pair, if the lengths fit in it.
    #[inline(always)]
    const fn short_word(self) -> Option<usize> {
        if self.first_len < SHORT_LENGTHS && self.second_len < SHORT_LENGTHS {
            Some(self.long_words()[0] | self.second_len << LENGTH_BITS | self.first_len)
        } else {
            None
        }
    }

    #[inline(always)]
    const fn long_words(self) -> [usize; LONG_WORDS] {
        let marker = (self.action.0 as usize) << ACTION_SHIFT;
        [marker, self.first_len, self.second_len, self.pairs]
    }

    /// The length of each run of a pair, or zero if it does not come from `source`.
    #[inline(always)]
    pub(super) fn lengths_from(self, source: Source) -> [usize; 2] {
        let sources = self.action.sources();
        let from = |actual, len| if actual == source as usize { len } else { 0 };
        [
            from(sources.first, self.first_len),
            from(sources.second, self.second_len),
        ]
    }
}

/// The steps of a plan.
#[derive(Clone, Copy)]
pub(crate) struct Program<'a, W>(&'a [W]);

impl<'a, W: Word> Program<'a, W> {
    #[inline(always)]
    pub(in crate::plan) fn after(header: Header, words: &'a [W]) -> Option<Self> {
        words.get(header.words()..).map(Self)
    }

    /// Reads the step at `index`, and moves that past it.
    #[inline(always)]
    pub(crate) fn read(&self, index: &mut usize) -> Option<Step> {
        let (word, later) = self.0.get(*index..)?.split_first()?;
        let word = word.widen();
        let action = Action((word >> ACTION_SHIFT) as u32);
        if !word.is_multiple_of(1 << ACTION_SHIFT) {
            *index += 1;
            return Some(Step {
                action,
                first_len: word % SHORT_LENGTHS,
                second_len: (word >> LENGTH_BITS) % SHORT_LENGTHS,
                pairs: 1,
            });
        }
        let &[first_len, second_len, pairs] = later.first_chunk().filter(|_| word != END)?;
        *index += LONG_WORDS;
        Some(Step {
            action,
            first_len: first_len.widen(),
            second_len: second_len.widen(),
            pairs: pairs.widen(),
        })
    }
}

/// Writes a program, folding equal steps into one.
pub(in crate::plan) struct ProgramWriter<'a> {
    words: Cells<'a>,
    len: usize,
    /// The step being held back in case it repeats. It has no pairs once it is written.
    held: Step,
    /// Whether this part has saved so many words on fours that any repeat may take a long step, which runs faster.
    roomy: bool,
}

impl<'a> ProgramWriter<'a> {
    pub(in crate::plan) const fn new(mut words: Cells<'a>, header: Header) -> Self {
        header.write(&mut words);
        Self {
            words,
            len: header.words(),
            held: Step {
                action: Action(0),
                first_len: 0,
                second_len: 0,
                pairs: 0,
            },
            roomy: false,
        }
    }

    /// Adds a step on one pair of runs that are not both empty. Everything up to the end of a part is written out.
    pub(in crate::plan) const fn push(&mut self, action: Action, first_len: u32, second_len: u32) {
        let (first_len, second_len) = (first_len as usize, second_len as usize);
        let (held, sources) = (self.held, action.sources());
        let repeats = action.0 == held.action.0
            && first_len == held.first_len
            && second_len == held.second_len;
        if !repeats || sources.first != sources.second {
            self.flush();
        }
        self.held = Step {
            action,
            first_len,
            second_len,
            pairs: self.held.pairs + 1,
        };
        self.roomy |= action.sorts_fours() && self.held.pairs >= LONG_WORDS;
        if action.ends_part() {
            self.flush();
            self.roomy = false;
        }
    }

    /// Marks the end, if there is room, since words of an earlier plan may follow.
    pub(in crate::plan) const fn finish(&mut self) {
        if self.len < self.words.len() {
            self.put(END);
        }
    }

    const fn flush(&mut self) {
        let step = self.held;
        let fold_from = if self.roomy && step.second_len >= 4 {
            2
        } else {
            LONG_WORDS
        };
        if let Some(word) = step.short_word()
            && step.pairs < fold_from
        {
            while self.held.pairs > 0 {
                self.put(word);
                self.held.pairs -= 1;
            }
        } else if step.pairs > 0 {
            let words = step.long_words();
            let mut index = 0;
            while index < LONG_WORDS {
                self.put(words[index]);
                index += 1;
            }
            self.held.pairs = 0;
        }
    }

    const fn put(&mut self, word: usize) {
        self.words.set(self.len, word as u32);
        self.len += 1;
    }
}

/// Writes a program from its last step to its first. The words lie back to front until it finishes.
pub(in crate::plan) struct BackwardWriter<'a, W> {
    words: &'a mut [W],
    len: usize,
}

impl<'a, W: Word> BackwardWriter<'a, W> {
    #[inline(always)]
    pub(in crate::plan) fn new(words: &'a mut [W], header: &Header) -> Self {
        let len = header.words();
        Self { words, len }
    }

    /// Adds a step before all the others, and returns how many pairs it has. That is one if the step has fewer than
    /// `long_from` and fits in a short word. `None` if there is no room.
    #[inline(always)]
    pub(in crate::plan) fn push(&mut self, step: Step, long_from: usize) -> Option<usize> {
        if let Some(word) = step.short_word()
            && step.pairs < long_from
        {
            *self.words.get_mut(self.len)? = W::narrow(word);
            self.len += 1;
            return Some(1);
        }
        let [a, b, c, d] = step.long_words();
        *self.words.get_mut(self.len..)?.first_chunk_mut()? =
            [W::narrow(d), W::narrow(c), W::narrow(b), W::narrow(a)];
        self.len += LONG_WORDS;
        Some(step.pairs)
    }

    /// Turns the steps round, and adds the header and the end.
    #[inline(always)]
    pub(in crate::plan) fn finish(self, header: &Header) {
        set(self.words, self.len, W::narrow(END));
        let [first, vertices, path_len, longest_path_len] = header.encode();
        set(self.words, 0, W::narrow(first));
        if let [_, a, b, c, ..] = self.words
            && header.words() == LONG_WORDS
        {
            (*a, *b, *c) = (
                W::narrow(vertices),
                W::narrow(path_len),
                W::narrow(longest_path_len),
            );
        }
        if let Some(steps) = self.words.get_mut(header.words()..self.len) {
            reverse(steps);
        }
    }
}
