//! Reads a correlation matrix that is headed by asset names. Either half of it is enough.

use super::cells::{Row, TOP_ROWS};
use super::number::{Decimal, Evidence, rough};
use super::pairs::{Pairs, correlation};
use crate::book::{Fault, NamedMatrix, Names};
use pricer_core::error::{ErrorKind::InvalidInput, Quoted};

fn invalid(line: usize, cause: String, remedy: &str) -> Fault {
    Fault::on_line(line, InvalidInput.at("correlation", cause, remedy))
}

/// The column of the rows' names, if the row below `heading` starts with one of its names.
fn label_column(heading: &Row, below: &Row) -> Option<usize> {
    let (column, label) = below.filled().next()?;
    heading.filled().any(|(_, name)| Names::are_one(name.text(), label.text())).then_some(column)
}

/// The place of a list of pairs, or of a matrix's row of names.
pub fn find_correlations(rows: &[Row]) -> Option<usize> {
    Pairs::find(rows).map(|pairs| pairs.top).or_else(|| find_names(rows))
}

/// The place of the row of names: the first that heads named rows, or as many rows as it has names.
fn find_names(rows: &[Row]) -> Option<usize> {
    (0..rows.len().saturating_sub(1).min(TOP_ROWS)).find(|&place| {
        let (names, below) = (rows[place].filled().count(), rows.len() - place - 1);
        // Only the top of a long file is shown to this function while its separator is sought.
        let square = names == below || (rows.len() == TOP_ROWS && names > below.max(20));
        names >= 2 && (square || label_column(&rows[place], &rows[place + 1]).is_some())
    })
}

/// The matrix, or the list of pairs, in `rows`. Rows without names are in the order of the columns.
/// If `percent`, a matrix's plain numbers are percentages.
pub fn read_matrix(rows: &[Row], decimal: Option<Decimal>, percent: bool) -> Result<NamedMatrix, Fault> {
    if let Some(pairs) = Pairs::find(rows) {
        return pairs.read(rows, decimal);
    }
    let top = find_names(rows).ok_or_else(|| {
        invalid(
            0,
            "no matrix was found".into(),
            "give a row of asset names, and below it a row for each of them; or two names and a number on each row",
        )
    })?;
    let (heading, rows) = (&rows[top], &rows[top + 1..]);
    // A footer has no numbers.
    let last = rows.iter().rposition(|row| {
        row.filled().nth(1).is_some() || row.filled().any(|(_, cell)| rough(cell, false).is_some())
    });
    let rows = &rows[..=last.unwrap_or(0)];
    let labels = label_column(heading, &rows[0]);
    let names_a_row = |column: usize, name: &str| {
        rows.iter().any(|row| row.get(column).is_some_and(|label| Names::are_one(label.text(), name)))
    };
    // The corner holds a caption or nothing, unless the names start there, as R writes them.
    let is_caption =
        |column: usize, name: &str| labels.is_some_and(|at| column <= at && !names_a_row(at, name));
    let mut headed: Vec<_> =
        heading.filled().filter(|(column, name)| !is_caption(*column, name.text())).collect();
    let shift = usize::from(labels.is_some() && labels == headed.first().map(|&(column, _)| column));
    // A column of remarks has words and no numbers, and no row has its name.
    let is_remarks = |column: usize, name: Option<&str>| {
        let cells = || rows.iter().filter_map(|row| row.get(column));
        cells().all(|cell| rough(cell, false).is_none() && cell.damage("").is_none())
            && cells().next().is_some()
            && labels.zip(name).is_none_or(|(at, name)| !names_a_row(at, name))
    };
    let (last_label, width) =
        (labels.unwrap_or(0), rows.iter().map(|row| row.cells.len()).max().unwrap_or(0));
    let name_of = |column: usize| heading.get(column - shift).map(|name| name.text());
    let remarks =
        Vec::from_iter((last_label + 1..width).filter(|&column| is_remarks(column, name_of(column))));
    headed.retain(|(column, _)| remarks.binary_search(&(column + shift)).is_err());
    let names: Vec<String> = headed.iter().map(|(_, name)| name.text().to_string()).collect();
    let mut matrix = NamedMatrix::new(&names).map_err(|error| Fault::on_line(heading.line, error))?;

    let (mut cells, mut evidence) = (Vec::new(), Evidence::default());
    for (place, row) in rows.iter().enumerate() {
        let label = labels.map(|column| row.get(column).map_or("", |cell| cell.text()));
        let i = label.map_or(Some(place), |label| matrix.names().find(label)).filter(|&i| i < names.len());
        let unknown = || {
            invalid(
                row.line,
                format!("the row {} heads no column", Quoted(label.unwrap_or(""))),
                "spell its name as the header does",
            )
        };
        let i = i.ok_or_else(unknown)?;
        for (column, cell) in row
            .filled()
            .filter(|&(column, _)| Some(column) != labels && remarks.binary_search(&column).is_err())
        {
            let j = headed.binary_search_by_key(&column, |&(column, _)| column + shift);
            let j = j.map_err(|_| {
                let remedy = "start each row with its asset's name, as the header spells it";
                invalid(row.line, format!("{} stands under no name", Quoted(cell.text())), remedy)
            })?;
            evidence.observe(row.line, &names[j], cell);
            cells.push((row.line, i, j, cell));
        }
    }
    let decimal = decimal.map_or_else(|| evidence.decimal_mark(), Ok)?;
    for (line, i, j, cell) in cells {
        correlation(cell, decimal, percent)
            .and_then(|value| matrix.set(i, j, value))
            .map_err(|error| Fault::in_cell(line, &names[j], error))?;
    }
    Ok(matrix)
}
