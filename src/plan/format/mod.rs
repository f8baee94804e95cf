//! What a plan holds. In: the values that planning found. Out: the same values, as a sorter reads them.
//!
//! Each file has the writer of one piece beside its reader, with a picture of its bits. No other code knows the bits.
//! A plan is three arrays of words, which have 16 bits in a fixed plan and 32 in a growable one:
//!
//! ```text
//! layout    one word per vertex     | the path | the chains, in the order in which the steps take them |
//! records   three words per vertex  | rank, hints | rank, hints | ...      by vertex number; see `record`
//! program   one word per vertex     | header | step | step | ... | end |   see `header`, `program` and `action`
//! ```
//!
//! The form is private, and may change in any release: a plan is made by the code that reads it.

mod action;
mod cells;
mod header;
mod part;
mod program;
mod record;
mod tables;
#[cfg(all(test, feature = "alloc", not(target_os = "none")))]
mod tests;

pub(super) use action::Output;
pub(crate) use action::{Action, Hints, Source};
pub(super) use cells::Cells;
pub(super) use header::Header;
pub(crate) use header::Ties;
pub(crate) use part::Part;
#[cfg(feature = "alloc")]
pub(super) use program::END;
pub(super) use program::{BackwardWriter, ProgramWriter};
pub(crate) use program::{Program, Step};
pub(crate) use record::{Mask, Record, Records};
pub(super) use record::{RECORD_WORDS, RecordWords, RecordsMut, Window};
pub(super) use tables::{PlanWords, TablesMut};
pub(crate) use tables::{Tables, is_sparse};
