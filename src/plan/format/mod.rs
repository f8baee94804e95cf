//! The format of a plan: how the planners write it, and how the sorters read it.
//!
//! Each file has the writer and the reader of one piece, with a picture of its bits. No other code depends on the bits.
//! A plan is three arrays, one after another in a block of words. A word has 16 bits in a fixed plan, whose arrays have
//! room for `N` vertices. In other plans it has 32, and the arrays have room for exactly the plan's vertices:
//!
//! ```text
//! program   one word per vertex     | header | step | step | ... | end |   see `header`, `program` and `action`
//! layout    one word per vertex     | the path | the chains, in the order in which the steps take them |
//! records   three words per vertex  | rank, hints | rank, hints | ...      by vertex number; see `record`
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
pub(crate) use header::{Header, Ties};
pub(crate) use part::Part;
pub(super) use program::{BackwardWriter, ProgramWriter};
pub(crate) use program::{Program, Step};
pub(crate) use record::{Mask, Record, Records};
pub(super) use record::{PathWindow, QuickRecordsMut, RecordsMut};
pub(crate) use tables::{PLAN_WORDS, Tables, is_sparse};
pub(super) use tables::{QuickTablesMut, TablesMut};
pub(super) use words::WordsMut;
