//! The receiving end of a link that may lose, repeat, reorder and corrupt packets, and whose sender may restart.

use core::borrow::Borrow;
use core::mem;

use heapless::{HistoryBuf, Vec};
use unitopsort::stream::{Late, Reorder};

/// A repeat is recognized if it is one of this many different packets that arrived last.
const HISTORY: usize = 64;
/// A packet fits the stream if its number is at most this far from it. A longer gap is treated as a restart.
const MAX_GAP: u16 = 32;

/// A *repeat* has the same number and the same payload as an earlier packet. Only the payload can tell it from a new
/// packet after a restart, so include a time stamp. For a large payload, keep only a checksum in `Link::history`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Packet {
    pub number: u16,
    pub payload: u32,
}

impl Borrow<u16> for Packet {
    fn borrow(&self) -> &u16 {
        &self.number
    }
}

/// How far `a` is ahead of `b`, across the wrap from 65,535 to 0.
fn ahead(a: u16, b: u16) -> i16 {
    a.wrapping_sub(b).cast_signed()
}

fn are_close(a: u16, b: u16, limit: u16) -> bool {
    ahead(a, b).unsigned_abs() <= limit
}

/// Delivers each packet once and in order, if it is at most `N` places late. A corrupt number or a restart loses at
/// most two packets, and may misorder those around it. `N` is at most `MAX_GAP`.
#[derive(Default)]
pub struct Link<const N: usize> {
    buffer: Reorder<Packet, N, u16>,
    history: HistoryBuf<Packet, HISTORY>,
    /// Packets that are late, or far from the stream. One or two may be corrupt. A third near them shows that the stream
    /// now continues there.
    strays: Vec<Packet, 2>,
    /// The strays are dropped when more than this many further packets have fitted the stream.
    patience: usize,
}

impl<const N: usize> Link<N> {
    /// Takes a packet, and passes those that no longer have to wait to `deliver`.
    pub fn receive(&mut self, packet: Packet, deliver: &mut impl FnMut(Packet)) {
        const { assert!(N <= MAX_GAP as usize, "raise `MAX_GAP` and `HISTORY`") };
        if self.history.contains(&packet) {
            return;
        }
        if self.is_in_doubt(packet.number) {
            self.patience = HISTORY;
        }
        self.history.write(packet);

        if self.fit(packet, deliver) {
            // The stream may now have come close to a stray that was ahead of it.
            let mut strays = mem::take(&mut self.strays);
            strays.retain(|&stray| !self.fit(stray, deliver));
            if let Some(patience) = self.patience.checked_sub(1) {
                (self.strays, self.patience) = (strays, patience);
            }
            return;
        }
        // After a restart, the last old packets may arrive among the first new ones.
        self.patience = self.patience.max(N);
        self.strays
            .retain(|stray| are_close(stray.number, packet.number, 4 * MAX_GAP));
        if let Err(third) = self.strays.push(packet) {
            self.flush(deliver);
            self.buffer.clear();
            let mut strays = [self.strays[0], self.strays[1], third];
            self.strays.clear();
            // In this order none of them can be late, even if `N` is 0 or 1.
            strays.sort_unstable_by_key(|stray| ahead(stray.number, third.number));
            for stray in strays {
                self.push(stray, deliver);
            }
        }
    }

    /// Stops waiting for the missing packets, and delivers the others. Call it when the link has been silent for a while.
    pub fn flush(&mut self, deliver: &mut impl FnMut(Packet)) {
        self.buffer.flush().for_each(deliver);
    }

    /// Whether a fault may now cause strays with many good packets between them. A reused number may mean a restart just
    /// behind the stream. A waiting packet that is far ahead may be corrupt, and leaves less room for the others.
    fn is_in_doubt(&self, number: u16) -> bool {
        let is_far = |held: &Packet| i32::from(ahead(held.number, number)) > 2 * N as i32;
        self.history.iter().any(|old| old.number == number) || self.buffer.iter().any(is_far)
    }

    /// Pushes the packet if it is close to the stream, or is the first one. Returns whether it was taken.
    fn fit(&mut self, packet: Packet, deliver: &mut impl FnMut(Packet)) -> bool {
        let is_close = |&other: &u16| are_close(packet.number, other, MAX_GAP);
        let held = self.buffer.iter().map(|held| &held.number);
        let fits = held.chain(self.buffer.last_released()).any(is_close)
            || self.buffer.is_empty() && self.buffer.last_released().is_none();
        fits && self.push(packet, deliver)
    }

    /// Returns `false` if the packet is late.
    fn push(&mut self, packet: Packet, deliver: &mut impl FnMut(Packet)) -> bool {
        match self.buffer.push_by(packet, |&a, &b| ahead(a, b).cmp(&0)) {
            Ok(released) => released.into_iter().for_each(&mut *deliver),
            Err(Late(_)) => return false,
        }
        // A packet waits only while there is a gap before it.
        while let (Some(next), Some(&last)) = (self.buffer.peek(), self.buffer.last_released())
            && ahead(next.number, last) <= 1
            && let Some(next) = self.buffer.pop()
        {
            deliver(next);
        }
        true
    }
}
