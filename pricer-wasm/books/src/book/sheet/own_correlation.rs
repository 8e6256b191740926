//! The correlation on an option's own rows: one number, a matrix, or a chain.

use super::column::{Column, Pairing};
use super::group::Group;
use crate::book::Fault;
use pricer_core::error::ErrorKind::InvalidInput;
use pricer_core::market::CorrelationForm;
use pricer_core::record::{Field, check_assets};

impl Group<'_> {
    /// The option's correlation, in the one form that its rows give. Either half of a matrix is enough.
    pub(super) fn correlation(&self) -> Result<Option<CorrelationForm>, Fault> {
        let (count, flat) = (self.rows.len(), self.shared(Field::Correlation)?);
        let (mut matrix, mut chain) = (Vec::new(), Vec::new());
        let is_paired = |column: &&Column| column.pairing.is_some();
        for column in self.reader.columns.iter().filter(is_paired) {
            for (asset, row) in self.rows.iter().enumerate() {
                let Some(value) = self.reader.number_in(row, column)? else { continue };
                let refuse = |cause: &str, remedy: &str| {
                    Err(Fault::in_cell(
                        row.line,
                        column.heading,
                        InvalidInput.at("correlation", cause, remedy),
                    ))
                };
                check_assets("spots", count)?;
                let (entries, length, place) = match column.pairing {
                    Some(Pairing::With(other)) if other <= count => {
                        (&mut matrix, count * count, asset * count + other - 1)
                    }
                    Some(Pairing::WithNext) if asset + 1 < count => (&mut chain, count - 1, asset),
                    _ => {
                        return refuse(
                            "the correlation is with an asset that the option lacks",
                            "leave the cell blank",
                        );
                    }
                };
                entries.resize(length, None);
                let is_repeated = entries[place].replace(value).is_some();
                if is_repeated || flat.is_some() || !(matrix.is_empty() || chain.is_empty()) {
                    return refuse(
                        "the correlation is given twice",
                        "give one number, one matrix or one chain",
                    );
                }
            }
        }
        let entry = |place: usize| {
            let (row, column) = (place / count, place % count);
            matrix[place].or(matrix[column * count + row]).or((row == column).then_some(1.0))
        };
        let form = match (matrix.len(), chain.len()) {
            (0, 0) => return Ok(flat.map(CorrelationForm::Flat)),
            (0, _) => chain.into_iter().collect::<Option<_>>().map(CorrelationForm::Chain),
            (length, _) => (0..length).map(entry).collect::<Option<_>>().map(CorrelationForm::Matrix),
        };
        let blank = InvalidInput.at(
            "correlation",
            "the option's correlations have a blank",
            "give one for each pair",
        );
        form.map(Some).ok_or(Fault::on_line(self.rows[0].line, blank))
    }
}
