//! Reads barriers and notes from the columns of a term sheet.
//!
//! A heading names a `term`. A book reads such `columns` only if it holds a barrier option or a note, so that in any
//! other book `Frequency` or `Notional` stays an unread column. Each column of a note has one of the `units`, and
//! cells say much in `phrases`. The `reading` of one option's cells gives its `barrier`, and for a `note` its
//! `schedule` and its `coupon`.
//!
//! A term that the kind calls for and the row lacks is left for the record to refuse, since `solve` may supply it.

mod barrier;
mod columns;
mod coupon;
mod note;
mod phrases;
mod reading;
mod schedule;
mod term;
mod units;

pub use columns::{has_notes, named, take_columns};
pub use phrases::{Product, is_said_by, period};
pub use reading::{kind, read, settle_payoff};
pub use term::Term;
pub use units::Units;
