//! A surface as a grid: expiries along one edge, and strikes along the other.

use super::quotes::{Quote, Quotes};
use super::units::{is_at_the_money, sides};
use crate::book::Fault;
use crate::book::paste::range::{Range, is_time, is_value};
use crate::book::paste::reading::{Reading, listed, refusal};
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::number::rough;
use crate::book::sheet::words::{has_any, words};

/// The expiries and strikes of a grid, whichever edge holds which.
struct Edges<'a> {
    /// The place of the row that heads the columns.
    top: usize,
    /// The column that heads the rows.
    left: usize,
    /// The text where the two edges meet.
    corner: &'a str,
    /// The heading of each other column that is not blank, with the column's place.
    across: Vec<(usize, &'a str)>,
    /// The heading of each row that is below `top` and is not blank, with the row's place.
    down: Vec<(usize, &'a str)>,
}

/// Whether `text` can be an expiry or a strike.
fn is_key(text: &str) -> bool {
    is_value(text) || is_at_the_money(text)
}

/// Whether `text` names a quote by its delta, as `25D put` and `25RR` do.
fn is_delta(text: &str) -> bool {
    let mark = text.trim_start_matches(|c: char| c.is_ascii_digit()).replace(' ', "").to_ascii_lowercase();
    let marks = ["dp", "dc", "dput", "dcall", "p", "c", "rr", "bf", "drr", "dbf"];
    text.starts_with(|c: char| c.is_ascii_digit()) && marks.contains(&&mark[..])
}

fn keys<'a>(edge: &[(usize, &'a str)]) -> Vec<&'a str> {
    edge.iter().map(|&(_, text)| text).filter(|text| is_key(text)).collect()
}

impl<'a> Edges<'a> {
    /// The top edge is the first row with more than half as many numbers as the fullest: a title has fewer.
    fn find(range: &'a Range) -> Option<Self> {
        let count =
            |row: &Row| row.filled().filter(|(_, cell)| is_key(cell.text()) || is_delta(cell.text())).count();
        let most = range.rows.iter().map(count).max()?;
        let is_title = |row: &Row| 2 * count(row) < most || count(row) < 2 && most > 2;
        let top = range.rows.iter().position(|row| count(row) > 0 && !is_title(row))?;
        let (header, body) = (&range.rows[top], &range.rows[top + 1..]);
        let has_keys = |&column: &usize| body.iter().any(|row| is_key(row.cells[column].text()));
        let has_times = |&column: &usize| body.iter().any(|row| is_time(row.cells[column].text()));
        let left = (0..range.width()).find(has_times).or_else(|| (0..range.width()).find(has_keys))?;
        // Text that has lost its first separator has no corner, so each heading stands one column early.
        let last = range.width() - 1;
        let is_early = is_key(header.cells[left].text()) && header.get(last).is_none() && has_keys(&last);
        let heading = |column: usize| (column, header.cells[column - usize::from(is_early)].text());
        let is_used = |&column: &usize| column != left && body.iter().any(|row| row.get(column).is_some());
        let rows = range.rows.iter().enumerate().skip(top + 1).filter(|(_, row)| !row.is_blank());
        Some(Self {
            top,
            left,
            corner: if is_early { "" } else { header.cells[left].text() },
            across: (usize::from(is_early)..=last).filter(is_used).map(heading).collect(),
            down: rows.map(|(place, row)| (place, row.cells[left].text())).collect(),
        })
    }

    /// Whether the expiries head the columns.
    fn has_expiries_across(&self, spot: f64) -> bool {
        let [across, down] = [&self.across, &self.down].map(|edge| keys(edge));
        let has_times = |edge: &[&str]| edge.iter().any(|text| is_time(text));
        if has_times(&across) != has_times(&down) {
            return has_times(&across);
        }
        let [across, down] = [across, down].map(|edge| width_as_strikes(&edge, spot).unwrap_or(f64::MAX));
        down < across
    }
}

/// How widely the numbers of an edge are spread, if they can be strikes: those lie around the `spot`, 100 or 1.
/// Years and days may do so too, but are spread more widely.
fn width_as_strikes(edge: &[&str], spot: f64) -> Option<f64> {
    if edge.iter().any(|text| is_at_the_money(text)) {
        return Some(0.0);
    }
    let number = |text: &&str| rough(&Cell::Text(text.trim_end_matches(['%', ' '])), false);
    let numbers = edge.iter().map(number).collect::<Option<Vec<_>>>().filter(|all| all.len() > 2)?;
    let (low, high) =
        numbers.iter().fold((f64::MAX, 0.0), |(low, high), &each| (each.min(low), each.max(high)));
    let surround = |level: f64| low <= 1.05 * level && high >= 0.95 * level;
    match edge.iter().any(|text| text.contains('%')) {
        true => surround(100.0).then_some(0.0),
        false if surround(spot) || surround(100.0) => Some(high / low),
        // Years lie around 1 more often than strikes do.
        false => surround(1.0).then_some(2.0 * high / low),
    }
}

/// Whether `range` is a grid with several expiries and several strikes, around a corner that holds no value.
pub fn is_in(range: &Range, spot: f64) -> bool {
    let Some(edges) = Edges::find(range).filter(|edges| !is_value(edges.corner)) else { return false };
    let both = [&edges.across, &edges.down].map(|edge| keys(edge));
    let is_known =
        |edge: &Vec<&str>| edge.iter().any(|text| is_time(text)) || width_as_strikes(edge, spot).is_some();
    both.iter().all(|edge| edge.len() > 1) && both.iter().any(is_known) || is_by_delta(&edges)
}

/// Whether the grid is headed by deltas, beside its expiries.
fn is_by_delta(edges: &Edges) -> bool {
    let both = [&edges.across, &edges.down];
    let count = both.iter().filter(|edge| edge.iter().any(|(_, text)| is_time(text))).count();
    let has_marks = both.iter().any(|edge| edge.iter().any(|(_, text)| is_delta(text)));
    let has_corner = has_any(&words(edges.corner), "delta deltas");
    // A delta such as 25D looks like a tenor.
    let has_money = both.iter().any(|edge| edge.iter().any(|(_, text)| is_at_the_money(text)));
    count > 0 && (has_marks || has_corner) || count == 2 && has_money
}

/// The quotes of the grid in `range`.
pub fn quotes<'a>(range: &'a Range, spot: f64, reading: &mut Reading) -> Result<Quotes<'a>, Fault> {
    let no_edges = || {
        refusal(
            "the range has no row of strikes or expiries above its volatilities",
            "copy the grid with its expiries and its strikes",
        )
    };
    let edges = Edges::find(range).ok_or_else(no_edges)?;
    if is_by_delta(&edges) {
        return Err(refusal(
            "the grid is headed by deltas",
            "give strikes, as prices or in percent of the spot",
        ));
    }
    if keys(&edges.across).is_empty() {
        return Err(no_edges());
    }
    let directions = [("Down the rows", false), ("Across the columns", true)];
    let is_across = reading.decide("Expiries run", &directions, edges.has_expiries_across(spot));
    if range.rows[..edges.top].iter().any(|row| !row.is_blank()) {
        reading.remarks.push("The title above the grid is not used.".into());
    }
    let unused = edges.across.iter().chain(&edges.down).map(|&(_, text)| text).filter(|text| !is_key(text));
    let unused = Vec::from_iter(unused.map(|text| if text.is_empty() { "(blank)" } else { text }));
    if !unused.is_empty() {
        reading.hints.push(format!("Not used, since they are no expiry or strike: {}.", listed(&unused)));
    }
    if is_value(edges.corner) && edges.left == 0 {
        reading.hints.push("The first row and the first column are read as strikes and expiries.".into());
    }
    let mut all = Vec::new();
    for &(row, down) in edges.down.iter().filter(|(_, text)| is_key(text)) {
        for &(column, across) in edges.across.iter().filter(|(_, text)| is_key(text)) {
            let (row, (expiry, strike)) =
                (&range.rows[row], if is_across { (across, down) } else { (down, across) });
            let quote = |cell: &'a Cell| Quote {
                line: row.line,
                expiry,
                strike,
                sides: sides(cell.text()),
                sign: None,
            };
            all.extend(row.get(column).map(quote));
        }
    }
    // A percent sign in the corner may belong to the strikes or to the volatilities, so the numbers decide.
    Ok(Quotes { all, expiry_heading: edges.corner, strike_heading: "", vol_heading: "" })
}
