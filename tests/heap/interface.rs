//! Tests unusual item types, and the standard traits.

use std::fmt::Debug;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use unitopsort::heap::{DrainSorted, Fixed, Max, Min, PeekMut, UnifiedHeapView};
use unitopsort::{Error, UnifiedHeap, growable};

fn assert_sorts<T: Ord + Clone + Debug>(make: impl Fn(u32) -> T) {
    let mut items: Vec<T> = (0..50).map(|i| make(i * 19 % 50)).collect();
    let mut fixed = UnifiedHeap::<T, Min, 50>::default();
    let mut growable = growable::UnifiedHeap::<T, Max>::default();
    fixed.try_extend(items.clone()).unwrap();
    growable.try_extend(items.clone()).unwrap();
    assert_eq!(fixed.push(make(7)), Err(make(7)));
    let mut all = fixed.iter().chain(&growable);
    assert!(all.all(|item| std::ptr::from_ref(item).is_aligned()));
    items.sort();
    let adopted = growable::UnifiedHeap::<T, Max>::from(items.clone());
    assert_eq!(adopted.into_sorted_vec(), items);
    assert!(fixed.drain_sorted().eq(items.clone()));
    assert!(growable.drain_sorted().eq(items.into_iter().rev()));
}

#[test]
fn items_may_be_zero_sized_large_owning_over_aligned_or_borrowed() {
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[repr(align(256))]
    struct Aligned(u32);

    let text = "the quick brown fox jumps over the lazy dog, and runs off".to_owned();
    assert_sorts(|_| ());
    assert_sorts(|i| [i; 500]);
    assert_sorts(|i| i.to_string());
    assert_sorts(Aligned);
    assert_sorts(|i| &text[i as usize..]);
}

#[test]
fn send_and_sync_follow_the_items() {
    fn shareable<T: Send + Sync>(_: PhantomData<T>) {}
    shareable(PhantomData::<UnifiedHeap<String, Min, 4>>);
    shareable(PhantomData::<UnifiedHeapView<String, Max>>);
    shareable(PhantomData::<growable::UnifiedHeap<String, Min>>);
    shareable(PhantomData::<PeekMut<String, Min, Fixed<String, 4>>>);
    shareable(PhantomData::<DrainSorted<String, Min, Fixed<String, 4>>>);

    static SHARED: std::sync::Mutex<UnifiedHeap<u8, Min, 4>> =
        std::sync::Mutex::new(UnifiedHeap::new());
    let pushed = std::thread::spawn(|| SHARED.lock().unwrap().push(3));
    assert_eq!(pushed.join().unwrap(), Ok(()));
    assert_eq!(SHARED.lock().unwrap().pop(), Some(3));
}

#[test]
fn iterators_report_their_exact_length() {
    fn lengths(mut items: impl ExactSizeIterator + FusedIterator) -> [usize; 4] {
        std::array::from_fn(|_| (items.len(), items.next()).0)
    }
    let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    heap.try_extend([2, 1]).unwrap();
    assert_eq!(lengths(heap.iter().rev()), [2, 1, 0, 0]);
    assert_eq!(lengths(heap.clone().drain()), [2, 1, 0, 0]);
    assert_eq!(lengths(heap.drain_sorted()), [2, 1, 0, 0]);
}

#[test]
fn debug_lists_the_items() {
    let mut heap = UnifiedHeap::<u8, Min, 4>::new();
    heap.try_extend([2, 1]).unwrap();
    assert_eq!(format!("{heap:?}"), "[2, 1]");
    assert_eq!(format!("{:?}", heap.peek_mut()), "Some(PeekMut(1))");
    assert_eq!(format!("{:?}", heap.as_view()), "[2, 1]");
    assert_eq!(format!("{:?}", heap.clone().drain()), "Drain([2, 1])");
    assert_eq!(format!("{:?}", heap.drain_sorted()), "DrainSorted([2, 1])");
}

#[test]
fn a_view_has_the_capacity_of_its_heap() {
    let mut heap = UnifiedHeap::<u8, Min, 5>::new();
    assert_eq!([heap.as_mut_view().capacity(), heap.capacity()], [5, 5]);
}

#[test]
fn an_append_without_room_changes_neither_heap() {
    let (mut heap, mut other) = (
        UnifiedHeap::<u8, Min, 5>::new(),
        UnifiedHeap::<_, _, 9>::new(),
    );
    assert!(heap.try_extend([2, 0, 1]).is_ok() && other.try_extend([5, 3, 4]).is_ok());
    let refused = heap.as_mut_view().append(&mut other.as_mut_view());
    assert_eq!(
        refused,
        Err(Error::TooManyItems {
            items: 6,
            capacity: 5
        })
    );
    assert!(heap.drain_sorted().eq(0..3) && other.drain_sorted().eq(3..6));
}
