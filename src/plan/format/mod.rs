//! The format of a plan: how the planners write it, and how the sorters read it.
//!
//! Each file has the writer and the reader of one piece, with a picture of its bits. No other code depends on the bits.
//! A plan is three arrays of words. A word has 16 bits in a fixed plan, and 32 in a growable one:
//!
//! ```text
//! layout    one word per vertex     | the path | the chains, in the order in which the steps take them |
//! records   three words per vertex  | rank, hints | rank, hints | ...      by vertex number; see `record`
//! program   one word per vertex     | header | step | step | ... | end |   see `header`, `program` and `action`
//! ```
//!
//! The format is private, and may change in any release, because a plan is always made by the same code that reads it.

mod action;
mod header;
mod part;
mod program;
mod record;
mod tables;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;
mod words;

pub(super) use action::Output;
pub(crate) use action::{Action, Hints, Source};
pub(super) use header::Header;
pub(crate) use header::Ties;
pub(crate) use part::Part;
#[cfg(feature = "alloc")]
pub(super) use program::END;
pub(super) use program::{BackwardWriter, ProgramWriter};
pub(crate) use program::{Program, Step};
pub(crate) use record::{Mask, Record, Records};
pub(super) use record::{PathWindow, QuickRecordsMut, RECORD_WORDS, RecordsMut};
pub(super) use tables::{QuickTablesMut, TablesMut};
pub(crate) use tables::{Tables, is_sparse};
pub(super) use words::WordsMut;
