//! What a caller should know of a result that is nonetheless given.

use crate::error::Mark::{Fraction, Notation, Path, Strike, Years};
use crate::error::{Figure, Naming, Phrase};
use crate::fields::Field;
use crate::phrase;

/// One quote in a smile or a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quoted {
    /// The place of the quote's asset.
    pub asset: usize,
    /// The years to the quote's expiry, if it is in a surface.
    pub expiry: Option<f64>,
    /// The quote's strike.
    pub strike: f64,
}

/// A remark on a result.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant's comment says what its fields are")]
pub enum Remark {
    /// Only its rounding makes the correlation matrix invalid.
    RoundedMatrix,
    /// No method that was allowed met the tolerance.
    ToleranceMissed,
    /// A batch's `vols` could be one per asset or one per option.
    AmbiguousVols,
    /// A batch's `dividends` could be one per asset or one per option.
    AmbiguousDividends,
    /// A batch's `correlation` could be one matrix or one number per option.
    AmbiguousCorrelation,
    /// Of the quotes that the option depends on, the fit moves this `quote` most, by this `change` in price.
    QuotesMoved { quote: Quoted, change: f64 },
    /// The fit leaves a `quote` out, and differs from it by this `change` in price. So many `others` are not named.
    QuoteLeftOut { quote: Quoted, change: f64, others: usize },
    /// The contract needs paths, but `asset` has one smile and no surface.
    SmileAsSurface { asset: usize },
    /// The maturity is after the last `expiry` in the surface of `asset`.
    PastLastExpiry { asset: usize, expiry: f64 },
    /// The surface of `asset` has a negative density at a `time` that is not one of its expiries.
    ArbitrageOffExpiries { asset: usize, time: f64 },
    /// The lowest and the highest of the `strikes` in the smile of `asset` lie to one side of its `forward`.
    SmileToOneSide { asset: usize, strikes: [f64; 2], forward: f64 },
    /// A dividend yield that is more likely a percentage, or an amount of cash.
    ImplausibleYield(f64),
    /// A rate that is more likely a percentage.
    ImplausibleRate(f64),
    /// A volatility that is more likely a percentage, or has been divided by 100 twice.
    ImplausibleVol(f64),
    /// A maturity that is zero, or more likely a number of days or months.
    ImplausibleMaturity(f64),
    /// The basket's `level` is far from the `strike`.
    FarStrike { level: f64, strike: f64 },
    /// The weights are more likely percentages than units. They give the basket this `level`, against this `strike`.
    WeightsSumTo100 { level: f64, strike: f64 },
    /// A `term` of a barrier or a note has a `value` that is far from the basket's `level`.
    FarTerm { term: Field, value: f64, level: f64 },
    /// A `term` of a note has a `value` that is more likely a percentage.
    LargeShare { term: Field, value: f64 },
    /// A funding spread that is more likely a percentage.
    ImplausibleFunding(f64),
    /// The weights make a note's level start at this number, but the redemption's strike is near 1.
    StartNotOne(f64),
    /// A note's cap is below its notional.
    CapBelowPar(f64),
    /// Today's level touches a barrier that was given as untouched.
    TouchedToday(f64),
    /// The Greeks that were sampled have large errors.
    RoughGreeks,
    /// The method for early exercise gives the option's Greeks with large errors.
    RoughEarlyGreeks,
    /// The pricer has a note's network, which did not answer for this reason.
    #[cfg(feature = "note-models")]
    Declined(crate::model::note::Declined),
    /// A note's network gave theta with the curves and the surfaces unchanged in the time to each expiry.
    #[cfg(feature = "note-models")]
    RollingTheta,
}

impl Remark {
    /// The fields that a basket's level and its strike depend on.
    pub(crate) const LEVEL_FIELDS: &[Field] = &[Field::Strike, Field::Spots, Field::Weights, Field::Initial];

    /// The note on a batch's list that fits two readings, if the field has two.
    pub fn ambiguous(field: Field) -> Option<Self> {
        match field {
            Field::Vols => Some(Self::AmbiguousVols),
            Field::Dividends => Some(Self::AmbiguousDividends),
            Field::Correlation => Some(Self::AmbiguousCorrelation),
            _ => None,
        }
    }

    /// The fields of the option that alone decide whether it gets this note. Empty if other things count too.
    pub(crate) fn fields(self) -> &'static [Field] {
        match self {
            Self::RoundedMatrix => &[Field::Correlation],
            Self::ImplausibleYield(_) => &[Field::Dividends],
            Self::ImplausibleFunding(_) => &[Field::Funding],
            Self::ImplausibleRate(_) => &[Field::Rate],
            Self::ImplausibleVol(_) => &[Field::Vols],
            Self::ImplausibleMaturity(_) => &[Field::Maturity],
            Self::FarStrike { .. } | Self::WeightsSumTo100 { .. } => Self::LEVEL_FIELDS,
            Self::LargeShare { .. } | Self::CapBelowPar(_) => {
                &[Field::Coupon, Field::Autocall, Field::Redemption]
            }
            Self::ToleranceMissed
            | Self::AmbiguousVols
            | Self::AmbiguousDividends
            | Self::AmbiguousCorrelation
            | Self::FarTerm { .. }
            | Self::StartNotOne(_)
            | Self::TouchedToday(_)
            | Self::RoughGreeks
            | Self::RoughEarlyGreeks
            | Self::QuotesMoved { .. }
            | Self::QuoteLeftOut { .. }
            | Self::SmileAsSurface { .. }
            | Self::PastLastExpiry { .. }
            | Self::ArbitrageOffExpiries { .. }
            | Self::SmileToOneSide { .. } => &[],
            #[cfg(feature = "note-models")]
            Self::Declined(_) | Self::RollingTheta => &[],
        }
    }

    /// The remark in words.
    pub fn text(self) -> String {
        self.phrase().text(Naming::Js)
    }

    /// The remark in words, with the parts marked that a form has its own words for.
    pub fn phrase(self) -> Phrase {
        let smile = |asset: usize| Path.on(&format!("vols[{asset}]"));
        let years = |time: f64| phrase![Years.figure(time), Notation.on(" years")];
        let named = |Quoted { asset, expiry, strike }| {
            let expiry = expiry.map_or("".into(), |time| phrase![" and the expiry ", years(time)]);
            phrase!["the quote in ", smile(asset), " at the strike ", Strike.figure(strike), expiry]
        };
        // A change in price is shown to two digits.
        let rounded = |change: f64| {
            let unit = 10f64.powf(change.log10().floor() - 1.0);
            Figure((change / unit).round() * unit).to_string()
        };
        let in_percent = |name: &str, value: f64, remark: &str| {
            let [given, percent, fraction] = [value, 100.0 * value, value / 100.0].map(Figure);
            let (read, written) = (format!("{given} is "), format!("; {given}% is written {fraction}"));
            phrase![
                name,
                " of ",
                Notation.on(&read),
                format!("{percent}% a year"),
                Notation.on(&written),
                remark
            ]
        };
        let on_level = |cause: &str, level, strike| {
            format!("{cause}: the basket is worth {}, and the strike is {}", Figure(level), Figure(strike))
        };
        let on_layout = |field: &str| {
            format!(
                "{field} was read as one number per asset, but would fit one per option too; give {{ perAsset }} or {{ perOption }}"
            )
        };
        let words: String = match self {
            Self::RoundedMatrix => {
                "the correlation matrix is positive semi-definite only up to its rounding; it was priced as given".into()
            }
            Self::ToleranceMissed => {
                "the error bar is wider than the tolerance; the price is good only to that bar".into()
            }
            Self::AmbiguousVols => on_layout("vols"),
            Self::AmbiguousDividends => on_layout("dividends"),
            Self::AmbiguousCorrelation => {
                "correlation was read as one matrix, but would fit one number per option too; give a list of rows, or { perOption }".into()
            }
            Self::QuotesMoved { quote, change } => {
                let most = " in price, which is the most among the quotes that the option depends on";
                return phrase!["the fit moves ", named(quote), " by ", rounded(change), most];
            }
            Self::QuoteLeftOut { quote, change, others } => {
                let others = if others > 0 { format!("; {others} more were left out") } else { String::new() };
                let cause = " makes an arbitrage with the others and was left out; the fit differs from it by ";
                return phrase![named(quote), cause, rounded(change), " in price", others];
            }
            Self::SmileAsSurface { asset } => {
                let held = " is one smile, so its volatilities were taken to hold at every earlier expiry too; give a surface if they do not";
                return phrase![smile(asset), held];
            }
            Self::PastLastExpiry { asset, expiry } => {
                let held = ", so its volatilities were taken to hold until maturity";
                return phrase!["the last expiry of ", smile(asset), " is ", years(expiry), held];
            }
            Self::ArbitrageOffExpiries { asset, time } => {
                let effect = ", where it has no quotes, so prices that depend on that time are only rough; add an expiry near it";
                return phrase![smile(asset), " has an arbitrage at ", years(time), effect];
            }
            Self::SmileToOneSide { asset, strikes, forward } => {
                let side = if forward < strikes[0] { "above" } else { "below" };
                let [low, high, forward] = [strikes[0], strikes[1], forward].map(|price| Strike.figure(price));
                let quoted = phrase!["the strikes of ", smile(asset), ", from ", low, " to ", high];
                let unit = Notation.on("in the asset's own price, not in percent, and ");
                let remedy = phrase!["; give them ", unit, "on both sides of the forward"];
                return phrase![quoted, format!(", all lie {side} the forward of "), forward, remedy];
            }
            Self::ImplausibleYield(value) => {
                return in_percent("a dividend yield", value, ", and cash dividends need their ex-dates");
            }
            Self::ImplausibleRate(rate) => return in_percent("a rate", rate, ""),
            Self::ImplausibleVol(vol) if vol < 1.0 => {
                let read = Notation.on(&format!("{} is ", Figure(vol)));
                return phrase!["a volatility of ", read, format!("only {}% a year", Figure(100.0 * vol))];
            }
            Self::ImplausibleVol(vol) => {
                return in_percent("a volatility", vol, ", and a traded volume is no volatility");
            }
            Self::ImplausibleMaturity(0.0) => {
                "the option expires today, so it is worth its intrinsic value, with no time value".into()
            }
            Self::ImplausibleMaturity(years) => {
                format!("the maturity is {0} years, not {0} days or months", Figure(years))
            }
            Self::FarStrike { level, strike } => on_level(
                "the strike is far from the basket's level, so check the units of the weights and the strike",
                level,
                strike,
            ),
            Self::FarTerm { term, value, level } => {
                let notation = Notation.on(if value > level { ": where the level starts at 1, 70% is written 0.7" } else { ", not as a share of it" });
                let against = phrase![", but the basket's level is ", term.figure(level), "; give the term in the units of the level"];
                return phrase![term.stated(term.name(), value), against, notation];
            }
            Self::LargeShare { term, value } => {
                let [given, percent, fraction] = [value, 100.0 * value, value / 100.0].map(Figure);
                let (read, written) = (format!("{given}, which is "), format!("; {given}% is written {fraction}"));
                let share = format!("{percent}% of the notional");
                return phrase![Path.on(term.name()), " is ", Notation.on(&read), share, Notation.on(&written)];
            }
            Self::ImplausibleFunding(spread) => return in_percent("a funding spread", spread, ""),
            Self::StartNotOne(level) => {
                let [level, one] = [level, 1.0].map(|level| Fraction.figure(level));
                return phrase!["with these weights the note's level starts at ", level, ", but its redemption is measured from ", one];
            }
            Self::CapBelowPar(cap) => {
                let never = ", so the note never repays its notional; the cap is the whole redemption, and a gain of at most 20% is ";
                return phrase![Field::Cap.stated(Field::Cap.name(), cap), never, Fraction.figure(1.2)];
            }
            Self::TouchedToday(level) => {
                format!("today's level of {} touches the barrier, so the barrier was priced as touched", Figure(level))
            }
            Self::RoughGreeks => {
                "the Greeks are only rough here, since the work allowed left them with large sampling errors".into()
            }
            Self::RoughEarlyGreeks => {
                "the Greeks are only rough here, since the option is near its exercise boundary or its assets move almost as one".into()
            }
            #[cfg(feature = "note-models")]
            Self::Declined(reason) => return reason.phrase(),
            #[cfg(feature = "note-models")]
            Self::RollingTheta => {
                "the note's network gives theta with each curve and surface keeping its times to expiry, where the paths keep its dates".into()
            }
            Self::WeightsSumTo100 { level, strike } => {
                on_level("the weights sum to 100, but are units held, not percentages", level, strike)
            }
        };
        words.into()
    }
}
