//! Checks the leaves in the tests.

use std::vec::Vec;

use super::{Kind, Leaves, Tournament, Tuning, Word, none};
use crate::heap::tournament::audit::{IndexStats, TrueOrder};

impl<'a, T: Ord, K: Kind, W: Word, P: Tuning> Leaves<'a, T, K, W, P> {
    /// Checks that the leaves are sorted, linked both ways, in push order, and hold each handle once. Then it audits
    /// the tournament, which changes it. `rank` gives an item's key and push number.
    pub fn audit(&mut self, rank: impl Fn(&T) -> (u32, u32)) -> Option<IndexStats> {
        let (mut seen, mut newest, mut true_order) = (Vec::new(), None, TrueOrder(Vec::new()));
        let rank = |&handle: &usize| rank(&self.items[handle]);
        for leaf in 0..self.tournament.leaves() {
            let handles =
                core::iter::successors(Some(self.tournament.item(leaf)), |&at| self.next(at));
            let list = Vec::from_iter(handles.take_while(|&handle| handle != none::<W>()));
            assert!(list.iter().map(rank).is_sorted());
            let is_open = leaf == self.tournament.last_leaf();
            let mut previous = if is_open { none::<W>() } else { leaf };
            for &handle in &list {
                assert_eq!(self.links[handle].previous.widen(), previous);
                previous = handle;
            }
            let pushes = list.iter().map(|handle| Some(rank(handle).1));
            assert!(pushes.clone().all(|push| push > newest));
            newest = newest.max(pushes.max().flatten());
            assert!(!is_open || self.open.tail == none::<W>() || self.open.tail == previous);
            assert!(
                !is_open
                    || self.open.bookmark >= self.items.len()
                    || list.contains(&self.open.bookmark)
            );
            assert!(list.is_empty() || !(self.sweep.kept..self.sweep.next).contains(&leaf));
            true_order.0.push(list.first().map(rank));
            seen.extend(list);
        }
        seen.sort_unstable();
        assert!(seen.into_iter().eq(0..self.items.len()));
        let items = &mut self.compare();
        self.tournament.audit(&true_order, items)
    }

    pub fn tournament(&self) -> &Tournament<'a, W, P> {
        &self.tournament
    }

    pub fn is_sweeping(&self) -> bool {
        self.sweep.next > 0
    }

    /// Gives each item a closed leaf, and builds the index.
    pub fn start_with_one_leaf_each(&mut self) {
        for handle in 0..self.items.len() {
            self.set_link(handle, handle, none::<W>());
            self.tournament.set_item(handle, handle);
        }
        let items = &mut self.compare();
        self.tournament.start(self.items.len(), items);
        self.replay(0);
        assert!(self.tournament.is_indexed());
    }
}
