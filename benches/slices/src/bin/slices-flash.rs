//! Firmware that does only one job, by one method. `BENCH_FLASH` is 100 times the job's number plus the method's. It is
//! never run. The flash of a method is what it adds to the build that does nothing.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[path = "../jobs.rs"]
mod jobs;
#[path = "../methods.rs"]
#[expect(dead_code, reason = "one method needs no name")]
mod methods;

rig::main!(link);

const SETTING: usize = rig::setting!("BENCH_FLASH");

methods::job!(SETTING / 100);

fn link() {
    core::hint::black_box(
        methods::run::<Sorter, u32, N, { SETTING % 100 }> as fn(&mut [u32; N], &mut [u32; N]),
    );
}
