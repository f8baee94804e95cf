//! All of `stream`, in statics and on input that the compiler cannot see.

#![no_std]
#![no_main]

mod runtime;

use core::hint::black_box;

use unitopsort::stream::{self, Reorder, Window};

fn ranks<T: Copy + PartialOrd, const N: usize>(
    window: &mut Window<T, N>,
    [low, high]: [T; 2],
) -> bool {
    black_box(&mut *window).clear();
    black_box(&mut *window).extend(black_box([high, low]));
    black_box(&mut *window).push_missing();
    let window = black_box(&*window);
    window.median() == Some(high)
        && window.middle_pair() == Some((low, high))
        && window.get(black_box(0)) == Some(low)
        && window.sorted().eq([low, high])
}

fn reorders<const N: usize>(buffer: &mut Reorder<(u16, bool), N>) -> bool {
    black_box(&mut *buffer).clear();
    let mut push = |sequence| {
        black_box(&mut *buffer)
            .push(black_box((sequence, true)))
            .is_ok()
    };
    let were_in_time = push(2) && push(1);
    were_in_time && black_box(buffer).flush().map(|item| item.0).eq([1, 2])
}

fn merges() -> bool {
    let sources = || black_box([0..2, 4..5, 2..4, 0..0, 5..6]);
    let [first, _, third, ..] = sources();
    let some = black_box(heapless::Vec::<_, 8>::from_array(sources()));
    stream::merge([first, third]).eq(0..4)
        && stream::merge(sources()).eq(0..6)
        && stream::merge(some).eq(0..6)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // The platform test finds these by the ends of their names. `Option` would not store `None` as zero for these items.
    static mut SHORT_IN_BSS: Window<bool, 5> = Window::new();
    static mut LONG_IN_BSS: Window<f32, 31> = Window::new();
    static mut REORDER_IN_BSS: Reorder<(u16, bool), 16> = Reorder::new();

    if ranks(SHORT_IN_BSS, [false, true])
        && ranks(LONG_IN_BSS, [1.0, 2.0])
        && reorders(REORDER_IN_BSS)
        && merges()
    {
        board::exit()
    } else {
        board::abort()
    }
}
