//! How much of an option is held, in which currency, and with which weights, from its rows.

use super::cells::Row;
use super::group::Group;
use super::term_sheet::Term;
use crate::book::{Currency, Fault, shares};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::{ErrorKind::InvalidInput, Figure, Phrase, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::fields::Unit;
use pricer_core::record::{Field, Record};

/// What a basket is worth whose weights are shares of value, if the file does not say.
const USUAL_LEVEL: f64 = 100.0;

/// Whether each asset counts by its price divided by an initial one.
fn is_by_performance(record: &Record) -> bool {
    record.initial.is_some() || record.kind == Kind::Note
}

impl Group<'_> {
    /// The options held: the quantity, with its side, times the multiplier.
    pub(super) fn quantity(&self, record: &Record, notes: &mut Vec<Phrase>) -> Result<Option<f64>, Fault> {
        let [count, multiplier] = [self.shared(Field::Quantity)?, self.shared(Field::Multiplier)?];
        let side = if self.sides_are_the_assets(record) { None } else { self.shared(Field::Side)? };
        for (field, given, usual) in [
            (Field::Multiplier, multiplier, "1"),
            (Field::Side, side.or(count.filter(|&count| count < 0.0)), "long"),
        ] {
            if given.is_none()
                && self.reader.columns.get(field).is_some()
                && self.reader.text(self.rows[0], field).is_none()
            {
                notes.push(format!("{} is blank, and is taken as {usual}", field.heading()).into());
            }
        }
        let held = match (count.unwrap_or(1.0), side) {
            _ if multiplier == Some(0.0) => {
                return self.reader.refuse(
                    self.rows[0],
                    Field::Multiplier,
                    "is 0",
                    "give the options in one contract",
                );
            }
            (..0.0, Some(1.0)) => {
                return self.reader.refuse(
                    self.rows[0],
                    Field::Side,
                    "is long, but the quantity is negative",
                    "make them agree",
                );
            }
            (count, Some(side)) => count.abs() * side,
            (count, None) => count,
        };
        Ok(count.or(side).or(multiplier).map(|_| held * multiplier.unwrap_or(1.0)))
    }

    /// Whether the rows' sides differ, and only repeat the signs of a spread's weights.
    fn sides_are_the_assets(&self, record: &Record) -> bool {
        let weights = record.weights.as_deref().unwrap_or_default();
        let agrees =
            |(row, weight): (&&Row, &f64)| self.reader.number(row, Field::Side) == Ok(Some(weight.signum()));
        weights.iter().any(|&weight| weight < 0.0)
            && weights.iter().any(|&weight| weight > 0.0)
            && self.rows.iter().zip(weights).all(agrees)
    }

    /// Turns shares of value into units held, and notes percentages that are read as units.
    pub(super) fn settle_weights(&self, record: &mut Record, notes: &mut Vec<Phrase>) -> Result<(), Fault> {
        let is_relative = is_by_performance(record);
        let (Some(column), Some(weights), Some(spots)) =
            (self.reader.columns.get(Field::Weights), &mut record.weights, &record.spots)
        else {
            return Ok(());
        };
        if !column.is_of_value {
            let are_percentages =
                column.is_percent() || column.cells(self.rows).any(|cell| cell.text().contains('%'));
            if are_percentages && weights.len() > 1 && !is_relative && record.payoff == Payoff::Arithmetic {
                let mapped = Quoted(&format!("{}=share of value", column.heading)).to_string();
                notes.push(phrase!["the weights are read as units held, so 40% is 0.4 units; for shares of the basket's value, as in the page's own basket, give ", Setting::Column, format!(" {mapped}")]);
            }
            return Ok(());
        }
        let Some(whole) = shares::whole_of(weights).filter(|_| record.payoff == Payoff::Arithmetic) else {
            let fault = format!("holds shares of value that sum to {}", Figure(weights.iter().sum()));
            return self.reader.refuse(
                self.rows[0],
                Field::Weights,
                &fault,
                "give all of an arithmetic basket's holdings, which sum to 100%",
            );
        };
        // A note's level starts at 1.
        let level = if record.kind == Kind::Note { Some(1.0) } else { self.shared(Field::Level)? };
        if level.is_none() {
            notes.push(format!("the weights are read as shares of value of a basket worth {USUAL_LEVEL}; a column \"basket level\" gives another").into());
        }
        let spots = (!is_relative).then_some(&spots[..]);
        shares::to_units(weights, whole, level.unwrap_or(USUAL_LEVEL), spots);
        Ok(())
    }

    /// The one currency that the option's cells and headings name, if they name any. A quanto asset has its
    /// own, and so may one that counts by its performance.
    pub(super) fn currency(
        &self,
        record: &Record,
        notes: &mut Vec<Phrase>,
    ) -> Result<Option<Currency>, Fault> {
        let (columns, mut first) = (self.reader.columns, None::<Currency>);
        let is_relative = is_by_performance(record)
            || columns.get(Field::Weights).is_some_and(|weights| weights.is_of_value);
        for (asset, row) in self.rows.iter().enumerate() {
            let is_quanto = record.quanto.as_ref().is_some_and(|each| each[asset].is_some());
            let name = self.reader.text(row, Field::Assets).unwrap_or_default();
            for column in columns.iter().filter(|column| {
                column.field == Field::Currency
                    || column.field.spec().unit == Unit::Money
                    || column.term.is_some_and(Term::is_barrier_level)
            }) {
                let Some(cell) = row.get(column.index) else { continue };
                let found = match column.field {
                    // An exchange rate is listed under the currency that it prices.
                    Field::Currency
                        if name.starts_with(cell.text())
                            && (name.len() == 3
                                || Currency::known(name[cell.text().len()..].trim_start_matches('/'))
                                    .is_some()) =>
                    {
                        None
                    }
                    Field::Currency => {
                        cell.text().contains(|c: char| c != '-').then(|| Currency::new(cell.text()))
                    }
                    _ => {
                        Currency::split(cell.text()).map(|(currency, _)| currency).or(column.currency.clone())
                    }
                };
                let is_of_asset = matches!(
                    column.field,
                    Field::Currency | Field::Spots | Field::Initial | Field::CashDividends
                );
                match (found.filter(|_| !(is_quanto && is_of_asset)), &first) {
                    (Some(found), Some(first)) if !found.agrees_with(first) => {
                        let cause = format!("the currencies {found} and {first} are mixed in one option");
                        if is_relative && is_of_asset {
                            notes.push(format!("{cause}, and no quanto data is given").into());
                            return Ok(None);
                        }
                        let error = InvalidInput.at(
                            "currency",
                            cause,
                            "convert its amounts to one, or give an asset's quanto data",
                        );
                        return Err(Fault::in_cell(row.line, column.heading, error));
                    }
                    (Some(found), known) if known.as_ref().is_none_or(|known| !known.is_definite()) => {
                        first = Some(found)
                    }
                    _ => {}
                }
            }
        }
        Ok(first)
    }
}
