//! The receiving end of a link that may lose, repeat, reorder and corrupt packets, and whose sender may restart.

use core::borrow::Borrow;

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
/// most two packets, and may misorder those around it.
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
        if self.history.contains(&packet) {
            return;
        }
        // A reused number may mean a restart just behind the stream. An early one may be corrupt, and then occupies the
        // buffer for a long time. Either can cause strays with good packets between them, so strays are kept for longer.
        let is_reused = self.history.iter().any(|old| old.number == packet.number);
        let is_early = |&last| i32::from(ahead(packet.number, last)) > 2 * N as i32 + 2;
        if is_reused || self.buffer.last_released().is_some_and(is_early) {
            self.patience = HISTORY;
        }
        self.history.write(packet);

        if self.is_close(packet.number) && self.push(packet, deliver).is_ok() {
            match self.patience.checked_sub(1) {
                Some(patience) => self.patience = patience,
                None => self.strays.clear(),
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
                _ = self.push(stray, deliver);
            }
        }
    }

    /// Stops waiting for the missing packets, and delivers the others. Call it when the link has been silent for a while.
    pub fn flush(&mut self, deliver: &mut impl FnMut(Packet)) {
        self.buffer.flush().for_each(deliver);
    }

    /// Whether `number` is close to the stream, or is the first one.
    fn is_close(&self, number: u16) -> bool {
        let held = self.buffer.iter().map(|packet| &packet.number);
        let mut stream = held.chain(self.buffer.last_released()).peekable();
        stream.peek().is_none() || stream.any(|&other| are_close(number, other, MAX_GAP))
    }

    fn push(
        &mut self,
        packet: Packet,
        deliver: &mut impl FnMut(Packet),
    ) -> Result<(), Late<Packet>> {
        if let Some(released) = self.buffer.push_by(packet, |&a, &b| ahead(a, b).cmp(&0))? {
            deliver(released);
        }
        // A packet waits only while there is a gap before it.
        while let (Some(next), Some(&last)) = (self.buffer.peek(), self.buffer.last_released())
            && ahead(next.number, last) <= 1
            && let Some(next) = self.buffer.pop()
        {
            deliver(next);
        }
        Ok(())
    }
}
