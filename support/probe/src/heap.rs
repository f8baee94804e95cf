//! Every call of a fixed `UnifiedHeap`, on input that the compiler cannot see.

use core::hint::black_box;

use unitopsort::UnifiedHeap;
use unitopsort::heap::{Kind, Max, Min, PeekMut, Storage, UnifiedHeapInner};

/// Returns whether every call worked. It leaves the heap empty.
fn changes<K: Kind, S: Storage<u8>>(heap: &mut UnifiedHeapInner<u8, K, S>) -> bool {
    let mut is_right = black_box(&mut *heap)
        .try_extend(black_box([5, 1, 7, 3, 9, 2]))
        .is_ok();
    is_right &= black_box(&mut *heap).remove_by(|&item| item == 7) == Some(7);
    if let Some(mut item) = black_box(&mut *heap).find_mut(|&item| item == 9) {
        *item = 4;
    }
    black_box(&mut *heap).iter_mut().for_each(|item| *item *= 2);
    black_box(&mut *heap).retain(|&item| item != 6);
    let first = black_box(&*heap).as_view().peek().copied();
    is_right &= black_box(&mut *heap).peek_mut().map(PeekMut::pop) == first;
    is_right &= black_box(&mut *heap).pop_if(|&item| item == 0).is_none();
    is_right && black_box(heap).drain_sorted().count() == 3
}

fn converts() -> bool {
    let items = black_box(heapless::Vec::from_array([2_u8, 3, 1]));
    let mut heap = UnifiedHeap::<_, Min, 80>::from(items);
    let mut copy = black_box(&heap).clone();
    let is_appended = black_box(&mut heap).append(black_box(&mut copy)).is_ok();
    let is_drained = black_box(&mut copy).drain().count() == 0;
    is_appended && is_drained && black_box(heap).into_sorted_vec() == [1, 1, 2, 2, 3, 3]
}

pub fn works() -> bool {
    static mut LIST_IN_BSS: UnifiedHeap<u8, Max, 16> = UnifiedHeap::new();
    let list = &raw mut LIST_IN_BSS;
    // SAFETY: the static is private to this function, which `main` calls once.
    let list = unsafe { &mut *list };

    // A heap with an index does not fit in the Cortex-M0's RAM, so its calls are only linked.
    let large: Option<&mut UnifiedHeap<u8, Min, 8192>> = black_box(None);
    changes(list)
        && changes(&mut list.as_mut_view())
        && changes(&mut UnifiedHeap::<_, Min, 100>::new())
        && large.is_none_or(changes)
        && converts()
}
