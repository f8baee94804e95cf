//! The device tests that need more than the micro:bit's 16 KiB of RAM. Their build for the Cortex-M0 runs on the
//! Cortex-M3's board, because a Cortex-M3 has all the instructions of a Cortex-M0.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod index;
#[cfg(target_os = "none")]
mod select;
#[cfg(target_os = "none")]
mod slice;

#[cfg(not(target_os = "none"))]
fn main() {}

#[cfg(target_os = "none")]
#[embedded_test::tests]
mod tests {
    use board as _;

    #[test]
    fn the_stack_has_room_for_a_megabyte() {
        let block = [core::hint::black_box(7_u8); 1 << 20];
        defmt::assert_eq!(core::hint::black_box(&block).last(), Some(&7));
    }
}
