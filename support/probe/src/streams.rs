//! All of `stream`, in statics and on input that the compiler cannot see.

use core::hint::black_box;

use unitopsort::stream::{self, Queue, Reorder, Window};

fn ranks<T: Copy + PartialOrd, const N: usize>(
    window: &mut Window<T, N>,
    [low, high]: [T; 2],
) -> bool {
    black_box(&mut *window).clear();
    black_box(&mut *window).extend(black_box([high, low]));
    black_box(&mut *window).push_missing();
    let window = black_box(&*window);
    !window.is_full()
        && window.median() == Some(high)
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
    were_in_time
        && !black_box(&*buffer).is_full()
        && black_box(&*buffer).iter().all(|item| item.1)
        && black_box(&mut *buffer)
            .flush()
            .map(|item| item.0)
            .eq([1, 2])
        && black_box(buffer).last_released().is_some()
}

fn merges() -> bool {
    let sources = || black_box([0..2, 4..5, 2..4, 0..0, 5..6]);
    let [first, _, third, ..] = sources();
    let some = black_box(heapless::Vec::<_, 8>::from_array(sources()));
    stream::merge([first, third]).eq(0..4)
        && black_box(&stream::merge(sources())).clone().eq(0..6)
        && black_box(stream::merge(sources())).size_hint().0 == 6
        && stream::merge(some).eq(0..6)
}

fn merges_queues() -> bool {
    let (mut deque, mut shared) = (
        heapless::Deque::<u32, 4>::new(),
        heapless::spsc::Queue::<u32, 4>::new(),
    );
    let (mut producer, mut consumer) = shared.split();
    let were_queued = deque.push_back(2).and(producer.enqueue(1)).is_ok();
    let mut queues: [&mut dyn Queue<Item = u32>; 2] = [&mut deque, &mut consumer];
    were_queued && stream::merge_queues(black_box(&mut queues[..]), |_| true).eq([1, 2])
}

pub fn works() -> bool {
    // `Option` would not store `None` as zero for these items.
    static mut SHORT_IN_BSS: Window<bool, 5> = Window::new();
    static mut LONG_IN_BSS: Window<f32, 31> = Window::new();
    static mut REORDER_IN_BSS: Reorder<(u16, bool), 16> = Reorder::new();
    let statics = (
        &raw mut SHORT_IN_BSS,
        &raw mut LONG_IN_BSS,
        &raw mut REORDER_IN_BSS,
    );
    // SAFETY: the statics are private to this function, which `main` calls once.
    let (short, long, reorder) = unsafe { (&mut *statics.0, &mut *statics.1, &mut *statics.2) };

    ranks(short, [false, true])
        && ranks(long, [1.0, 2.0])
        && reorders(reorder)
        && merges()
        && merges_queues()
}
