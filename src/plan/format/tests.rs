//! Everything that is written to a plan is read back unchanged.

use std::vec::Vec;

use super::action::SourceIndices;
use super::record::RECORD_WORDS;
use super::*;

fn header(vertices: usize, path_len: usize, longest_path_len: usize) -> Header {
    Header {
        vertices,
        path_len,
        longest_path_len,
        ties: Ties::ByRank,
    }
}

/// Writes a program over stale words, and reads back its header and each pair of runs as a step of its own.
fn round_trip(header: Header, steps: &[Step]) -> (Header, Vec<Step>) {
    let mut words = [0x1234_u16; 256];
    let mut writer = ProgramWriter::new(WordsMut::U16(&mut words), header);
    for step in steps {
        writer.push(step.action, step.first_len as u32, step.second_len as u32);
    }
    writer.finish();

    let header = Header::read(words.first_chunk().unwrap().map(usize::from));
    let (program, mut index) = (Program::after(header, &words).unwrap(), 0);
    let steps = core::iter::from_fn(|| program.read(&mut index))
        .flat_map(|step| core::iter::repeat_n(Step { pairs: 1, ..step }, step.pairs));
    (header, steps.collect())
}

#[test]
fn a_header_reads_back() {
    for vertices in (0..=40).chain([32_768, 65_535]) {
        for longest in [0, vertices / 2, vertices] {
            for path_len in [0, longest / 2, longest] {
                for ties in [Ties::ByRank, Ties::ByNumber] {
                    let written = Header {
                        ties,
                        ..header(vertices, path_len, longest)
                    };
                    assert_eq!(round_trip(written, &[]), (written, Vec::new()));
                }
            }
        }
    }
}

/// Every action, each checked against what it was made from.
fn actions() -> Vec<Action> {
    use Source::{Merged, Others, Path};
    let mut actions = Vec::new();
    for output in [Output::Main, Output::Spare, Output::Finished, Output::Ranks] {
        let check_output = |action: Action| {
            let spare = matches!(output, Output::Spare | Output::Ranks);
            let ends = matches!(output, Output::Finished | Output::Ranks);
            assert_eq!(action.writes_spare(), spare);
            assert_eq!(action.ends_part(), ends);
            assert_eq!(action.only_ranks(), spare && ends);
            action
        };
        assert!(Action::fours(output).sorts_fours());
        actions.push(check_output(Action::fours(output)));
        for (first, second) in [Merged, Others]
            .into_iter()
            .flat_map(|first| [Merged, Others, Path].map(|second| (first, second)))
        {
            for hints in [Hints::None, Hints::Masks, Hints::Windows] {
                for searches in [false, true] {
                    let action = Action::merge(first, second, output);
                    let action = check_output(action.with_hints(hints).searching_if(searches));
                    let on_path = matches!(second, Path);
                    let (first, second) = (first as usize, second as usize);
                    assert_eq!(action.sources(), SourceIndices { first, second });
                    assert_eq!(action.places_on_path(), on_path);
                    assert_eq!(action.has_windows(), matches!(hints, Hints::Windows));
                    assert_eq!(
                        action.compares_hints(),
                        !on_path && !matches!(hints, Hints::None)
                    );
                    assert_eq!((action.searches(), action.sorts_fours()), (searches, false));
                    actions.push(action);
                }
            }
        }
    }
    actions
}

#[test]
fn every_step_reads_back() {
    let step = |action, first_len, second_len| Step {
        action,
        first_len,
        second_len,
        pairs: 1,
    };
    for action in actions() {
        for (first_len, second_len) in [(0, 1), (1, 0), (15, 15), (16, 1), (1, 16), (0, 65_535)] {
            for repeats in [1, 2, 3, 4, 5, 20] {
                let mut steps = std::vec![step(action, first_len, second_len); repeats];
                steps.push(step(Action::RANK, 1, 1));
                for vertices in [31, 32] {
                    assert_eq!(round_trip(header(vertices, 0, 0), &steps).1, steps);
                }
            }
        }
    }
}

fn write_records(words: WordsMut<'_>, window: PathWindow<u32>) {
    let mut records = RecordsMut(words);
    for vertex in 0..3 {
        records.set_rank(vertex, window.high - vertex as u32);
    }
    records.set_window(0, window);
    records.set_mask(1, Mask(0x8001_0004));
}

fn check_records<W: crate::storage::Word>(words: &[[W; RECORD_WORDS]], low: usize, high: usize) {
    let [first, second, third] = [0, 1, 2].map(|v| Records(words).of(W::narrow(v)).unwrap());
    let ranks = [first, second, third].map(|record| record.rank().widen());
    assert_eq!(ranks, [high, high - 1, high - 2]);
    let window = first.window();
    assert_eq!((window.low.widen(), window.high.widen()), (low, high));
    let known = (0..34).filter(|&distance| second.mask().precedes(distance));
    assert!(known.eq([2, 16, 31, 32, 33]));
}

#[test]
fn records_read_back_at_both_widths() {
    let (mut narrow, mut wide) = ([[0; RECORD_WORDS]; 3], [[0; RECORD_WORDS]; 3]);
    let (low, high) = (40_000, 65_535);
    write_records(
        WordsMut::U16(narrow.as_flattened_mut()),
        PathWindow { low, high },
    );
    check_records(&narrow, 40_000, 65_535);
    let (low, high) = (70_000, 2_000_000_000);
    write_records(
        WordsMut::U32(wide.as_flattened_mut()),
        PathWindow { low, high },
    );
    check_records(&wide, 70_000, 2_000_000_000);
}
