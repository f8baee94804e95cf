//! The WASI calls that the program needs, and `memcmp`, because it links no C library.

use core::{fmt, ptr};

/// Standard output or standard error.
pub struct Stream(wasip1::Fd);

impl Stream {
    pub fn out() -> Self {
        Self(wasip1::FD_STDOUT)
    }

    pub fn error() -> Self {
        Self(wasip1::FD_STDERR)
    }
}

impl fmt::Write for Stream {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            let piece = wasip1::Ciovec {
                buf: rest.as_ptr(),
                buf_len: rest.len(),
            };
            // SAFETY: `piece` has the address and the length of `rest`, which stays borrowed during the call.
            let written = unsafe { wasip1::fd_write(self.0, &[piece]) };
            rest = &rest[written.map_err(|_| fmt::Error)?..];
        }
        Ok(())
    }
}

/// Returns the arguments after the program's name, or `None` if they are not UTF-8 or do not fit in `buffer`.
pub fn arguments(buffer: &mut [u8]) -> Option<impl Iterator<Item = &str>> {
    let mut starts = [ptr::null_mut(); crate::CAPACITY + 1];
    // SAFETY: the call takes no pointer from this program, and only returns two numbers.
    let (count, size) = unsafe { wasip1::args_sizes_get() }.ok()?;
    let (starts, buffer) = (starts.get_mut(..count)?, buffer.get_mut(..size)?);
    // SAFETY: the line above has cut both slices to the sizes that `args_sizes_get` returned, and WASI writes no more.
    unsafe { wasip1::args_get(starts.as_mut_ptr(), buffer.as_mut_ptr()) }.ok()?;
    Some(str::from_utf8(buffer).ok()?.split_terminator('\0').skip(1))
}

pub fn exit(status: u32) -> ! {
    // SAFETY: the call takes no pointer, and no code of this program runs after it.
    unsafe { wasip1::proc_exit(status) };
    core::arch::wasm32::unreachable()
}

/// The compiler calls this to compare slices.
///
/// # Safety
/// `left` and `right` each point to `len` readable bytes, as C's `memcmp` requires.
#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, len: usize) -> i32 {
    // SAFETY: `at < len`. The only callers are the compiler's comparisons of two slices that both have at least `len`
    // bytes.
    let difference = |at| unsafe { i32::from(*left.add(at)) - i32::from(*right.add(at)) };
    (0..len)
        .map(difference)
        .find(|&difference| difference != 0)
        .unwrap_or(0)
}
