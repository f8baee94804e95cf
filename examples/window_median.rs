//! Removes dead and hot pixels from a raw image with a 3 x 3 median filter, borders included.
//!
//!     cargo run --example window_median --target thumbv7m-none-eabi
//!
//! It prints:
//!
//! ```text
//! [22, 22, 22, 180, 180, 179]
//! [21, 21, 23, 178, 181, 182]
//! [21, 21, 23, 177, 181, 181]
//! [20, 20, 23, 178, 181, 180]
//! [20, 20, 23, 181, 181, 180]
//! ```

#![no_std]
#![no_main]

use core::array;

use unitopsort::slice::Unsorted;

const WIDTH: usize = 6;
const HEIGHT: usize = 5;

type Image = [[u8; WIDTH]; HEIGHT];

/// Nothing is known about the order of raw pixels. `Graph::grid` would only slow the filter down: it is for rows and
/// columns that are sorted.
type Neighbourhood = Unsorted<9>;

// The filter has a deadline. This checks at compile time that the median is a network, which does the same steps for
// any pixels.
const _: () = assert!(Neighbourhood::MEDIAN_EXCHANGES.is_some());

/// Returns `at` and its two neighbours. At a border, the border pixel replaces the missing neighbour.
fn around(at: usize, len: usize) -> [usize; 3] {
    [at.saturating_sub(1), at, (at + 1).min(len - 1)]
}

/// Writes the result to a second image, because each median needs the unfiltered pixels around it.
fn median_filter(raw: &Image, filtered: &mut Image) {
    for (y, row) in filtered.iter_mut().enumerate() {
        for (x, pixel) in row.iter_mut().enumerate() {
            let (rows, columns) = (around(y, HEIGHT), around(x, WIDTH));
            let pixels = array::from_fn(|at| raw[rows[at / 3]][columns[at % 3]]);
            *pixel = Neighbourhood::median(&pixels);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // A dark area beside a bright one, with faulty pixels inside, at a border and in a corner.
    #[rustfmt::skip]
    let raw = [
        [255,  22, 19, 180, 184, 179],
        [ 21,  18, 23, 183,   0, 182],
        [ 17, 255, 20, 178, 181, 185],
        [ 24,  19, 22, 186, 177,   0],
        [ 20,  23, 18, 181, 183, 180],
    ];
    let mut filtered = [[0; WIDTH]; HEIGHT];
    median_filter(&raw, &mut filtered);

    for row in filtered {
        defmt::println!("{}", row);
    }
    board::exit()
}
