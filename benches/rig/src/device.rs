//! The parts that differ on a board.

use core::fmt::Arguments;

pub use board::exit;
use cortex_m_rt as _;

/// The address in flash, after the firmware, at which `cargo xtask run --load` puts a file.
const LOAD_ADDRESS: usize = 0x8_0000;
const HEAP_BYTES: usize = if crate::IS_CORTEX_M0 { 32 } else { 8 << 20 };

#[global_allocator]
static ALLOCATOR: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

/// Gives the allocator its memory.
///
/// # Safety
/// It must be called at most once, and before anything allocates.
#[inline(always)]
pub unsafe fn start_heap() {
    // In this section, it is not cleared at reset.
    #[unsafe(link_section = ".uninit.HEAP")]
    static mut HEAP: core::mem::MaybeUninit<[u8; HEAP_BYTES]> = core::mem::MaybeUninit::uninit();
    if !cfg!(feature = "flash") {
        // SAFETY: by `# Safety` this is the only call, and nothing else names `HEAP`.
        unsafe { ALLOCATOR.init((&raw mut HEAP).expose_provenance(), HEAP_BYTES) };
    }
}

/// The words that the program wrote on the host. There are none unless its build has `input = true`.
pub fn input() -> &'static [u32] {
    let start = core::ptr::with_exposed_provenance::<u32>(LOAD_ADDRESS);
    // SAFETY: the address is aligned and lies in flash, which nothing writes. QEMU fills it with
    // zeroes, or with what `write_input` wrote: a length, followed by that many words.
    unsafe { core::slice::from_raw_parts(start.add(1), start.read() as usize) }
}

/// Whether this build is for `bench check`, and may skip the codes that are not checked.
pub const fn is_check() -> bool {
    option_env!("BENCH_CHECK").is_some()
}

pub(crate) fn print(line: Arguments<'_>) {
    defmt::println!("{}", defmt::Display2Format(&line));
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    if !cfg!(feature = "flash") {
        print(format_args!("{info}"));
    }
    board::abort()
}
