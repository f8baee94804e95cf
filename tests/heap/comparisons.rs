//! Tests how many comparisons the heap makes.

use std::collections::BinaryHeap;

use unitopsort::heap::{Min, Storage, UnifiedHeapInner};
use unitopsort::{UnifiedHeap, growable};
use unitopsort_suite::harness::queue::{self, Queue};
use unitopsort_suite::harness::{Comparisons, Counted, Meter};
use unitopsort_suite::workloads::{self, Workload};

struct Unified<S>(UnifiedHeapInner<Counted, Min, S>);

impl<S: Storage<Counted>> Queue<Counted> for Unified<S> {
    fn push(&mut self, key: Counted) {
        assert!(self.0.push(key).is_ok());
    }

    fn pop(&mut self) -> Option<Counted> {
        self.0.pop()
    }
}

fn per_item(mut queue: impl Queue<Counted>, workload: &Workload) -> f64 {
    let (checksum, count) =
        Comparisons::cost(&mut || queue::run(&mut queue, &workload.keys, workload.max_len));
    assert_eq!(checksum, workload.checksum());
    count as f64 / workload.keys.len() as f64
}

fn assert_beats_binary_heap<const N: usize>(workload: &Workload) {
    let binary = per_item(BinaryHeap::new(), workload);
    let fixed = per_item(Unified(UnifiedHeap::<_, _, N>::new()), workload);
    let growable = per_item(Unified(growable::UnifiedHeap::new()), workload);
    let name = workload.name;
    assert!(
        fixed.max(growable) < binary,
        "{name}: {fixed}, {growable}, {binary}"
    );
}

#[test]
fn fewer_than_a_binary_heap_on_every_sequence_of_1024() {
    workloads::sequences(1024)
        .iter()
        .for_each(assert_beats_binary_heap::<1024>);
}

#[test]
fn fewer_than_a_binary_heap_on_steady_queues_of_256_timers() {
    workloads::timers()[..3]
        .iter()
        .for_each(assert_beats_binary_heap::<256>);
}

#[test]
fn comparisons_on_long_sequences_stay_within_limits() {
    // The last sequence is random, and a binary heap takes 19.0 comparisons per item on it.
    let limits = [1.0, 1.0, 6.5, 4.1, 7.0, 17.5];
    for (workload, limit) in workloads::sequences(1 << 18).iter().zip(limits) {
        let count = per_item(Unified(growable::UnifiedHeap::new()), workload);
        assert!(count <= limit, "{}: {count}", workload.name);
    }
}

#[test]
fn pushes_take_linear_comparisons_and_peeks_take_none() {
    for log in [8, 12, 16] {
        for workload in workloads::sequences(1 << log) {
            let mut heap = growable::UnifiedHeap::<Counted, Min>::new();
            let keys = workload.keys.iter().map(|&key| Counted::from(key));
            let mut fill = || heap.try_extend(keys.clone()).is_ok().into();
            let (filled, count) = Comparisons::cost(&mut fill);
            assert!(filled == 1 && count <= 4 << log, "{}", workload.name);
            let mut look = || (heap.peek().is_some() && heap.peek_mut().is_some()).into();
            assert_eq!(Comparisons::cost(&mut look), (1, 0));
        }
    }
}

#[test]
fn removing_or_changing_one_item_takes_logarithmic_comparisons() {
    type Heap = UnifiedHeap<Counted, Min, 1024>;
    let [.., random] = workloads::sequences(1024);
    let mut full = Heap::new();
    assert!(
        full.try_extend(random.keys.iter().map(|&key| key.into()))
            .is_ok()
    );
    let mut worst = [0; 3];
    for key in 0..1024 {
        let is_it = |item: &Counted| Into::<u32>::into(*item) == key;
        let calls: [&dyn Fn(&mut Heap); 3] = [
            &|heap| assert!(heap.remove_by(is_it).is_some()),
            &|heap| heap.retain(|item| !is_it(item)),
            &|heap| *heap.find_mut(is_it).unwrap() = (key * 389 % 1024).into(),
        ];
        for (worst, call) in worst.iter_mut().zip(calls) {
            let mut heap = full.clone();
            *worst = Comparisons::cost(&mut || (call(&mut heap), 0).1)
                .1
                .max(*worst);
        }
    }
    assert!(
        worst[0] <= 7 && worst[1] <= 7 && worst[2] <= 20,
        "{worst:?}"
    );
}

/// Sweeping all the leaves in one call would take about one comparison per item.
#[test]
fn no_call_to_a_heap_of_1024_makes_over_200_comparisons() {
    for workload in workloads::timers() {
        let (mut heap, mut worst) = (UnifiedHeap::<Counted, Min, 1024>::new(), 0);
        for &key in &workload.keys {
            if heap.len() == workload.max_len {
                worst = Comparisons::cost(&mut || heap.pop().is_some().into())
                    .1
                    .max(worst);
            }
            worst = Comparisons::cost(&mut || heap.push(key.into()).is_ok().into())
                .1
                .max(worst);
        }
        assert!(worst <= 200, "{}: {worst}", workload.name);
    }
}
