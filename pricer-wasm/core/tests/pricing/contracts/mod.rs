//! Spreads, averages, digitals, best-of and worst-of, early exercise, smiles, and the terms of real trades.

mod accuracy;
mod american;
mod bumps;
mod early;
mod edges;
mod extremes;
mod greeks;
mod laws;
mod market;
mod monte_carlo;
mod refusals;
mod smiles;

pub use accuracy::{assert_contracts_accurate, assert_greeks_accurate};
pub use extremes::assert_extremes_accurate;
pub use smiles::assert_smiles_accurate;

use super::*;
use deep_basket::draws::Draw;

/// Seeded options of one kind, on at most `most` assets.
fn contracts(draw: Draw, count: u64, most: usize) -> impl Iterator<Item = Record> {
    (0..count).map(move |index| draw.option(&mut stream(Purpose::Evaluation, 1618, index), most))
}

/// The default result, with its Greeks.
fn valued(record: &Record) -> Valuation {
    value(record, Method::Auto, Detail::Greeks).unwrap_or_else(|error| panic!("{error}: {record:?}"))
}

/// The default result for the three-asset call with `changes`.
fn changed(changes: Value) -> Valuation {
    valued(&option(changes).unwrap())
}

#[track_caller]
fn assert_agree(one: &Valuation, other: &Valuation, case: impl std::fmt::Debug) {
    assert_near(one.price, other.price, one.error_bar + other.error_bar + 1e-11, case);
}
