//! The table of fields: each one's name, shape, unit, limits, headings and help, written once.
//!
//! The JSON, JS and spreadsheet readers work from it. `scripts/fields.js` writes it out for the
//! package's types and the page's forms.

mod limits;
mod table;
mod term_sheet;

pub use limits::{check_assets, check_length};
pub(crate) use limits::{check_times, check_until, past_maturity};
pub use table::TABLE;

/// A field of the option record, one that a book adds to it, or a part of one that has its own column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the table has each one's help")]
pub enum Field {
    Id,
    Kind,
    Payoff,
    Strike,
    Maturity,
    Rate,
    Spots,
    Weights,
    Vols,
    Dividends,
    Correlation,
    Initial,
    Average,
    Quanto,
    Exercise,
    Barrier,
    Notional,
    Observations,
    Coupon,
    Autocall,
    Redemption,
    Funding,
    Settlement,
    Assets,
    Quantity,
    Price,
    Expiry,
    AverageOf,
    AverageStart,
    PastFixings,
    CashDividends,
    Smile,
    QuantoRate,
    QuantoVol,
    QuantoCorrelation,
    Side,
    Multiplier,
    Currency,
    Level,
    AssetType,
    Knock,
    Lower,
    Upper,
    Monitoring,
    Rebate,
    Touched,
    CouponAmount,
    CouponLevel,
    Memory,
    Missed,
    CallLevel,
    CallPremium,
    Participation,
    Above,
    Bonus,
    RedemptionStrike,
    Gearing,
    Floor,
    Cap,
}

/// What a field's value looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Any text.
    Text,
    /// One of these words, in any letter case. The first is the default.
    Choice(&'static [&'static str]),
    /// One number.
    Number,
    /// One number, or a curve.
    NumberOrCurve,
    /// One number per asset.
    List,
    /// One entry per asset, or one for all. Each is a number, times with the list of this name, or another form
    /// that its field takes.
    NumberOrList(&'static str),
    /// One number, a matrix or a chain.
    Correlation,
    /// An average's fixings.
    Average,
    /// A currency, or none, per asset.
    Quanto,
    /// One of [`EXERCISES`], or times.
    Exercise,
    /// One text per asset.
    Names,
    /// An object, each of whose keys is a field of its own: see [`Field::parts`].
    Parts,
    /// One number for all of a note's observations, or a list with one for each.
    Each,
    /// True or false.
    Flag,
    /// Times, a count of even steps, or one of these words.
    Schedule(&'static [&'static str]),
}

/// What a field's numbers count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// The basket's currency, whose sign may stand beside the number.
    Money,
    /// Years from today.
    Years,
    /// A fraction, which may be written as a percentage.
    Fraction,
    /// A plain count, or no number at all.
    None,
}

/// One row of the table.
pub struct Spec {
    /// The field that it describes.
    pub field: Field,
    /// In JSON and JS.
    pub name: &'static str,
    /// What its value looks like.
    pub shape: Shape,
    /// Whether every record must give it.
    pub required: bool,
    /// The unit of the field's numbers.
    pub unit: Unit,
    /// The least and the greatest number allowed.
    pub limits: [f64; 2],
    /// The field's headings in a spreadsheet, as letters alone. Where a file has two, the earlier one is read.
    pub headings: &'static str,
    /// One line for a user, which [`Field::help`] gives.
    help: &'static str,
}

/// The most assets in one basket.
pub const MAX_ASSETS: usize = 1000;

/// The most assets in a best-of or a worst-of.
pub const MAX_EXTREME_ASSETS: usize = 50;

/// The most assets with early exercise.
pub const MAX_EARLY_ASSETS: usize = 20;

/// The most dates × assets on a path of the simulation for early exercise.
pub const MAX_DRAWS: usize = 2700;

/// The most assets with a barrier, in a note, or under local volatility.
pub const MAX_WATCHED_ASSETS: usize = 20;

/// The most dates × assets that every path of a barrier option or a note must hold.
pub const MAX_WATCHED_DRAWS: usize = 20_000;

/// The dates in a year on which a `daily` barrier is watched.
pub const BUSINESS_DAYS: f64 = 252.0;

/// The most assets in an option that has a smile.
pub const MAX_SMILE_ASSETS: usize = 100;

/// The fewest and the most quotes in a smile.
pub const QUOTES: [usize; 2] = [3, 2000];

/// The most expiries in a surface.
pub const MAX_EXPIRIES: usize = 100;

/// The largest `vol × √years` of any one quote.
pub const MAX_QUOTED_DEVIATION: f64 = 10.0;

/// The largest `vol × √maturity` with early exercise, a smile or a barrier, in a note, and in a best-of or a worst-of on three assets or more.
pub const MAX_DEVIATION: f64 = 5.0;

/// The words that `exercise` takes. The first is the default.
pub const EXERCISES: [&str; 2] = ["european", "american"];

/// The word that `dividends` takes for the price of a future.
pub const FUTURE: &str = "future";

/// The most fixings in an average, past ones included: every day for ten years.
pub const MAX_FIXINGS: usize = 4000;

/// The most assets in a basket that is averaged.
pub const MAX_AVERAGED_ASSETS: usize = 250;

/// The most times in a curve or a list of cash dividends, and in all of an option's curves of volatilities.
pub const MAX_TIMES: usize = 1000;

/// The table without its help, so that a program which shows no help does not hold it.
static ROWS: [Spec; TABLE.len()] = {
    let (mut rows, mut row) = (TABLE, 0);
    while row < rows.len() {
        assert!(rows[row].field as usize == row, "the table is in the order of `Field`");
        rows[row].help = "";
        row += 1;
    }
    rows
};

/// The fields of the option record.
pub const RECORD: &[Spec] = ROWS.split_at(Field::Assets as usize).0;

/// The keys of a barrier, and of a note's coupon, autocall and redemption.
pub const TERM_PARTS: &[Spec] = ROWS.split_at(Field::Knock as usize).1;

/// The fields of an option in a book of JSON.
pub const BOOK_ENTRY: &[Spec] = ROWS.split_at(Field::Expiry as usize).0;

impl Field {
    /// The field's row of the table.
    #[inline(always)]
    pub fn spec(self) -> &'static Spec {
        &ROWS[self as usize]
    }

    /// One line on the field, for a user.
    pub fn help(self) -> &'static str {
        TABLE[self as usize].help
    }

    /// The field's name in JSON and JS.
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The field's usual heading in a spreadsheet.
    pub fn heading(self) -> &'static str {
        match self.name().contains(' ') {
            true => self.name(),
            false => self.spec().headings.split(' ').next().unwrap_or_default(),
        }
    }

    /// The fields that are the keys of this one. Each has a name such as `coupon.amount`.
    pub fn parts(self) -> impl Iterator<Item = Self> {
        TERM_PARTS.iter().map(|spec| spec.field).filter(move |part| part.owner() == self)
    }

    /// The field of the record that this one is a key of, or else this field itself.
    pub fn owner(self) -> Self {
        let name = self.name().split_once('.').map(|(owner, _)| owner);
        RECORD.iter().find(|spec| Some(spec.name) == name).map_or(self, |spec| spec.field)
    }

    /// The field's key within its [`Self::owner`].
    pub fn key(self) -> &'static str {
        self.name().rsplit('.').next().unwrap_or_default()
    }

    /// The words that it takes, if it is a choice.
    pub fn choices(self) -> &'static [&'static str] {
        match self.spec().shape {
            Shape::Choice(words) | Shape::Schedule(words) => words,
            _ => &[],
        }
    }
}

impl Shape {
    /// What an error asks for.
    pub fn wanted(self) -> String {
        match self {
            Self::Text => "text".into(),
            Self::Choice(words) => format!("\"{}\"", words.join("\" or \"")),
            Self::Number => "a number".into(),
            Self::List => "a list with one number per asset".into(),
            Self::NumberOrCurve => "a number, or {\"times\": [...], \"values\": [...]}".into(),
            Self::NumberOrList(key) => {
                let others = match self == Field::Dividends.spec().shape {
                    true => ", a curve of yields or \"future\"",
                    false => ", a smile or a surface",
                };
                format!(
                    "one number, or a list with one per asset; each may be {{\"times\": [...], \"{key}\": [...]}}{others}"
                )
            }
            Self::Average => "{\"times\": [...]} or {\"count\": 12}".into(),
            Self::Exercise => "\"european\", \"american\" or {\"times\": [...]}".into(),
            Self::Quanto => "a list with, per asset, null or {\"rate\", \"vol\", \"correlation\"}".into(),
            Self::Correlation => "one number, a matrix as a list of rows, or {\"chain\": [...]}".into(),
            Self::Parts => "an object".into(),
            Self::Each => "one number, or a list with one for each observation".into(),
            Self::Flag => "true or false".into(),
            Self::Schedule(words) => {
                let words = String::from_iter(words.iter().map(|word| format!("\"{word}\", ")));
                format!("{words}{{\"times\": [...]}} or {{\"count\": 12}}")
            }
            Self::Names => "a list of names, each in quotes".into(),
        }
    }
}
