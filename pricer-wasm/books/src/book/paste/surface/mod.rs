//! Reads a range into an asset's surface of volatilities.
//!
//! The range is a `grid` of expiries and strikes, or has `rows` of one quote each. Either gives `quotes`, which get
//! their `units` and are put in order. Volatilities without expiries and strikes are a `block` of the page's table.

mod block;
mod grid;
mod quotes;
mod rows;
mod units;

use super::range::Range;
use super::reading::{Change, Reading};
use super::target::Basket;
use super::values::Values;
use crate::book::Fault;

/// How a range holds a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Grid,
    Rows,
    Block,
}

/// Whether `range` holds quotes at several expiries and several strikes, for the `asset` at this place.
pub fn is_in(range: &Range, asset: usize, basket: &Basket) -> bool {
    rows::has_several_expiries(range) || grid::is_in(range, basket.spot(asset))
}

/// What `range` changes in the surface of the `asset` at this place. The `cell` is the row and column of the
/// volatility that took the paste, if one did.
pub fn read(
    mut range: Range,
    asset: usize,
    cell: Option<[usize; 2]>,
    basket: &Basket,
    reading: &mut Reading,
) -> Result<Change, Fault> {
    let spot = basket.spot(asset);
    let usual = match cell {
        _ if rows::are_in(&range) => Layout::Rows,
        Some(_) if !grid::is_in(&range, spot) && block::is_in(&range) => Layout::Block,
        _ => Layout::Grid,
    };
    let layouts = [
        ("A grid of expiries and strikes", Layout::Grid),
        ("A row for each quote", Layout::Rows),
        ("Volatilities from this cell on", Layout::Block),
    ];
    let layout = reading.decide("The range is", &layouts[..2 + usize::from(cell.is_some())], usual);
    if layout == Layout::Rows {
        rows::trim(&mut range, asset, basket, reading)?;
    }
    let mut values = Values::new(&range, reading)?;
    let quotes = match layout {
        Layout::Grid => grid::quotes(&range, spot, reading)?,
        Layout::Rows => rows::quotes(&range, reading)?,
        Layout::Block => return block::read(&range, cell.unwrap_or_default(), &mut values, reading),
    };
    quotes.write(&mut values, spot, &basket.as_of, reading)
}
