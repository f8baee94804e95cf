//! Decodes as much of a Thumb instruction as its cost depends on.

#[derive(Clone, Copy)]
pub struct Instruction {
    pub address: u32,
    /// 2 or 4 bytes.
    pub size: u32,
    pub class: Class,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// A load of one register. Both fields are sets of registers, with one bit for each.
    Load { address_from: u16, target: u16 },
    /// A store of one register.
    Store {
        address_from: u16,
        has_register_offset: bool,
    },
    /// `ldm`, `stm`, `push`, `pop`, `ldrd` and `strd`. `tbb`, `tbh` and the exclusive accesses cost the same for the
    /// one access that they make.
    Multiple,
    /// `it`.
    IfThen,
    /// `bl`.
    Call,
    /// `mla` and `mls`.
    MultiplyAdd,
    /// `umull` and `smull`.
    LongMultiply,
    /// `umlal` and `smlal`.
    LongMultiplyAdd,
    /// `udiv` and `sdiv`.
    Divide,
    /// `mrs`, `msr` and the barriers.
    System,
    /// Arithmetic, moves, and the other branches.
    Simple,
}

impl Instruction {
    /// Decodes the instruction at the start of `halfwords`.
    ///
    /// The first halfword gives the size. The length of the slice does not: if the next instruction crosses a page
    /// boundary, QEMU 7.2 appends its first halfword to this one.
    pub fn decode(address: u32, halfwords: &[u16]) -> Self {
        let (size, class) = match *halfwords {
            [first, second, ..] if first >= 0xe800 => (4, wide(first, second)),
            _ => (2, narrow(halfwords[0])),
        };
        Self {
            address,
            size,
            class,
        }
    }
}

fn narrow(code: u16) -> Class {
    let register = |shift: u32| 1 << (code >> shift & 7);
    let is_load = code & 0x0800 != 0;
    match code >> 8 {
        // From the literal pool.
        0x48..=0x4f => single(true, register(8), 0, None),
        0x50..=0x5f => single(code >= 0x5600, register(0), register(3), Some(register(6))),
        0x60..=0x8f => single(is_load, register(0), register(3), None),
        // On the stack.
        0x90..=0x9f => single(is_load, register(8), 0, None),
        0xb4 | 0xb5 | 0xbc | 0xbd | 0xc0..=0xcf => Class::Multiple,
        0xbf if code & 0xf != 0 => Class::IfThen,
        _ => Class::Simple,
    }
}

fn wide(first: u16, second: u16) -> Class {
    match first >> 4 {
        0xe80..=0xe9f => Class::Multiple,
        0xf00..=0xf7f if second & 0xd000 == 0xd000 => Class::Call,
        0xf38..=0xf3f if second & 0xd000 == 0x8000 => Class::System,
        0xf80..=0xf9f => {
            let base = first & 0xf;
            let has_register_offset = first & 0x80 == 0 && second & 0x0fc0 == 0 && base != 15;
            let offset = has_register_offset.then_some(1 << (second & 0xf));
            single(first & 0x10 != 0, 1 << (second >> 12), 1 << base, offset)
        }
        // A plain `mul` names register 15 as the one to add.
        0xfb0 if second >> 12 != 15 => Class::MultiplyAdd,
        0xfb8 | 0xfba => Class::LongMultiply,
        0xfbc | 0xfbe => Class::LongMultiplyAdd,
        0xfb9 | 0xfbb => Class::Divide,
        _ => Class::Simple,
    }
}

/// Returns the class of a load or a store of one register.
fn single(is_load: bool, target: u16, base: u16, offset: Option<u16>) -> Class {
    let address_from = base | offset.unwrap_or(0);
    if is_load {
        Class::Load {
            address_from,
            target,
        }
    } else {
        Class::Store {
            address_from,
            has_register_offset: offset.is_some(),
        }
    }
}
