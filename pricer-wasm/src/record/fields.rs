//! The table of fields: each one's name, shape, unit, limits, headings and help, written once.
//!
//! The JSON, JS and spreadsheet readers work from it. `scripts/fields.js` writes it out for the
//! package's types and the page's forms.

/// A field of the option record, or one that a book adds to it.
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
    Assets,
    Quantity,
    Price,
    Expiry,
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
    /// One number per asset.
    List,
    /// Likewise, or one number for all.
    NumberOrList,
    /// One number, a matrix or a chain.
    Correlation,
    /// One text per asset.
    Names,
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
    /// Of its numbers.
    pub unit: Unit,
    /// The least and the greatest number allowed.
    pub limits: [f64; 2],
    /// Its headings in a spreadsheet, as letters alone. Where a file has two, the earlier one is read.
    pub headings: &'static str,
    /// One line for a user.
    pub help: &'static str,
}

/// The most assets in one basket.
pub const MAX_ASSETS: usize = 1000;

/// Far past any money, and small enough that no product of a weight and a spot overflows.
const HUGE: f64 = 1e100;

const PLAIN: Spec = Spec {
    field: Field::Id,
    name: "",
    shape: Shape::Number,
    required: false,
    unit: Unit::None,
    limits: [f64::MIN, f64::MAX],
    headings: "",
    help: "",
};

/// Every field, in the order of [`Field`]. The record's own come first.
pub const TABLE: [Spec; 15] = [
    Spec {
        field: Field::Id,
        name: "id",
        shape: Shape::Text,
        headings: "id optionid tradeid dealid basketid option trade deal basket",
        help: "Any text, given back unchanged.",
        ..PLAIN
    },
    Spec {
        field: Field::Kind,
        name: "kind",
        shape: Shape::Choice(&["call", "put"]),
        headings: "kind callput putcall optiontype cp right type",
        help: "Default: `call`.",
        ..PLAIN
    },
    Spec {
        field: Field::Payoff,
        name: "payoff",
        shape: Shape::Choice(&["arithmetic", "geometric"]),
        headings: "payoff payofftype",
        help: "On `sum weight × spot` (the default), or on `product spot ^ weight`.",
        ..PLAIN
    },
    Spec {
        field: Field::Strike,
        name: "strike",
        required: true,
        unit: Unit::Money,
        limits: [0.0, HUGE],
        headings: "strike strikeprice exerciseprice k",
        help: "In the basket's currency.",
        ..PLAIN
    },
    Spec {
        field: Field::Maturity,
        name: "maturity",
        required: true,
        unit: Unit::Years,
        limits: [0.0, 100.0],
        headings: "maturity timetomaturity timetoexpiry tenor ttm t",
        help: "Years to expiry.",
        ..PLAIN
    },
    Spec {
        field: Field::Rate,
        name: "rate",
        required: true,
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "rate interestrate riskfreerate riskfree r",
        help: "Continuously compounded, per year.",
        ..PLAIN
    },
    Spec {
        field: Field::Spots,
        name: "spots",
        shape: Shape::List,
        required: true,
        unit: Unit::Money,
        limits: [1e-100, HUGE],
        headings: "spot spots spotprice underlyingprice assetprice s",
        help: "Each asset's price today.",
    },
    Spec {
        field: Field::Weights,
        name: "weights",
        shape: Shape::List,
        unit: Unit::Fraction,
        limits: [0.0, HUGE],
        headings: "weight weights units",
        help: "Units held of each asset. Default: `1 / assets` each.",
        ..PLAIN
    },
    Spec {
        field: Field::Vols,
        name: "vols",
        shape: Shape::NumberOrList,
        required: true,
        unit: Unit::Fraction,
        limits: [0.0, 5.0],
        headings: "vol vols volatility volatilities sigma impliedvol impliedvolatility iv",
        help: "Per square root of a year.",
    },
    Spec {
        field: Field::Dividends,
        name: "dividends",
        shape: Shape::NumberOrList,
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "dividend dividends dividendyield divyield div yield q",
        help: "Continuous yields, per year. Default: 0.",
        ..PLAIN
    },
    Spec {
        field: Field::Correlation,
        name: "correlation",
        shape: Shape::Correlation,
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "correlation correl corr",
        help: "Between the assets' returns. Required above one asset.",
        ..PLAIN
    },
    Spec {
        field: Field::Assets,
        name: "assets",
        shape: Shape::Names,
        headings: "asset assets ticker symbol underlying underlier assetname stock name",
        help: "One name per spot.",
        ..PLAIN
    },
    Spec {
        field: Field::Quantity,
        name: "quantity",
        // More than anybody holds, and few enough that no price overflows when multiplied by it.
        limits: [-1e15, 1e15],
        headings: "quantity qty position contracts",
        help: "Options held; negative if sold.",
        ..PLAIN
    },
    Spec {
        field: Field::Price,
        name: "price",
        unit: Unit::Money,
        headings: "price optionprice premium quote marketprice",
        help: "A quote for one option.",
        ..PLAIN
    },
    Spec {
        field: Field::Expiry,
        name: "expiry",
        shape: Shape::Text,
        headings: "expiry expirydate expiration expirationdate maturitydate",
        help: "In a spreadsheet, a date in place of the maturity.",
        ..PLAIN
    },
];

/// The fields of the option record.
pub const RECORD: &[Spec] = TABLE.split_at(Field::Assets as usize).0;

/// The fields of an option in a book of JSON.
pub const BOOK_ENTRY: &[Spec] = TABLE.split_at(Field::Expiry as usize).0;

const _: () = {
    let mut row = 0;
    while row < TABLE.len() {
        assert!(TABLE[row].field as usize == row, "the table is in the order of `Field`");
        row += 1;
    }
};

impl Field {
    /// Its row of the table.
    #[inline(always)]
    pub fn spec(self) -> &'static Spec {
        static ROWS: [Spec; TABLE.len()] = TABLE;
        &ROWS[self as usize]
    }

    /// Its name in JSON and JS.
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// Its usual heading in a spreadsheet.
    pub fn heading(self) -> &'static str {
        self.spec().headings.split(' ').next().unwrap_or_default()
    }

    /// The words that it takes, if it is a choice.
    pub fn choices(self) -> &'static [&'static str] {
        match self.spec().shape {
            Shape::Choice(words) => words,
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
            Self::NumberOrList => "one number, or a list with one per asset".into(),
            Self::Correlation => "one number, a matrix as a list of rows, or {\"chain\": [...]}".into(),
            Self::Names => "a list of names, each in quotes".into(),
        }
    }
}
