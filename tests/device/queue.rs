//! `UnifiedHeap` against `heapless::BinaryHeap`.

use heapless::{BinaryHeap, binary_heap::Min};
use unitopsort::UnifiedHeap;

use crate::common::Random;

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_binary_heap_while_one_item_is_never_popped() {
        let mut heap = UnifiedHeap::<u32, Min, 97>::new();
        let mut model = BinaryHeap::<u32, Min, 97>::new();
        let mut random = Random::new();
        assert_eq!(heap.push(u32::MAX), model.push(u32::MAX));
        // An optimized build makes more pushes than a 16-bit counter can count.
        let steps = if cfg!(debug_assertions) {
            5_000
        } else {
            140_000
        };
        for now in 0..steps {
            if model.len() > 1 && random.below(2) == 0 {
                assert_eq!(heap.pop(), model.pop());
            } else {
                let due = now + random.below(64);
                assert_eq!(heap.push(due), model.push(due));
            }
            assert_eq!(heap.peek(), model.peek());
        }
    }

    #[test]
    fn timers_are_cancelled_and_moved() {
        let mut heap = UnifiedHeap::<(u32, usize), Min, 70>::new();
        let (mut model, mut random) = ([None; 70], Random::new());
        for now in 0..2_000 {
            let (id, due) = (random.below(70) as usize, now + random.below(200));
            if model[id].is_none() {
                assert_eq!(heap.push((due, id)), Ok(()));
                model[id] = Some((due, id));
            } else if now % 3 == 0 {
                assert_eq!(heap.remove_by(|timer| timer.1 == id), model[id].take());
            } else {
                heap.find_mut(|timer| timer.1 == id).unwrap().0 = due;
                model[id] = Some((due, id));
            }
            assert_eq!(heap.peek(), model.iter().flatten().min());
        }
    }
}
