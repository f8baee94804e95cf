//! Implements QEMU's plugin interface, in the version that a feature selects. Its argument is `core=m3` or `core=m0`.
//!
//! The boards have one processor, so QEMU makes every call here from one thread at a time. That is what makes each
//! use of `COUNTER` exclusive.

use std::ffi::{CStr, c_char, c_int, c_uint, c_void};

use crate::model::{Core, Counter};
use crate::thumb::Instruction;

/// `mov r11, r11`, with which `board::count_cycles` requests the total. No compiler emits it.
const REQUEST: u16 = 0x46db;
/// The firmware keeps two words for the answer this many bytes after its request.
const ANSWER_OFFSET: usize = 8;
const READS_NO_REGISTERS: c_int = 0;
const LOADS_AND_STORES: c_int = 3;

type Handle = *mut c_void;

unsafe extern "C" {
    #[cfg(not(feature = "interface-7"))]
    fn qemu_plugin_register_vcpu_tb_trans_cb(id: u64, callback: unsafe extern "C" fn(u64, Handle));
    #[cfg(feature = "interface-7")]
    fn qemu_plugin_register_vcpu_tb_trans_cb(
        id: u64,
        callback: unsafe extern "C" fn(Handle, Handle),
        argument: Handle,
    );
    fn qemu_plugin_tb_n_insns(block: Handle) -> usize;
    fn qemu_plugin_tb_get_insn(block: Handle, index: usize) -> Handle;
    fn qemu_plugin_insn_size(instruction: Handle) -> usize;
    fn qemu_plugin_insn_vaddr(instruction: Handle) -> u64;
    fn qemu_plugin_insn_haddr(instruction: Handle) -> *mut u8;
    safe fn qemu_plugin_mem_size_shift(kind: u32) -> c_uint;
    fn qemu_plugin_register_vcpu_insn_exec_cb(
        instruction: Handle,
        callback: unsafe extern "C" fn(c_uint, Handle),
        flags: c_int,
        argument: Handle,
    );
    fn qemu_plugin_register_vcpu_mem_cb(
        instruction: Handle,
        callback: unsafe extern "C" fn(c_uint, u32, u64, Handle),
        flags: c_int,
        accesses: c_int,
        argument: Handle,
    );
}

static mut COUNTER: Counter = Counter::new(Core::M3);

struct Translated {
    instruction: Instruction,
    /// For a request, where the answer goes in QEMU's copy of the flash.
    answer: Option<*mut u64>,
}

#[unsafe(export_name = "qemu_plugin_version")]
static VERSION: c_int = if cfg!(feature = "interface-1") {
    1
} else if cfg!(feature = "interface-7") {
    7
} else {
    2
};

/// # Safety
/// Only QEMU calls this, before the processor starts, with `count` C strings at `arguments`.
#[unsafe(no_mangle)]
unsafe extern "C" fn qemu_plugin_install(
    id: u64,
    _info: Handle,
    count: c_int,
    arguments: *const *const c_char,
) -> c_int {
    // SAFETY: QEMU passes `count` C strings.
    let argument = (count == 1).then(|| unsafe { CStr::from_ptr(*arguments) });
    let core = match argument.map(CStr::to_bytes) {
        Some(b"core=m3") => Core::M3,
        Some(b"core=m0") => Core::M0,
        _ => return 1,
    };
    // SAFETY: the processor has not started, and `id` is the one that QEMU gave.
    unsafe {
        COUNTER = Counter::new(core);
        #[cfg(not(feature = "interface-7"))]
        qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
        #[cfg(feature = "interface-7")]
        qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation, std::ptr::null_mut());
    }
    0
}

/// # Safety
/// `block` is a translation block that QEMU keeps valid during the call.
unsafe extern "C" fn on_translation(
    #[cfg(not(feature = "interface-7"))] _id: u64,
    block: Handle,
    #[cfg(feature = "interface-7")] _unused: Handle,
) {
    // SAFETY: QEMU keeps the block and its instructions for the length of this call. It holds the whole flash in one
    // aligned piece of its own memory, so all of an instruction lies at `code`.
    unsafe {
        for index in 0..qemu_plugin_tb_n_insns(block) {
            let handle = qemu_plugin_tb_get_insn(block, index);
            let len = qemu_plugin_insn_size(handle) / 2;
            // `qemu_plugin_insn_data` would also give the bytes, but its signature changed in QEMU 9.1.
            let code = qemu_plugin_insn_haddr(handle);
            assert!(
                !code.is_null(),
                "the firmware runs code that is not in memory"
            );
            let halfwords = std::slice::from_raw_parts(code.cast(), len);
            let answer = || code.add(ANSWER_OFFSET).cast();
            // This is leaked, because QEMU does not report when it drops a block.
            let translated = Box::into_raw(Box::new(Translated {
                instruction: Instruction::decode(qemu_plugin_insn_vaddr(handle) as u32, halfwords),
                answer: halfwords.starts_with(&[REQUEST]).then(answer),
            }));
            let (flags, unused) = (READS_NO_REGISTERS, std::ptr::null_mut());
            qemu_plugin_register_vcpu_insn_exec_cb(handle, on_execution, flags, translated.cast());
            qemu_plugin_register_vcpu_mem_cb(handle, on_access, flags, LOADS_AND_STORES, unused);
        }
    }
}

/// # Safety
/// `translated` is the pointer that `on_translation` registered, and no other callback is running.
unsafe extern "C" fn on_execution(_processor: c_uint, translated: Handle) {
    let (counter, translated) = (&raw mut COUNTER, translated.cast::<Translated>());
    // SAFETY: `on_translation` leaked `translated`, so it is still valid. `answer` points to two words
    // in QEMU's copy of the flash, which never moves. With one processor, nothing else uses `COUNTER`.
    unsafe {
        (*counter).start((*translated).instruction);
        if let Some(answer) = (*translated).answer {
            answer.write_unaligned((*counter).cycles().to_le());
        }
    }
}

/// # Safety
/// No other callback is running.
unsafe extern "C" fn on_access(_processor: c_uint, kind: u32, _address: u64, _unused: Handle) {
    // QEMU 10 reports an `ldrd` or `strd` as one access of two words, and QEMU 7 as two accesses.
    let words = (1_u64 << qemu_plugin_mem_size_shift(kind)).div_ceil(4);
    let counter = &raw mut COUNTER;
    // SAFETY: QEMU runs the callbacks of one processor in turn, so nothing else uses `COUNTER`.
    unsafe { (*counter).access(words) };
}
