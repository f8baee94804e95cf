//! Runs `UnifiedHeap` and its peers on the workloads of the suite. The variable `PART` selects what is measured.

#![cfg_attr(target_os = "none", no_std, no_main)]

extern crate alloc;

mod timers;

use alloc::vec::Vec;
use core::hint::black_box;

use heapless::BinaryHeap;
use rig::{Subject, count_cycles};
use timers::{List, Timer, TimerQueue};
use unitopsort::UnifiedHeap;
use unitopsort::heap::tuning::{DefaultTuning, Flat, Tuning};
use unitopsort::heap::{Fixed, Min, Storage, UnifiedHeapInner};
use unitopsort_suite::Rng;
use unitopsort_suite::harness::queue::{self, Queue};
use unitopsort_suite::harness::{Comparisons, Counted, Key, Meter};
use unitopsort_suite::workloads::{self, Workload};

rig::main!(measure);

unitopsort_suite::queue_adapter! {
    impl[S: Storage<K>] UnifiedHeapInner<K, Min, S>;
    impl[const N: usize] List<K, N>;
}

/// The workloads of one name, which one queue runs in turn, and their checksums.
type Case = Vec<(Workload, u32)>;

/// `BENCH_CHECK` leaves out the peers.
const WITH_PEERS: bool = option_env!("BENCH_CHECK").is_none();

fn measure() {
    match option_env!("PART").unwrap_or_default().as_bytes() {
        b"index" => {
            index::<8192>();
            index::<65_535>();
        }
        b"flash" => flash(),
        _ => {
            capacity::<8>();
            capacity::<32>();
            capacity::<64>();
            capacity::<100>();
            capacity::<256>();
            capacity::<1024>();
        }
    }
}

fn with_checksum(workload: Workload) -> (Workload, u32) {
    let checksum = workload.checksum();
    (workload, checksum)
}

/// Small batches are repeated with new keys, so that each case has at least 1,024 items.
fn cases(len: usize) -> Vec<Case> {
    let timers = workloads::timers(len, 2048 + 6 * len).map(with_checksum);
    let mut batches = [const { Vec::new() }; 6];
    for seed in 0..1024_usize.div_ceil(len) {
        for (case, workload) in batches.iter_mut().zip(workloads::batches(len, seed as u64)) {
            case.push(with_checksum(workload));
        }
    }
    let timers = timers.into_iter().map(|only| alloc::vec![only]);
    timers.chain(batches).collect()
}

fn capacity<const N: usize>() {
    for case in &cases(N) {
        let code = "UnifiedHeap";
        cycles::<u32>(case, "u32", code, Adapter(UnifiedHeap::<_, _, N>::new()));
        cycles::<Timer>(case, "timer", code, Adapter(UnifiedHeap::<_, _, N>::new()));
        comparisons(case, "u32", code, Adapter(UnifiedHeap::<_, _, N>::new()));
        if WITH_PEERS {
            let code = "BinaryHeap";
            cycles::<u32>(case, "u32", code, BinaryHeap::<_, _, N>::new());
            cycles::<Timer>(case, "timer", code, BinaryHeap::<_, _, N>::new());
            comparisons(case, "u32", code, BinaryHeap::<_, _, N>::new());
        }
        if const { WITH_PEERS && N <= 64 } {
            let list = Adapter(List::<_, N>::new_u16());
            cycles::<Timer>(case, "timer", "SortedLinkedList", list);
        }
    }
    slowest_call(N, "UnifiedHeap", &mut UnifiedHeap::<_, _, N>::new());
    if const { WITH_PEERS && N <= 64 } {
        slowest_call(N, "SortedLinkedList", &mut List::<_, N>::new_u16());
    }
}

fn index<const N: usize>() {
    fn tuned<P: Tuning, const N: usize>(case: &Case, code: &str) {
        type Heap<K, P, const N: usize> = UnifiedHeapInner<K, Min, Fixed<K, N, P>>;
        cycles::<u32>(case, "index", code, Adapter(Heap::<_, P, N>::with_tuning()));
        comparisons(case, "index", code, Adapter(Heap::<_, P, N>::with_tuning()));
    }
    type Keys = fn(u32, &mut Rng) -> u32;
    let inputs: [(&str, usize, Keys); 6] = [
        ("jitter of 16", N, |at, rng| at + rng.u32(..16)),
        ("jitter of 100", N, |at, rng| at + rng.u32(..100)),
        ("steady timers, jitter of 100", 2 * N, |at, rng| {
            at + rng.u32(..100)
        }),
        ("4 batches, jitter of 16", N, |at, rng| {
            at % (N as u32 / 4) + rng.u32(..16)
        }),
        ("5 streams in turn", N, |at, _| at / 5 + at % 5 * N as u32),
        ("random", N, |_, rng| rng.u32(..)),
    ];
    for (name, pushes, key) in inputs {
        let mut rng = Rng::with_seed(1);
        let keys = (0..pushes as u32).map(|at| key(at, &mut rng)).collect();
        let case = &alloc::vec![with_checksum(Workload {
            name,
            keys,
            max_len: N
        })];
        tuned::<DefaultTuning, N>(case, "with the index");
        tuned::<Flat, N>(case, "flat");
    }
}

fn flash() {
    let subject = |job, size| Subject {
        job,
        case: &"calls",
        size,
    };
    for size in [32, 1024, 8192] {
        let subject = subject("push and pop", size);
        subject.report_flash("UnifiedHeap", format_args!("UnifiedHeap {size}"));
        subject.report_flash("BinaryHeap", "BinaryHeap");
    }
    for code in ["UnifiedHeap", "SortedLinkedList"] {
        subject("timer queue", 32).report_flash(code, format_args!("{code} timers"));
    }
}

#[inline(never)]
fn cycles<K: Key>(case: &Case, job: &str, code: &str, mut queue: impl Queue<K>) {
    report(case, job, "cycles", code, &mut |keys, len| {
        count_cycles(|| queue::run(black_box(&mut queue), keys, len))
    });
}

#[inline(never)]
fn comparisons(case: &Case, job: &str, code: &str, mut queue: impl Queue<Counted>) {
    report(case, job, "comparisons", code, &mut |keys, len| {
        Comparisons::cost(&mut || queue::run(&mut queue, keys, len))
    });
}

/// Given the keys and the largest length of a workload, it returns a checksum and a cost.
type Run<'a> = &'a mut dyn FnMut(&[u32], usize) -> (u32, u64);

/// Reports the cost for each item.
fn report(workloads: &Case, job: &str, unit: &str, code: &str, run: Run<'_>) {
    let (mut total, mut items) = (0, 0);
    for (workload, expected) in workloads {
        let (checksum, cost) = run(&workload.keys, workload.max_len);
        assert_eq!(checksum, *expected, "wrong order from {code}");
        (total, items) = (total + cost, items + workload.keys.len());
    }
    let (case, size) = (&workloads[0].0.name, workloads[0].0.max_len);
    Subject { job, case, size }.report(unit, code, total as f64 / items as f64);
}

/// Keeps a queue of `size` timers full, while random ones fire, are cancelled and are rescheduled.
fn slowest_call(size: usize, code: &str, queue: &mut dyn TimerQueue) {
    let (mut rng, mut now, mut slowest) = (Rng::with_seed(3), 0, 0);
    let mut time = |call: &mut dyn FnMut()| slowest = count_cycles(call).1.max(slowest);
    for step in 0..5000 + size as u32 {
        let (id, due) = (rng.u32(..size as u32), now + rng.u64(1..100_000));
        let mut free = (step < size as u32).then(|| Timer::from(step));
        match rng.u8(..4) {
            _ if free.is_some() => {}
            0 => time(&mut || queue.reschedule(id, due)),
            1 => time(&mut || free = queue.cancel(id)),
            _ => {
                time(&mut || free = queue.take_due(u64::MAX));
                now = free.map_or(now, |fired| fired.due);
            }
        }
        if let Some(timer) = free {
            let due = due.max(now);
            time(&mut || assert!(queue.set(Timer { due, ..timer })));
        }
    }
    let (job, case) = ("timer queue", &"calls");
    Subject { job, case, size }.report("slowest call", code, slowest as f64);
}
