//! The *program* of a plan: the merge steps that follow the header.
//!
//! ```text
//!           15       8 7         4 3         0
//! short   |   action  | second_len | first_len |  one pair, and not both lengths zero
//! long    |   action  |           0            |  then a word each: first_len, second_len, pairs
//! end     |    0xff   |           0            |  left out if there is no room
//! ```
//!
//! The program fits in one word per vertex. A series part of `s` vertices has fewer than `s` steps, which leaves room
//! for the header. A long step takes three more words, but there is only about one for every 16 vertices. Every two
//! vertices that share a chain or a repeated step save a word. The tests try every part of up to 40 vertices, and in
//! larger parts the savings grow faster than the cost. A [sparse](super::is_sparse) plan has up to two more steps for
//! each part, but has few parts.

use super::action::{Action, Source};
use super::header::Header;
use super::words::WordsMut;
use crate::storage::{Word, reverse, set};

const LENGTH_BITS: u32 = 4;
const ACTION_SHIFT: u32 = 2 * LENGTH_BITS;
/// A length that is less than this fits in a short step.
const SHORT_STEP_LIMIT: usize = 1 << LENGTH_BITS;
/// Marks the end of the program. It has the form of a long step, with an action that no plan uses.
const END: usize = 0xff << ACTION_SHIFT;
const LONG_WORDS: usize = 4;

/// One step: the same merge on one or more consecutive pairs of runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) first_len: usize,
    pub(crate) second_len: usize,
    /// The number of pairs. It is more than one only if both runs have the same source.
    pub(crate) pairs: usize,
}

impl Step {
    /// The short form of this step for one pair, if the lengths fit in it.
    #[inline(always)]
    const fn short_word(self) -> Option<usize> {
        if self.first_len < SHORT_STEP_LIMIT && self.second_len < SHORT_STEP_LIMIT {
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

    /// Reads the step at `index`, and advances `index` past it.
    #[inline(always)]
    pub(crate) fn read(&self, index: &mut usize) -> Option<Step> {
        let (word, later) = self.0.get(*index..)?.split_first()?;
        let word = word.widen();
        let action = Action((word >> ACTION_SHIFT) as u32);
        if !word.is_multiple_of(1 << ACTION_SHIFT) {
            *index += 1;
            return Some(Step {
                action,
                first_len: word % SHORT_STEP_LIMIT,
                second_len: (word >> LENGTH_BITS) % SHORT_STEP_LIMIT,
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

/// Writes a program, and combines consecutive equal steps into one.
pub(in crate::plan) struct ProgramWriter<'a> {
    words: WordsMut<'a>,
    len: usize,
    /// The latest step, which is not written yet because it may repeat. Once it is written, it has no pairs.
    pending: Step,
    /// Whether this part has saved so many words on steps that sort four vertices that even a step of two or three
    /// pairs can take the long form, which runs faster. That is done if its second run has at least four vertices.
    has_spare_words: bool,
}

impl<'a> ProgramWriter<'a> {
    pub(in crate::plan) const fn new(mut words: WordsMut<'a>, header: Header) -> Self {
        header.write(&mut words);
        Self {
            words,
            len: header.words(),
            pending: Step {
                action: Action(0),
                first_len: 0,
                second_len: 0,
                pairs: 0,
            },
            has_spare_words: false,
        }
    }

    /// Adds a step on one pair of runs, of which at most one is empty. A step that ends a part is written at once.
    pub(in crate::plan) const fn push(&mut self, action: Action, first_len: u32, second_len: u32) {
        let (first_len, second_len) = (first_len as usize, second_len as usize);
        let (pending, sources) = (self.pending, action.sources());
        let repeats = action.0 == pending.action.0
            && first_len == pending.first_len
            && second_len == pending.second_len;
        if !repeats || sources.first != sources.second {
            self.flush();
        }
        self.pending = Step {
            action,
            first_len,
            second_len,
            pairs: self.pending.pairs + 1,
        };
        self.has_spare_words |= action.sorts_fours() && self.pending.pairs >= LONG_WORDS;
        if action.ends_part() {
            self.flush();
            self.has_spare_words = false;
        }
    }

    /// Marks the end, because words of an earlier plan may follow. A program that fills all its words needs no mark.
    pub(in crate::plan) const fn finish(&mut self) {
        if self.len < self.words.len() {
            self.put(END);
        }
    }

    const fn flush(&mut self) {
        let step = self.pending;
        let min_long_pairs = if self.has_spare_words && step.second_len >= 4 {
            2
        } else {
            LONG_WORDS
        };
        if let Some(word) = step.short_word()
            && step.pairs < min_long_pairs
        {
            while self.pending.pairs > 0 {
                self.put(word);
                self.pending.pairs -= 1;
            }
        } else if step.pairs > 0 {
            let words = step.long_words();
            let mut index = 0;
            while index < LONG_WORDS {
                self.put(words[index]);
                index += 1;
            }
            self.pending.pairs = 0;
        }
    }

    const fn put(&mut self, word: usize) {
        self.words.set(self.len, word as u32);
        self.len += 1;
    }
}

/// Writes a program from its last step to its first. The words are in reverse order until [`finish`](Self::finish).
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

    /// Adds a step before all the others, and returns how many of its pairs were written, or `None` if there is no
    /// room. If the step has fewer than `min_long_pairs` pairs and fits in the short form, only one pair is written.
    #[inline(always)]
    pub(in crate::plan) fn push(&mut self, step: Step, min_long_pairs: usize) -> Option<usize> {
        if let Some(word) = step.short_word()
            && step.pairs < min_long_pairs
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

    /// Reverses the steps, and adds the header and the end mark.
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
