//! Reads the cells of one option's terms, and puts the terms into its record.

use super::phrases::{Product, flag};
use super::term::Term;
use super::units::{Unit, Units, parts, term_in_note};
use crate::book::sheet::cells::{Cell, Row};
use crate::book::sheet::column::Column;
use crate::book::sheet::group::Group;
use crate::book::sheet::unread::{gives_term, is_absent};
use crate::book::{Currency, Fault};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::{ErrorKind, Figure, Phrase, Quoted};
use pricer_core::record::{Datum, Field, Record};

/// A level with no percent sign may be a price if it is within these multiples of the asset's initial price.
const LIKE_A_PRICE: [f64; 2] = [0.4, 1.25];

/// No level that is written without a percent sign is taken to be higher than this.
const HIGHEST_LEVEL: f64 = 3.0;

/// The ratios in a cell's list, where an entry such as `-` is `None`.
pub type Ratios = Vec<Option<f64>>;

/// What the kind of the `group`'s option, or its type of note, says beyond `call` or `put`.
fn product(group: &Group) -> Result<Product, Fault> {
    let named = |row: &Row| Ok(group.reader.text(row, Field::Kind).and_then(Product::named));
    let (kind, mut product) = (group.shared(Field::Kind)?, group.agreed(Field::Kind, &named)?);
    let bare = Product { kind: Kind::Note, ..Product::default() };
    for given in cells(group, Term::NoteType, true) {
        let own = Product::named(given.cell.text()).filter(|own| own.kind == Kind::Note);
        match (own, product) {
            (None, Some(Product { kind: Kind::Note, .. })) => {
                return Err(given.refusal(
                    ErrorKind::Unsupported,
                    "",
                    "give a type such as Phoenix, autocallable or note",
                ));
            }
            (None, _) => {}
            (Some(_), None) if kind.is_none() => product = own,
            (Some(own), Some(known)) if known == own || known == bare => product = Some(own),
            (Some(own), Some(known)) if own == bare && known.kind == Kind::Note => {}
            _ => {
                return given
                    .refuse(", but another cell gives another kind", "leave call or put blank for a note");
            }
        }
    }
    Ok(product.unwrap_or_default())
}

/// The kind of the `group`'s option.
pub fn kind(group: &Group) -> Result<Kind, Fault> {
    let written = group.shared(Field::Kind)?.map(|place| Kind::ALL[place as usize]);
    written.map_or_else(|| Ok(product(group)?.kind), Ok)
}

/// The `group`'s cells for a `term`, except those that say that the term does not apply.
fn cells<'a>(group: &'a Group<'a>, term: Term, is_note: bool) -> impl Iterator<Item = Given<'a>> {
    let holds =
        move |column: &&Column| Some(term) == if is_note { term_in_note(column) } else { column.term };
    let cells = group.reader.columns.iter().filter(holds).flat_map(move |column| {
        let rows = group.rows.iter();
        rows.filter_map(move |row| Some(Given { term, column, cell: row.get(column.index)?, line: row.line }))
    });
    cells.filter(move |given| matches!(term, Term::Memory | Term::Touched) || !is_absent(given.cell))
}

/// Gives the `record` the payoff that its kind names, as `Worst-of Phoenix` does.
pub fn settle_payoff(group: &Group, record: &mut Record) -> Result<(), Fault> {
    let Some(payoff) = product(group)?.payoff else { return Ok(()) };
    if group.shared(Field::Payoff)?.is_some() && record.payoff != payoff {
        let fault = format!("is {}, but the kind says {}", record.payoff.name(), payoff.name());
        return group.reader.refuse(group.rows[0], Field::Payoff, &fault, "make them agree");
    }
    record.payoff = payoff;
    Ok(())
}

/// Adds to the `record` the terms of a barrier or of a note that the `group`'s rows give, and to `notes` any doubts.
pub fn read(group: &Group, units: &Units, record: &mut Record, notes: &mut Vec<Phrase>) -> Result<(), Fault> {
    let product = product(group)?;
    if product == Product::default() && group.reader.columns.iter().all(|column| column.term.is_none()) {
        return Ok(());
    }
    let mut reading = Reading { group, units, product, record, notes };
    if reading.is_note() {
        return reading.note();
    }
    let is_foreign = |term: &Term| term.is_of_note() && !term.is_unread_in_options();
    let foreign = group.reader.columns.iter().filter_map(|column| column.term).filter(is_foreign);
    if let Some(given) = foreign.flat_map(|term| reading.cells(term)).find(|given| gives_term(given.cell)) {
        let remedy = "leave the cell blank, or give the kind \"note\"; an option's barrier has its dates under \"monitoring\"";
        return Err(given.refusal(ErrorKind::Unsupported, ", a term that is priced only in a note", remedy));
    }
    reading.barrier()
}

/// One option, while its terms are read.
pub struct Reading<'a> {
    pub group: &'a Group<'a>,
    units: &'a Units,
    /// What the option's kind says beyond `call` or `put`.
    pub product: Product,
    pub record: &'a mut Record,
    notes: &'a mut Vec<Phrase>,
}

/// A cell that gives a term.
#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub term: Term,
    pub column: &'a Column<'a>,
    pub cell: &'a Cell<'a>,
    line: usize,
}

impl Given<'_> {
    /// The term's name and the cell's text, with which a message begins.
    pub fn stated(&self) -> String {
        format!("{} is {}", self.term.name(), Quoted(self.cell.text()))
    }

    /// The refusal of the cell. The `fault` follows the cell's text.
    pub fn refusal(&self, kind: ErrorKind, fault: &str, remedy: impl Into<Phrase>) -> Fault {
        let error = kind.at(self.term.field().owner().name(), self.stated() + fault, remedy);
        Fault::in_cell(self.line, self.column.heading, error)
    }

    /// Refuses the cell as invalid. The `fault` follows the cell's text.
    pub fn refuse<T>(&self, fault: &str, remedy: impl Into<Phrase>) -> Result<T, Fault> {
        Err(self.refusal(ErrorKind::InvalidInput, fault, remedy))
    }
}

impl<'a> Reading<'a> {
    pub fn is_note(&self) -> bool {
        self.record.kind == Kind::Note
    }

    /// Whether the initial prices are today's, as they are on the day that a note is issued.
    pub fn is_new(&self) -> bool {
        self.record.initial.is_none() || self.record.initial == self.record.spots
    }

    /// The basket's level at today's spots, if each asset is measured against an `initial` price or against none.
    pub fn level(&self, initial: Option<&[f64]>) -> f64 {
        let (payoff, spots) = (self.record.payoff, self.record.spots.as_deref().unwrap_or_default());
        let usual = || vec![payoff.default_weight(spots.len()); spots.len()];
        let weights = self.record.weights.clone().unwrap_or_else(usual);
        let holding = |asset: usize| {
            let units = if payoff == Payoff::Geometric { 1.0 } else { weights[asset] };
            units * spots[asset] / initial.map_or(1.0, |initial| initial[asset])
        };
        payoff.level(&Vec::from_iter((0..spots.len()).map(holding)), &weights)
    }

    /// Adds a note to the option's result.
    pub fn doubt(&mut self, doubt: impl Into<Phrase>) {
        self.notes.push(doubt.into());
    }

    /// Sets a field of the record.
    pub fn set(&mut self, field: Field, datum: Datum) -> Result<(), Fault> {
        self.record.set(field, datum).map_err(|error| Fault::on_line(self.group.rows[0].line, error))
    }

    /// Whether the record has a field.
    pub fn has(&self, field: Field) -> bool {
        self.record.terms.get(field).is_some()
    }

    /// Gives the record a `field` that has keys, so that the record is refused unless it gets the keys that it needs.
    pub fn require(&mut self, field: Field) -> Result<(), Fault> {
        if self.has(field) { Ok(()) } else { self.set(field, Datum::Object(Vec::new())) }
    }

    /// The option's cells for a `term`, except those that say that the term does not apply.
    pub fn cells(&self, term: Term) -> impl Iterator<Item = Given<'a>> + use<'a> {
        cells(self.group, term, self.is_note())
    }

    /// What `read` makes of a `term`, on which all of the option's cells for it must agree; and the first such cell.
    pub fn agreed<T: PartialEq>(
        &self,
        term: Term,
        read: impl Fn(&Given) -> Result<T, Fault>,
    ) -> Result<Option<(T, Given<'a>)>, Fault> {
        let mut cells = self.cells(term);
        let Some(first) = cells.next() else { return Ok(None) };
        let value = read(&first)?;
        for other in cells {
            if read(&other)? != value {
                let [heading, text] = [first.column.heading, first.cell.text()].map(Quoted);
                let fault = format!(", but {heading} on line {} is {text}", first.line);
                return other.refuse(&fault, "an option has one, for all of its assets");
            }
        }
        Ok(Some((value, first)))
    }

    /// A `term` that is yes or no, unless it is blank.
    pub fn flag(&self, term: Term) -> Result<Option<(bool, Given<'a>)>, Fault> {
        self.agreed(term, |given| match flag(given.cell.text()) {
            Some(flag) => Ok(flag),
            None if is_absent(given.cell) => Ok(false),
            None => given.refuse("", "give yes or no"),
        })
    }

    /// A `term` that is an amount of money. The `unit` completes a remedy.
    pub fn amount(&self, term: Term, unit: &str) -> Result<Option<(f64, Given<'a>)>, Fault> {
        self.agreed(term, |given| {
            let is_percent = given.column.is_percent() || given.cell.text().contains('%');
            match self.group.reader.decimal.read(given.cell, false) {
                _ if is_percent => given.refuse(", a percentage", format!("give an amount {unit}")),
                Some(amount) => Ok(amount),
                None => given.refuse("", format!("give a number {unit}")),
            }
        })
    }

    /// A note's `term` that is one ratio, or a list of ratios.
    pub fn ratios(&mut self, term: Term) -> Result<Option<(Ratios, Given<'a>)>, Fault> {
        let found: Option<(Vec<_>, _)> = self.agreed(term, |given| {
            let entry = |part: &Cell| (!is_absent(part)).then(|| self.ratio_in(given, part)).transpose();
            parts(given.cell).iter().map(entry).collect()
        })?;
        if let Some((_, given)) = &found {
            self.doubt_unit(given);
        }
        Ok(found)
    }

    /// A note's `term` that is one ratio.
    pub fn ratio(&mut self, term: Term) -> Result<Option<(f64, Given<'a>)>, Fault> {
        let Some((ratios, given)) = self.ratios(term)? else { return Ok(None) };
        match ratios[..] {
            [Some(ratio)] => Ok(Some((ratio, given))),
            _ => given.refuse("", "give one number"),
        }
    }

    fn ratio_in(&self, given: &Given, part: &Cell) -> Result<f64, Fault> {
        let (term, has_sign) = (given.term, part.text().contains('%'));
        let whole = if term.is_level() { "the initial level, as in 70%" } else { "the notional, as in 5%" };
        let remedy = || format!("write it with a percent sign, as a share of {whole}");
        let unit = self.units.get(given.column);
        let ratio = self.group.reader.decimal.read(part, matches!(unit, Unit::Percent));
        let is_money = given.column.currency.is_some() || Currency::split(part.text()).is_some();
        // Exports write 0 where a term does not apply, and a trigger of 0 would call the note at once.
        let is_never_zero = term.is_level() && term != Term::CouponLevel || term.field() == Field::Cap;
        match (ratio, unit) {
            (None, _) => given.refuse("", remedy() + "; put \";\" between the entries of a list"),
            _ if is_money => given.refuse(", an amount of money", remedy()),
            (Some(0.0), _) if is_never_zero => {
                given.refuse("", "leave the cell blank if the note has no such term")
            }
            (Some(ratio), _) if has_sign || ratio == 0.0 => Ok(ratio),
            (_, Unit::Unsure(reason)) => given.refuse(&format!(", and {reason}"), remedy()),
            (Some(ratio), _) if term.is_level() && ratio > HIGHEST_LEVEL => {
                given.refuse(", which looks like a price", remedy())
            }
            (Some(ratio), _) => Ok(ratio),
        }
    }

    /// Notes a plain number that may be a price, or a fraction under a heading that says percent.
    fn doubt_unit(&mut self, given: &Given) {
        let plain = parts(given.cell).into_iter().filter(|part| !part.text().contains('%'));
        let numbers = plain.filter_map(|part| self.group.reader.decimal.read(&part, false));
        let (Some(number), Some([largest_fraction, _])) = (numbers.reduce(f64::max), given.term.sure_sizes())
        else {
            return;
        };
        let whole = if matches!(self.units.get(given.column), Unit::Percent) { 100.0 } else { 1.0 };
        let is_doubted = match self.record.initial.as_deref().or(self.record.spots.as_deref()) {
            _ if given.column.is_percent() => number > 0.0 && number <= largest_fraction,
            Some(&[price]) if given.term.is_level() && price != whole => {
                (LIKE_A_PRICE[0]..=LIKE_A_PRICE[1]).contains(&(number / price))
            }
            _ => false,
        };
        if is_doubted {
            let other = if given.column.is_percent() { "a fraction" } else { "a price" };
            let percent = Figure(number * (100.0 / whole));
            self.doubt(format!(
                "{}, which is read as {percent}% and not as {other}; a percent sign in the cell settles it",
                given.stated()
            ));
        }
    }
}
