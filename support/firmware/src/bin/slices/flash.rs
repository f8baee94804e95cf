//! Firmware that does only the job `SLICE_JOB` of the tuned set, with the method `SLICE_METHOD`. It is
//! never run. The flash of a method is what it adds to the build that does nothing.

#![no_std]
#![no_main]

mod methods;

use core::hint::black_box;

use unitopsort_suite::jobs::TUNED;

use self::methods::setting;

const JOB: usize = setting(option_env!("SLICE_JOB"));
const METHOD: usize = setting(option_env!("SLICE_METHOD"));

methods::job!(Sorter = TUNED, JOB);

#[cortex_m_rt::entry]
fn main() -> ! {
    black_box(methods::run::<Sorter, u32, N, METHOD> as fn(&mut [u32; N], &mut [u32; N]));
    board::exit()
}

/// `unitopsort_suite` requires an allocator. No job uses it, so it is not linked.
#[cfg(target_os = "none")]
#[global_allocator]
static ALLOCATOR: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    board::abort()
}
