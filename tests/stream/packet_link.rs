//! The receiver of `examples/packet_link`.

#[path = "../../examples/packet_link/link.rs"]
mod link;

use std::collections::BTreeSet;

use link::{Link, Packet};

/// Stands for a `flush` among the numbers of [`delivered`].
const PAUSE: u16 = 7777;

/// The numbers that are delivered without a final flush. Equal numbers are repeats.
fn delivered<const N: usize>(numbers: impl IntoIterator<Item = u16>) -> Vec<u16> {
    let (mut link, mut delivered) = (Link::<N>::default(), vec![]);
    let deliver = &mut |packet: Packet| delivered.push(packet.number);
    for number in numbers {
        match number {
            PAUSE => link.flush(deliver),
            _ => link.receive(Packet { number, payload: 0 }, deliver),
        }
    }
    delivered
}

#[test]
fn a_repeat_neither_stalls_the_link_nor_displaces_a_packet() {
    assert_eq!(delivered::<4>([1, 2, 2, 3, 4, 5]), [1, 2, 3, 4, 5]);
    assert_eq!(delivered::<2>([1, 3, 3, 4, 4, 2]), [1, 2, 3, 4]);
    assert_eq!(delivered::<4>((0..64).chain(0..70)), Vec::from_iter(0..70));
}

#[test]
fn a_corrupt_number_does_not_make_the_later_packets_late() {
    let with = |corrupt| {
        delivered::<4>(
            (100..110)
                .chain([corrupt])
                .chain(110..120)
                .chain([PAUSE])
                .chain(120..200),
        )
    };
    assert_eq!(with(9000), Vec::from_iter(100..200));
    // This number is believed. The packet that really has it has the same payload here, so it counts as a repeat.
    let believed = (100..120).chain([130]).chain(120..130).chain(131..200);
    assert_eq!(with(130), Vec::from_iter(believed));
    assert_eq!(delivered::<4>([9000, 1, 2, 3, 4, 5]), [9000, 1, 2, 3, 4, 5]);
}

#[test]
fn a_distant_restart_loses_nothing() {
    for start in [15_000, 0, 20_100, 20_049 + 32_768, u16::MAX] {
        let new = (0..50).map(|count| start.wrapping_add(count));
        let sent = Vec::from_iter((20_000..20_050).chain(new));
        assert_eq!(delivered::<4>(sent.clone()), sent);
        assert_eq!(delivered::<0>(sent.clone()), sent);
    }
}

#[test]
fn single_packets_that_are_too_late_are_dropped() {
    // Each tenth packet arrives after the next five.
    let mut numbers = Vec::from_iter(0..100);
    numbers
        .chunks_mut(10)
        .for_each(|ten| ten[4..].rotate_left(1));
    let in_time = (0..100).filter(|number| number % 10 != 4);
    assert_eq!(delivered::<4>(numbers), Vec::from_iter(in_time));
}

#[test]
fn a_packet_just_beyond_a_long_gap_waits_for_the_stream() {
    let sent = (0..10).chain([42, 41]).chain(43..50);
    assert_eq!(delivered::<2>(sent), Vec::from_iter((0..10).chain(41..50)));
}

#[test]
fn a_corrupt_number_among_the_first_packets_loses_at_most_two() {
    // While 31 takes the only place in the buffer, each swapped pair is too late.
    let mut numbers = Vec::from_iter(0..30);
    numbers.chunks_mut(6).for_each(|six| six.swap(4, 5));
    numbers.insert(1, 31);
    assert!(delivered::<1>(numbers).len() >= 31 - 2);
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    Corruption,
    Restart,
}

/// Sends 400 packets over a link that loses, repeats and reorders them. The `fault` shifts numbers at 100 and at 300.
/// A payload counts the packets that were sent before it.
fn check_random_link<const N: usize>(seed: u64, fault: Fault) {
    let mut random = fastrand::Rng::with_seed(seed);
    let shift = match random.u8(..3) {
        0 => random.i16(-8..=8),
        1 => random.i16(-70..=70),
        _ => random.i16(..),
    };
    let (loss, lateness) = (random.u8(..2) * 15, random.usize(..=N));
    // The wrap is near the first fault.
    let mut next = random.u16(..40).wrapping_sub(120);
    let mut arrivals = vec![];
    for count in 0..400 {
        let is_faulty = fault != Fault::None && count % 200 == 100;
        let number = next.wrapping_add_signed(if is_faulty { shift } else { 0 });
        next = if fault == Fault::Restart {
            number
        } else {
            next
        }
        .wrapping_add(1);
        let (payload, time) = (count as u32, count + random.usize(..=lateness + 1));
        if random.u8(..100) >= loss {
            arrivals.push((time, Packet { number, payload }));
            if random.u8(..5) == 0 {
                arrivals.push((time + random.usize(..40), Packet { number, payload }));
            }
        }
    }
    arrivals.sort_by_key(|&(time, _)| time);

    let (mut link, mut delivered) = (Link::<N>::default(), vec![]);
    let deliver = &mut |packet: Packet| delivered.push(packet.payload);
    for &(_, packet) in &arrivals {
        link.receive(packet, deliver);
    }
    link.flush(deliver);

    let case = format!("N = {N}, seed {seed}, {fault:?} by {shift}: {delivered:?}");
    let mut lost = BTreeSet::from_iter(arrivals.iter().map(|(_, packet)| packet.payload));
    assert!(
        delivered.iter().all(|payload| lost.remove(payload)),
        "{case}"
    );
    let is_after_fault =
        |payload: u32| fault != Fault::None && (90..170).contains(&(payload % 200));
    assert!(
        lost.iter().all(|&payload| is_after_fault(payload)),
        "{case}"
    );
    assert!(
        lost.range(..200).count() <= 2 && lost.range(200..).count() <= 2,
        "{case}"
    );
    let may_misorder = shift.unsigned_abs() <= 64 || fault == Fault::Restart && lateness > 0;
    delivered.retain(|&payload| !(may_misorder && is_after_fault(payload)));
    assert!(delivered.is_sorted(), "{case}");
}

#[test]
fn a_random_link_delivers_each_packet_once_and_loses_at_most_two_to_a_fault() {
    for seed in 0..200 {
        for fault in [Fault::None, Fault::Corruption, Fault::Restart] {
            check_random_link::<1>(seed, fault);
            check_random_link::<4>(seed, fault);
            check_random_link::<8>(seed, fault);
        }
    }
}
