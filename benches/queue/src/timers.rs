//! A timer of 16 bytes, and the calls of a timer queue on this crate's heap and on a sorted list.

use core::cmp::Ordering;

use heapless::sorted_linked_list::{self, SortedLinkedList};
use unitopsort::UnifiedHeap;
use unitopsort::heap::Min;

pub type List<K, const N: usize> = SortedLinkedList<K, sorted_linked_list::Min, N, u16>;

/// Timers are compared only by their deadline.
#[derive(Clone, Copy)]
pub struct Timer {
    pub due: u64,
    pub id: u32,
    pub period: u32,
}

impl Ord for Timer {
    fn cmp(&self, other: &Self) -> Ordering {
        self.due.cmp(&other.due)
    }
}

impl PartialOrd for Timer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Timer {
    fn eq(&self, other: &Self) -> bool {
        self.due == other.due
    }
}

impl Eq for Timer {}

impl From<u32> for Timer {
    fn from(key: u32) -> Self {
        Self {
            due: key.into(),
            id: key,
            period: 0,
        }
    }
}

impl From<Timer> for u32 {
    fn from(timer: Timer) -> Self {
        timer.id | timer.period
    }
}

pub trait TimerQueue {
    fn set(&mut self, timer: Timer) -> bool;
    fn take_due(&mut self, now: u64) -> Option<Timer>;
    fn cancel(&mut self, id: u32) -> Option<Timer>;
    fn reschedule(&mut self, id: u32, due: u64);
}

impl<const N: usize> TimerQueue for UnifiedHeap<Timer, Min, N> {
    fn set(&mut self, timer: Timer) -> bool {
        self.push(timer).is_ok()
    }

    fn take_due(&mut self, now: u64) -> Option<Timer> {
        self.pop_if(|timer| timer.due <= now)
    }

    fn cancel(&mut self, id: u32) -> Option<Timer> {
        self.remove_by(|timer| timer.id == id)
    }

    fn reschedule(&mut self, id: u32, due: u64) {
        if let Some(mut timer) = self.find_mut(|timer| timer.id == id) {
            timer.due = due;
        }
    }
}

impl<const N: usize> TimerQueue for List<Timer, N> {
    fn set(&mut self, timer: Timer) -> bool {
        self.push(timer).is_ok()
    }

    fn take_due(&mut self, now: u64) -> Option<Timer> {
        (self.peek()?.due <= now).then(|| self.pop())?
    }

    fn cancel(&mut self, id: u32) -> Option<Timer> {
        Some(self.find_mut(|timer| timer.id == id)?.pop())
    }

    fn reschedule(&mut self, id: u32, due: u64) {
        if let Some(mut timer) = self.find_mut(|timer| timer.id == id) {
            timer.due = due;
        }
    }
}
