//! Short sequences whose cost Arm's manuals state.

use crate::model::{Core, Counter};
use crate::thumb::Instruction;

/// An instruction's halfwords, how many accesses it makes, and whether it branches.
type Executed = (&'static [u16], u64, bool);

const ADDS: Executed = (&[0x3001], 0, false);
const ADD_W: Executed = (&[0xf100, 0x0001], 0, false);
const IT_EQ: Executed = (&[0xbf08], 0, false);
const BEQ_TAKEN: Executed = (&[0xd010], 0, true);
const BEQ_NOT_TAKEN: Executed = (&[0xd010], 0, false);
const BL: Executed = (&[0xf000, 0xf810], 0, true);
const BX_LR: Executed = (&[0x4770], 0, true);
const LDM_OF_3: Executed = (&[0xc80e], 3, false);
const POP_R4_PC: Executed = (&[0xbd10], 2, true);
const LDR_R0_AT_R1: Executed = access(&[0x6808]);
const LDR_R1_AT_R2: Executed = access(&[0x6811]);
const LDR_R2_AT_R3_4: Executed = access(&[0x685a]);
const LDR_R0_AT_R1_R2: Executed = access(&[0x5888]);
const LDR_R0_AT_R1_R5: Executed = access(&[0x5948]);
const STR_R0_AT_R3_20: Executed = access(&[0x6158]);
const STR_R1_AT_R3_R2: Executed = access(&[0x5099]);

const fn access(halfwords: &'static [u16]) -> Executed {
    (halfwords, 1, false)
}

fn cycles(core: Core, sequence: &[Executed]) -> u64 {
    let (mut counter, mut address) = (Counter::new(core), 0);
    for &(halfwords, accesses, branches) in sequence.iter().chain([&ADDS]) {
        let instruction = Instruction::decode(address, halfwords);
        counter.start(instruction);
        counter.access(accesses);
        address += if branches { 64 } else { instruction.size };
    }
    counter.cycles()
}

fn m3(sequence: &[Executed]) -> u64 {
    cycles(Core::M3, sequence)
}

fn m0(sequence: &[Executed]) -> u64 {
    cycles(Core::M0, sequence)
}

#[test]
fn the_m3_manuals_examples_of_pipelined_loads() {
    assert_eq!(m3(&[LDR_R0_AT_R1, LDR_R1_AT_R2]), 3);
    assert_eq!(m3(&[LDR_R0_AT_R1_R2, STR_R0_AT_R3_20]), 3);
    assert_eq!(m3(&[LDR_R0_AT_R1_R2, STR_R1_AT_R3_R2]), 3);
    assert_eq!(m3(&[LDR_R0_AT_R1_R5, LDR_R1_AT_R2, LDR_R2_AT_R3_4]), 4);
}

#[test]
fn what_the_m3_cannot_pipeline() {
    assert_eq!(m3(&[LDR_R1_AT_R2, LDR_R0_AT_R1]), 4);
    assert_eq!(m3(&[LDR_R2_AT_R3_4, STR_R1_AT_R3_R2]), 4);
    assert_eq!(m3(&[STR_R1_AT_R3_R2, LDR_R0_AT_R1]), 4);
    assert_eq!(m3(&[LDR_R0_AT_R1, LDM_OF_3, LDR_R0_AT_R1]), 2 + 4 + 2);
    // ldr.w r8, [r1, #4], and then ldr.w r0 from [r1, r8] or from [r1, #8].
    let first = access(&[0xf8d1, 0x8004]);
    assert_eq!(m3(&[first, access(&[0xf851, 0x0008])]), 4);
    assert_eq!(m3(&[first, access(&[0xf8d1, 0x0008])]), 3);
}

#[test]
fn single_instructions_on_the_m3() {
    for (name, instruction, cycles) in [
        ("adds", ADDS, 1),
        ("ldr", LDR_R0_AT_R1, 2),
        ("ldrsb", access(&[0x5688]), 2),
        ("ldr that is turned off", (LDR_R0_AT_R1.0, 0, false), 1),
        ("str at a constant offset", STR_R0_AT_R3_20, 1),
        ("str r0, [r1], #4", access(&[0xf841, 0x0b04]), 1),
        ("str at a register offset", STR_R1_AT_R3_R2, 2),
        ("ldrd", (&[0xe9d2, 0x0100], 2, false), 3),
        ("ldm of 3", LDM_OF_3, 4),
        ("stm of 8", (&[0xe880, 0x01fe], 8, false), 9),
        ("mul", (&[0xfb01, 0xf002], 0, false), 1),
        ("mla", (&[0xfb01, 0x3002], 0, false), 2),
        ("umull", (&[0xfba2, 0x0103], 0, false), 4),
        ("udiv", (&[0xfbb1, 0xf0f2], 0, false), 7),
        ("beq not taken", BEQ_NOT_TAKEN, 1),
        ("beq taken", BEQ_TAKEN, 3),
        ("bl", BL, 3),
        ("pop {r4, pc}", POP_R4_PC, 5),
        ("tbb", (&[0xe8df, 0xf000], 1, true), 4),
    ] {
        assert_eq!(m3(&[instruction]), cycles, "{name}");
    }
}

#[test]
fn an_it_folds_onto_a_narrow_instruction_only() {
    assert_eq!(m3(&[ADDS, IT_EQ, ADDS]), 2);
    assert_eq!(m3(&[ADD_W, IT_EQ, ADDS]), 3);
}

#[test]
fn the_m0_pipelines_nothing() {
    assert_eq!(m0(&[LDR_R0_AT_R1, LDR_R1_AT_R2, STR_R0_AT_R3_20]), 6);
    for (name, instruction, cycles) in [
        ("adds", ADDS, 1),
        ("ldm of 3", LDM_OF_3, 4),
        ("beq not taken", BEQ_NOT_TAKEN, 1),
        ("beq taken", BEQ_TAKEN, 3),
        ("bl", BL, 4),
        ("bx", BX_LR, 3),
        // The manual's 4 + N, with N the low registers.
        ("pop {r4, pc}", POP_R4_PC, 5),
        ("mrs", (&[0xf3ef, 0x8010], 0, false), 4),
    ] {
        assert_eq!(m0(&[instruction]), cycles, "{name}");
    }
}

#[test]
fn a_halfword_of_the_next_instruction_is_ignored() {
    let shape = |halfwords: &[u16]| {
        let instruction = Instruction::decode(0, halfwords);
        (instruction.size, instruction.class)
    };
    for (halfwords, ..) in [ADDS, LDR_R0_AT_R1, ADD_W, BL] {
        assert!(shape(&[halfwords, &[0xf100]].concat()) == shape(halfwords));
    }
}
