//! Receives numbered packets over a bad link. `link.rs` is the part to copy.
//!
//!     cargo run --example packet_link --target thumbv7m-none-eabi
//!
//! It prints:
//!
//! ```text
//! reordered across the wrap: [65533, 65534, 65535, 0, 1]
//! repeated: [2, 3]
//! one corrupt number: [4, 5]
//! restarted: [1, 2, 3, 4]
//! one lost: []
//! after a silence: [6, 7]
//! ```

#![no_std]
#![no_main]

mod link;

use heapless::Vec;
use link::{Link, Packet};

/// Each packet is its number and its payload, which is the time at which it was sent.
const ARRIVALS: [(&str, &[(u16, u32)]); 5] = [
    (
        "reordered across the wrap",
        &[(65_533, 10), (65_535, 30), (0, 40), (65_534, 20), (1, 50)],
    ),
    ("repeated", &[(3, 70), (3, 70), (1, 50), (2, 60)]),
    ("one corrupt number", &[(4, 80), (9000, 85), (5, 90)]),
    ("restarted", &[(1, 500), (2, 510), (3, 520), (4, 530)]),
    ("one lost", &[(6, 550), (7, 560)]),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut link = Link::<2>::default();
    for (event, packets) in ARRIVALS {
        print(event, |mut deliver| {
            for &(number, payload) in packets {
                link.receive(Packet { number, payload }, &mut deliver);
            }
        });
    }
    print("after a silence", |mut deliver| link.flush(&mut deliver));
    board::exit()
}

/// Prints the numbers of the packets that `work` delivers.
fn print(event: &str, work: impl FnOnce(&mut dyn FnMut(Packet))) {
    let mut numbers = Vec::<u16, 8>::new();
    work(&mut |packet| defmt::unwrap!(numbers.push(packet.number)));
    defmt::println!("{}: {}", event, numbers.as_slice());
}
