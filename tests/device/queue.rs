//! `UnifiedHeap` against `heapless::BinaryHeap`.

use heapless::{BinaryHeap, binary_heap::Min};
use unitopsort::UnifiedHeap;

use crate::rig::Random;

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_binary_heap_beside_an_item_that_never_leaves() {
        let mut heap = UnifiedHeap::<u32, Min, 37>::new();
        let mut model = BinaryHeap::<u32, Min, 37>::new();
        let mut random = Random::new();
        assert_eq!(heap.push(u32::MAX), model.push(u32::MAX));
        // In release, more pushes than a 16-bit counter holds.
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
}
