//! Tells the rows of assets from totals, captions and footers.

use super::cells::Row;
use super::column::{Columns, takes_text};
use super::number::rough;
use super::words::{TOTALS, has_any, is_label, words};
use crate::book::{Fault, Names};
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::record::Field;

/// A book's rows, by option.
#[derive(Default)]
pub struct Layout<'a> {
    /// The options' ids, in order of first appearance.
    pub ids: Names,
    /// The rows of each id.
    pub groups: Vec<Vec<&'a Row<'a>>>,
    /// A warning for each row that was passed over.
    pub warnings: Vec<String>,
}

impl<'a> Layout<'a> {
    /// The layout of the `rows` below the row of `headings`.
    pub fn of(columns: &Columns, headings: &Row, rows: &'a [Row<'a>]) -> Result<Self, Fault> {
        let (mut layout, mut current, cells) = (Self::default(), None, Cells(columns));
        let last = rows.iter().rposition(|row| cells.has_numbers(row)).unwrap_or(0);
        let mut is_below_gap = false;
        for (place, row) in rows.iter().enumerate() {
            // Exports that were joined repeat their header.
            if row.filled().map(|(_, cell)| cell.text()).eq(headings.filled().map(|(_, cell)| cell.text())) {
                continue;
            }
            is_below_gap |= place > last && row.line > rows[place - 1].line + 1;
            let id = columns.text(row, Field::Id);
            let (above, own_id) = current
                .map_or((&[][..], ""), |at: usize| (&layout.groups[at][..], &layout.ids.list()[at][..]));
            let is_new = id.is_none_or(|id| layout.ids.find(id).is_none());
            let is_remark = || match place > last {
                true => {
                    is_below_gap
                        || columns.text(row, Field::Assets).is_none()
                            && row.filled().any(|(_, cell)| cell.text().contains(' '))
                }
                false => {
                    row.filled().count() == 1
                        && id.is_some()
                        && rows.get(place + 1).is_some_and(|next| {
                            columns.text(next, Field::Id).is_some_and(|next| Some(next) != id)
                        })
                }
            };
            let remark = || (is_new && !cells.has_numbers(row) && is_remark()).then_some("a remark");
            let passed = cells.is_total(row, above, own_id).then_some("a total").or_else(remark);
            if let Some(what) = passed {
                layout.warnings.push(format!("line {} is taken for {what}, and is not used", row.line));
                continue;
            }
            // A row whose id is lost could be any option's.
            let column = columns.get(Field::Id).expect("the header has been checked");
            let fault = |error| Fault::in_cell(row.line, column.heading, error);
            row.get(column.index)
                .and_then(|cell| cell.damage("id"))
                .map_or(Ok(()), |error| Err(fault(error)))?;
            current = id.map(|id| layout.ids.place(id)).or(current);
            let blank =
                || fault(InvalidInput.at("id", "id is blank", "give one, or remove a row that is no option"));
            layout.groups.resize(layout.ids.list().len(), Vec::new());
            layout.groups[current.ok_or_else(blank)?].push(row);
        }
        Ok(layout)
    }
}

/// Whether the last of an option's `rows` may be the sum of the others, though no label says so for sure.
pub fn may_end_in_total(columns: &Columns, rows: &[&Row]) -> bool {
    let (cells, Some((last, above))) = (Cells(columns), rows.split_last()) else { return false };
    let is_named_so =
        columns.text(last, Field::Assets).is_some_and(|name| has_any(&words(name), "total subtotal"));
    above.len() > 1
        && (is_named_so && cells.is_sum(last, above, Field::Weights) || cells.is_level(last, above))
}

/// Whether a row in a table of assets alone is labelled as the total of those `above`. `has_sum` says whether its
/// weight is the sum of theirs, and theirs make a whole.
pub fn is_total_of(columns: &Columns, row: &Row, above: &[&Row], has_sum: bool) -> bool {
    let label = row.filled().next().map_or(Vec::new(), |(_, cell)| words(cell.text()));
    is_label(&label, "")
        && (has_sum || has_any(&label, "average avg mean sum") || Cells(columns).is_total(row, above, ""))
}

/// A row's cells, before the file's way of writing numbers is known.
struct Cells<'a>(&'a Columns<'a>);

impl Cells<'_> {
    fn number(&self, row: &Row, field: Field) -> Option<f64> {
        let column = self.0.get(field)?;
        rough(row.get(column.index)?, column.is_percent())
    }

    /// Whether the row has a number in a column of numbers, or a formula that should have given one.
    fn has_numbers(&self, row: &Row) -> bool {
        let cells = self.0.iter().filter(|column| !takes_text(column.field));
        cells
            .filter_map(|column| row.get(column.index))
            .any(|cell| rough(cell, false).is_some() || cell.damage("").is_some())
    }

    /// Whether the row is a total. `above` are the rows so far of the option with this `id`.
    fn is_total(&self, row: &Row, above: &[&Row], id: &str) -> bool {
        let is_blank = |field| self.0.text(row, field).is_none();
        // A trade for a named market has no spot, so a blank one marks a total only among options that have theirs.
        let has_spots = self.0.get(Field::Spots).is_some();
        let lacks_spot =
            has_spots && [Field::Spots, Field::Maturity, Field::Expiry].into_iter().all(is_blank);
        if let Some(name) = self.0.text(row, Field::Assets).map(words).filter(|name| is_label(name, id)) {
            let are_sums =
                above.len() > 1 && (self.is_sum(row, above, Field::Spots) || self.is_level(row, above));
            // A word for a total that stands alone may be a company's name.
            let sums_weights = !has_spots && above.len() > 1 && self.is_sum(row, above, Field::Weights);
            return are_sums || has_any(&name, TOTALS) && (name.len() > 1 || lacks_spot || sums_weights);
        }
        let Some(label) =
            row.filled().map(|(_, cell)| words(cell.text())).next().filter(|label| has_any(label, TOTALS))
        else {
            return false;
        };
        let lacks_asset = is_blank(Field::Assets) && self.0.get(Field::Assets).is_some();
        match self.0.text(row, Field::Id).is_some_and(|own| own == id) {
            true => false,
            false if is_label(&label, id) => {
                let is_plain =
                    lacks_asset || is_blank(Field::Spots) || has_any(&label, "total totals subtotal");
                lacks_spot || is_blank(Field::Assets) && is_plain
            }
            false => {
                is_blank(Field::Assets) && is_blank(Field::Strike) && (lacks_asset || is_blank(Field::Spots))
            }
        }
    }

    /// Whether the row's `field` is the sum of those `above`.
    fn is_sum(&self, row: &Row, above: &[&Row], field: Field) -> bool {
        is_near(self.number(row, field), above.iter().map(|row| self.number(row, field)).sum())
    }

    /// Whether the row's spot is the level of the basket `above`, and not merely a spot that all its assets have.
    fn is_level(&self, row: &Row, above: &[&Row]) -> bool {
        let spot = self.number(row, Field::Spots);
        let holding = |row: &&Row| Some(self.number(row, Field::Spots)? * self.number(row, Field::Weights)?);
        is_near(spot, above.iter().map(holding).sum())
            && above.iter().any(|row| self.number(row, Field::Spots) != spot)
    }
}

/// Whether two numbers agree, to the digits that a total is shown with.
fn is_near(shown: Option<f64>, exact: Option<f64>) -> bool {
    shown.zip(exact).is_some_and(|(shown, exact)| (shown - exact).abs() <= 5e-4 * exact.abs())
}
