//! The processor time of this thread, which other programs disturb less than they do the time of day.

/// Returns the nanoseconds that `work` takes.
pub fn time(work: impl FnOnce()) -> u64 {
    let start = now();
    work();
    now() - start
}

#[cfg(unix)]
fn now() -> u64 {
    // SAFETY: a `timespec` holds only integers, and the call writes nothing but it.
    let time = unsafe {
        let mut time = std::mem::zeroed();
        let error = libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time);
        assert_eq!(error, 0, "threads have no clock");
        time
    };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}

/// WASI's C library leaves this clock out, so the runtime is called directly.
#[cfg(target_os = "wasi")]
fn now() -> u64 {
    const THREAD_CPUTIME: u32 = 3;
    #[link(wasm_import_module = "wasi_snapshot_preview1")]
    unsafe extern "C" {
        safe fn clock_time_get(clock: u32, precision: u64, time: &mut u64) -> i32;
    }
    let mut time = 0;
    let error = clock_time_get(THREAD_CPUTIME, 1, &mut time);
    assert_eq!(error, 0, "threads have no clock");
    time
}

#[cfg(not(any(unix, target_os = "wasi")))]
fn now() -> u64 {
    panic!("this benchmark needs the clock of a Unix or WASI thread")
}
