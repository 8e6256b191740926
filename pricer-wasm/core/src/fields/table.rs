//! The rows of the table of fields.

use super::term_sheet as terms;
use super::{Field, Shape, Spec, Unit};

/// Far past any money, and small enough that no product of a weight and a spot overflows.
pub(super) const HUGE: f64 = 1e100;

pub(super) const PLAIN: Spec = Spec {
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
pub const TABLE: [Spec; 59] = [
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
        shape: Shape::Choice(&["call", "put", "digital-call", "digital-put", "note"]),
        headings: "kind callput putcall optiontype cp right type",
        help: "Default: `call`. A digital pays 1 if the level ends above, or below, the strike. A note has no strike.",
        ..PLAIN
    },
    Spec {
        field: Field::Payoff,
        name: "payoff",
        shape: Shape::Choice(&["arithmetic", "geometric", "best-of", "worst-of"]),
        headings: "payoff payofftype",
        help: "On `sum weight × spot` (the default), `product spot ^ weight`, or the largest or smallest `weight × spot`.",
        ..PLAIN
    },
    Spec {
        field: Field::Strike,
        name: "strike",
        unit: Unit::Money,
        limits: [-HUGE, HUGE],
        headings: "strike strikeprice exerciseprice k",
        help: "In the basket's currency; negative only where a weight is. Required, unless an average takes its place.",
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
        shape: Shape::NumberOrCurve,
        required: true,
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "rate interestrate riskfreerate riskfree r",
        help: "Continuously compounded, per year; or a curve of zero rates.",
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
        limits: [-HUGE, HUGE],
        headings: "weight weights units",
        help: "Units held of each asset, negative if it is short. Default: `1 / assets` each; 1 for best-of and worst-of.",
        ..PLAIN
    },
    Spec {
        field: Field::Vols,
        name: "vols",
        shape: Shape::NumberOrList("values"),
        required: true,
        unit: Unit::Fraction,
        limits: [0.0, 5.0],
        headings: "vol vols volatility volatilities sigma impliedvol impliedvolatility iv",
        help: "Per square root of a year; or implied volatilities by expiry, by strike, or by both.",
    },
    Spec {
        field: Field::Dividends,
        name: "dividends",
        shape: Shape::NumberOrList("amounts"),
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "dividend dividends dividendyield divyield div yield q",
        help: "Continuous yields, per year, or a curve of those; cash by ex-date; or \"future\", for a price with no drift. Default: 0.",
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
        field: Field::Initial,
        name: "initial",
        shape: Shape::List,
        unit: Unit::Money,
        limits: [1e-100, HUGE],
        headings: "initial initiallevel initialprice initialspot initialfixing referencelevel",
        help: "One reference level per asset: the payoff sees `spot / initial`.",
        ..PLAIN
    },
    Spec {
        field: Field::Average,
        name: "average",
        shape: Shape::Average,
        unit: Unit::Years,
        limits: [0.0, 100.0],
        headings: "fixings fixingdates fixingtimes fixingcount averagingdates averagedates",
        help: "The payoff sees the mean of the basket over these fixings.",
        ..PLAIN
    },
    Spec {
        field: Field::Quanto,
        name: "quanto",
        shape: Shape::Quanto,
        help: "Per asset: null, or the currency of an asset whose price counts one for one.",
        ..PLAIN
    },
    Spec {
        field: Field::Exercise,
        name: "exercise",
        shape: Shape::Exercise,
        unit: Unit::Years,
        limits: [0.0, 100.0],
        headings: "exercise exercisedates exercisetimes exercisestyle exercisetype",
        help: "Default: `european`. Or `american`, or the times of a Bermudan option.",
        ..PLAIN
    },
    terms::BARRIER,
    terms::NOTIONAL,
    terms::OBSERVATIONS,
    terms::COUPON,
    terms::AUTOCALL,
    terms::REDEMPTION,
    terms::FUNDING,
    terms::SETTLEMENT,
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
    Spec {
        field: Field::AverageOf,
        name: "average of",
        shape: Shape::Choice(&["price", "strike"]),
        headings: "averageof averagetype asiantype",
        help: "What the mean of the fixings stands for.",
        ..PLAIN
    },
    Spec {
        field: Field::AverageStart,
        name: "average start",
        unit: Unit::Years,
        limits: [0.0, 100.0],
        headings: "averagestart averagingstart",
        help: "A count of fixings begins one step after this time.",
        ..PLAIN
    },
    Spec {
        field: Field::PastFixings,
        name: "past fixings",
        unit: Unit::Money,
        limits: [-HUGE, HUGE],
        headings: "pastfixings fixedvalues",
        help: "The basket's levels that are already fixed.",
        ..PLAIN
    },
    Spec {
        field: Field::CashDividends,
        name: "cash dividends",
        unit: Unit::Money,
        limits: [0.0, HUGE],
        headings: "cashdividends cashdividend",
        help: "An asset's dividends by ex-date.",
        ..PLAIN
    },
    Spec {
        field: Field::Smile,
        name: "smile",
        unit: Unit::Fraction,
        limits: [0.0, 5.0],
        headings: "smile volsmile volatilitysmile",
        help: "An asset's implied volatilities by strike.",
        ..PLAIN
    },
    Spec {
        field: Field::QuantoRate,
        name: "quanto rate",
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "quantorate foreignrate",
        help: "The rate of a quanto asset's own currency.",
        ..PLAIN
    },
    Spec {
        field: Field::QuantoVol,
        name: "quanto vol",
        unit: Unit::Fraction,
        limits: [0.0, 5.0],
        headings: "quantovol quantovolatility fxvol fxvolatility",
        help: "The exchange rate's volatility.",
        ..PLAIN
    },
    Spec {
        field: Field::QuantoCorrelation,
        name: "quanto correlation",
        unit: Unit::Fraction,
        limits: [-1.0, 1.0],
        headings: "quantocorrelation quantocorr fxcorrelation fxcorr",
        help: "Between the asset and the exchange rate.",
        ..PLAIN
    },
    Spec {
        field: Field::Side,
        name: "side",
        shape: Shape::Text,
        headings: "side",
        help: "Whether the option is bought or sold.",
        ..PLAIN
    },
    Spec {
        field: Field::Multiplier,
        name: "multiplier",
        unit: Unit::Money,
        limits: [0.0, 1e15],
        headings: "multiplier",
        help: "The options in one contract.",
        ..PLAIN
    },
    Spec {
        field: Field::Currency,
        name: "currency",
        shape: Shape::Text,
        headings: "currency",
        help: "Of a row's amounts.",
        ..PLAIN
    },
    Spec {
        field: Field::Level,
        name: "basket level",
        unit: Unit::Money,
        limits: [0.0, HUGE],
        headings: "basketlevel",
        help: "What a basket is worth whose weights are shares of its value.",
        ..PLAIN
    },
    Spec {
        field: Field::AssetType,
        name: "underlying type",
        shape: Shape::Text,
        headings: "underlyingtype assettype underliertype",
        help: "\"future\" for the price of a future, or \"stock\", \"index\" and the like for a spot price.",
        ..PLAIN
    },
    terms::KNOCK,
    terms::LOWER,
    terms::UPPER,
    terms::MONITORING,
    terms::REBATE,
    terms::TOUCHED,
    terms::COUPON_AMOUNT,
    terms::COUPON_LEVEL,
    terms::MEMORY,
    terms::MISSED,
    terms::CALL_LEVEL,
    terms::CALL_PREMIUM,
    terms::PARTICIPATION,
    terms::ABOVE,
    terms::BONUS,
    terms::REDEMPTION_STRIKE,
    terms::GEARING,
    terms::FLOOR,
    terms::CAP,
];
