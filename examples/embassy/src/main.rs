//! Ranks battery cells by voltage, on embassy-executor. An analogue comparator compares two cells at a time and needs
//! time to settle, so each comparison awaits a timer. The work is divided into time slots, and continues after a power
//! cut.
//!
//!     cargo run -p embassy-ranking --target thumbv7m-none-eabi
//!
//! It prints:
//!
//! ```text
//! about 16 questions to go
//! done in the first slot: false
//! power cut
//! after 16 questions: [4, 0, 8, 5, 1, 9, 2, 10, 6, 7, 3, 11]
//! ```

#![no_std]
#![no_main]

mod clock;

use core::cmp::Ordering;

use embassy_executor::Spawner;
use embassy_time::{Duration, Timer, with_timeout};
use unitopsort::{Graph, Inquiry};

const CELLS: usize = 12;
/// Three packs, each sorted at the factory.
const PACKS: Graph<'static> = Graph::runs(&[4, 4, 4]);

const SETTLING: Duration = Duration::from_millis(200);
const SLOT: Duration = Duration::from_millis(1150);

/// Simulates the hardware.
struct Comparator {
    uses: u32,
}

#[derive(defmt::Format)]
struct NoSuchCell;

impl Comparator {
    async fn compare(&mut self, a: usize, b: usize) -> Result<Ordering, NoSuchCell> {
        const MILLIVOLTS: [u16; CELLS] = [
            3610, 3655, 3702, 3790, 3580, 3640, 3731, 3744, 3625, 3690, 3718, 3805,
        ];
        let voltage = |cell: usize| MILLIVOLTS.get(cell).ok_or(NoSuchCell);
        Timer::after(SETTLING).await;
        self.uses += 1;
        Ok(voltage(a)?.cmp(voltage(b)?))
    }
}

/// Compares cells until the time slot ends, and then drops the future. Returns whether the whole order is known.
async fn use_slot(inquiry: &mut Inquiry<CELLS>, comparator: &mut Comparator) -> bool {
    let sort = inquiry.try_sort_by_async(async |a, b| comparator.compare(a, b).await);
    match with_timeout(SLOT, sort).await {
        Ok(Ok(_)) => true,
        Ok(Err(error)) => defmt::panic!("the comparator failed: {}", error),
        Err(_timeout) => false,
    }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    clock::start();
    // The executor stores a task's variables in a `static`, so the inquiry does not stay on the stack.
    let (inquiry, mut comparator) = (&mut Inquiry::new(), Comparator { uses: 0 });
    defmt::unwrap!(inquiry.restart(&PACKS).ok());
    defmt::println!("about {} questions to go", inquiry.questions_left());
    let is_done = use_slot(inquiry, &mut comparator).await;
    defmt::println!("done in the first slot: {}", is_done);

    // Real firmware would write these edges to flash. For n cells there are at most n² / 4.
    let saved: heapless::Vec<(u32, u32), { CELLS * CELLS / 4 }> = inquiry.edges().collect();
    defmt::println!("power cut");
    defmt::unwrap!(inquiry.restart_from_edges(CELLS, &saved).ok());

    while !use_slot(inquiry, &mut comparator).await {}
    let ranked: heapless::Vec<usize, CELLS> = inquiry.iter().collect();
    defmt::println!("after {} questions: {}", comparator.uses, ranked[..]);
    board::exit()
}
