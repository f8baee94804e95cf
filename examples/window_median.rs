//! Removes dead and hot pixels from a raw image with a 3 x 3 median filter, borders included.
//!
//!     cargo run --example window_median --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use core::array;

use unitopsort::slice::Unsorted;

const WIDTH: usize = 6;
const HEIGHT: usize = 5;

type Image = [[u8; WIDTH]; HEIGHT];

/// Nothing is known of the order of raw pixels. `Graph::grid` would promise sorted rows and columns.
type Neighbourhood = Unsorted<9>;

// The filter has a deadline, so hold the median to the same exchanges whatever the pixels.
const _: () = assert!(Neighbourhood::MEDIAN_EXCHANGES.is_some());

/// `at` and its two neighbours. Past a border, the pixel at the border is repeated.
fn around(at: usize, len: usize) -> [usize; 3] {
    [at.saturating_sub(1), at, (at + 1).min(len - 1)]
}

/// It writes to a second image, since each median needs the raw pixels around it.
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
