//! Records which nodes of the main tree are leaders, and when each was last accessed.
//!
//! A node is identified by its first leaf and its height. The *leaders* are a set of nodes such that every leaf lies
//! below exactly one of them, or is one. A node is *active* if it is a leader or lies below one, and *passive*
//! otherwise. Only active nodes hold data.
//!
//! Nothing below an active inner node ever changes. An access first splits the leader until its leaf is a leader, and
//! otherwise the last leaf changes, which is always a leader.

use crate::heap::{count_step, none};
use crate::storage::Word;

/// The fields of the [`Tags`] of leaf `i`.
#[derive(Clone, Copy)]
pub enum TagField {
    /// The height of the leader that starts or ends at leaf `i`. It is never 0 for a leaf inside a taller leader.
    Height,
    /// The level of the leader that starts at leaf `i`, or `none` if no leader starts there.
    Level,
    /// The next leader in a temporary [`LeaderList`].
    Next,
    /// The clock at the last access to leaf `i`, or 0.
    Stamp,
    /// The latest stamp below the inner node whose right half starts at leaf `i`.
    InnerStamp,
}

/// The size of one leaf's [`Tags`].
pub const TAG_WORDS: usize = TagField::InnerStamp as usize + 1;

/// A word for each [`TagField`].
pub type Tags<W> = [W; TAG_WORDS];

/// The tags of all the leaves.
pub struct Leaders<'a, W>(pub &'a mut [Tags<W>]);

impl<W: Word> Leaders<'_, W> {
    #[inline]
    pub fn get(&self, leaf: usize, field: TagField) -> usize {
        count_step();
        (self.0.get(leaf)).map_or(0, |tags| tags[field as usize].widen())
    }

    #[inline]
    pub fn set(&mut self, leaf: usize, field: TagField, value: usize) {
        count_step();
        if let Some(tags) = self.0.get_mut(leaf) {
            tags[field as usize] = W::narrow(value);
        }
    }

    #[inline]
    pub fn height(&self, leaf: usize) -> usize {
        self.get(leaf, TagField::Height)
    }

    /// Tags `leaf` as lying inside a leader, and never accessed.
    pub fn reset(&mut self, leaf: usize) {
        self.set(leaf, TagField::Height, 1);
        self.set(leaf, TagField::Level, none::<W>());
        self.set(leaf, TagField::Stamp, 0);
        self.set(leaf, TagField::InnerStamp, 0);
    }

    /// Tags both ends of a leader, so that either neighbour finds it in one step.
    pub fn set_leader(&mut self, start: usize, height: usize, level: usize) {
        self.set(start, TagField::Level, level);
        self.set(start, TagField::Height, height);
        self.set(start + (1 << height) - 1, TagField::Height, height);
    }

    /// Returns the first leaf of the leader above `leaf`. The time is linear in the leader's height.
    pub fn leader_of(&self, leaf: usize) -> usize {
        let mut start = leaf;
        while self.get(start, TagField::Level) == none::<W>() {
            start &= start - 1;
        }
        start
    }

    /// Returns the first leaf of the leader before the one at `start`. `start` must not be 0.
    pub fn leader_before(&self, start: usize) -> usize {
        start - (1 << self.height(start - 1))
    }

    /// The first leaf beyond the leader at `start`.
    pub fn leader_end(&self, start: usize) -> usize {
        start + (1 << self.height(start))
    }

    /// The latest stamp below an active node.
    pub fn stamp(&self, start: usize, height: usize) -> usize {
        if height > 0 {
            self.get(start + (1 << (height - 1)), TagField::InnerStamp)
        } else {
            self.get(start, TagField::Stamp)
        }
    }

    /// Adds the leader at `start` to the end of `list`.
    pub fn append(&mut self, list: &mut LeaderList, start: usize) {
        if list.len == 0 {
            list.first = start;
        } else {
            self.set(list.last, TagField::Next, start);
        }
        list.last = start;
        list.len += 1;
    }
}

/// Leaders from left to right, linked through [`TagField::Next`].
#[derive(Clone, Copy, Default)]
pub struct LeaderList {
    pub first: usize,
    last: usize,
    pub len: usize,
}
