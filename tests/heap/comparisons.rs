//! Tests how many comparisons the heap makes.

use std::collections::BinaryHeap;

use unitopsort::heap::{Min, Storage, UnifiedHeapInner};
use unitopsort::{UnifiedHeap, growable};
use unitopsort_suite::harness::queue::{self, Queue};
use unitopsort_suite::harness::{Comparisons, Counted, Meter};
use unitopsort_suite::workloads::{self, Workload};

unitopsort_suite::queue_adapter! {
    impl[S: Storage<K>] UnifiedHeapInner<K, Min, S>;
}

fn per_item(mut queue: impl Queue<Counted>, workload: &Workload) -> f64 {
    let (checksum, count) =
        Comparisons::cost(&mut || queue::run(&mut queue, &workload.keys, workload.max_len));
    assert_eq!(checksum, workload.checksum());
    count as f64 / workload.keys.len() as f64
}

/// Asserts that both kinds of heap make at most `limit` comparisons per item, and fewer than a binary heap.
fn assert_within(workload: &Workload, limit: f64) {
    let binary = per_item(BinaryHeap::new(), workload);
    let fixed = per_item(Adapter(UnifiedHeap::<_, _, 1024>::new()), workload);
    let growable = per_item(Adapter(growable::UnifiedHeap::new()), workload);
    let (name, most) = (workload.name, fixed.max(growable));
    assert!(
        most < binary && most <= limit,
        "{name}: {fixed}, {growable}, {binary}"
    );
}

#[test]
fn fewer_than_a_binary_heap_on_every_batch_of_1024() {
    let limits = [1.0, 1.0, 3.1, 4.3, 3.5, 9.8];
    for (workload, limit) in workloads::batches(1024, 1).iter().zip(limits) {
        assert_within(workload, limit);
    }
}

#[test]
fn fewer_than_a_binary_heap_on_steady_queues_of_timers() {
    for (len, limits) in [
        (256, [1.0, 3.2, 8.8, 9.4, 9.2]),
        (1024, [1.0, 7.2, 10.7, 11.4, 11.3]),
    ] {
        for (workload, limit) in workloads::timers(len, 16_384).iter().zip(limits) {
            assert_within(workload, limit);
        }
    }
}

#[test]
fn comparisons_on_long_sequences_stay_within_limits() {
    // The last sequence is random, and a binary heap takes 19.0 comparisons per item on it.
    let limits = [1.0, 1.0, 3.1, 4.1, 3.5, 18.2];
    for (workload, limit) in workloads::batches(1 << 18, 1).iter().zip(limits) {
        let count = per_item(Adapter(growable::UnifiedHeap::new()), workload);
        assert!(count <= limit, "{}: {count}", workload.name);
    }
}

#[test]
fn pushes_take_linear_comparisons_and_peeks_take_none() {
    for log in [8, 12, 16] {
        for workload in workloads::batches(1 << log, 1) {
            let mut heap = growable::UnifiedHeap::<Counted, Min>::new();
            let keys = workload.keys.iter().map(|&key| Counted::from(key));
            let mut fill = || heap.try_extend(keys.clone()).is_ok().into();
            let (filled, count) = Comparisons::cost(&mut fill);
            assert!(filled == 1 && count <= 5 << log, "{}", workload.name);
            let mut look = || (heap.peek().is_some() && heap.peek_mut().is_some()).into();
            assert_eq!(Comparisons::cost(&mut look), (1, 0));
        }
    }
}

#[test]
fn removing_or_changing_one_item_takes_logarithmic_comparisons() {
    type Heap = UnifiedHeap<Counted, Min, 1024>;
    let [.., random] = workloads::batches(1024, 1);
    let mut full = Heap::new();
    assert!(
        full.try_extend(random.keys.iter().map(|&key| key.into()))
            .is_ok()
    );
    let mut worst = [0; 3];
    for &key in &random.keys {
        let is_it = |item: &Counted| Into::<u32>::into(*item) == key;
        let calls: [&dyn Fn(&mut Heap); 3] = [
            &|heap| assert!(heap.remove_by(is_it).is_some()),
            &|heap| heap.retain(|item| !is_it(item)),
            &|heap| *heap.find_mut(is_it).unwrap() = key.wrapping_mul(389).into(),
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
fn no_call_to_a_heap_of_1024_makes_over_250_comparisons() {
    for workload in [256, 1024]
        .into_iter()
        .flat_map(|len| workloads::timers(len, 16_384))
    {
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
        assert!(worst <= 250, "{}: {worst}", workload.name);
    }
}
