//! Random options of every contract: what `evaluate` draws.

use super::smile::with_smiles;
use super::{Random, Style, early, edges, log_uniform, normal, pick, spread, uniforms, watched};
use pricer_core::contract::{Averaged, Kind, Payoff};
use pricer_core::market::{Quanto, Series};
use pricer_core::number::variance_along;
use pricer_core::record::{AverageForm, PerAsset, Quote, Record};
use rand::RngExt;

/// A kind of option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Draw {
    /// Equities: a week to five years, volatility 8% to 60%, uneven weights
    Market,
    /// The paper's domain: equal weights, volatility 10% to 30%, a correlation chain
    Paper,
    /// Equities whose correlations are estimated from a short history
    History,
    /// Up to 200 names, a few of them heavy
    Index,
    /// Volatility 3% to 16%, correlations of either sign
    Currency,
    /// A day to a year, volatility 40% to 150%
    Crypto,
    /// Volatility to 150%, a day to twenty years, lopsided weights, correlations of either sign
    Stress,
    /// Related futures, or one basket against another: 2 to 20 assets
    Spread,
    /// Spreads on the assets of `stress`
    SpreadStress,
    /// Averages of prices and of strikes, on baskets and spreads, with up to 252 fixings
    Asian,
    /// Performances on curves, with cash dividends and quanto assets; some averaged
    Terms,
    /// Digitals on baskets, spreads and averages
    Digital,
    /// Best-of and worst-of on 2 to 20 performances; some digital, some on curves
    Rainbow,
    /// Baskets, spreads, best-of and worst-of on up to 20 assets, most with 3 to 40 quotes; some digital
    Smile,
    /// Spreads whose sides nearly cancel, at correlations from 0.99 to 0.99999; half are digital
    Hedged,
    /// Calendar butterflies and condors on one curve of futures; half are digital
    Butterfly,
    /// Baskets with correlations near -1; half are digital
    Opposed,
    /// Baskets and spreads that expire in ten minutes to two days; half are digital
    Expiring,
    /// Calm assets with a small, very volatile holding; half are digital
    Lopsided,
    /// Calls and puts with a barrier of any kind, on any payoff of 1 to 20 assets; many are near the barrier
    Barrier,
    /// Digitals with the barriers of `barrier`
    DigitalBarrier,
    /// Phoenix, reverse convertible, snowball and growth notes on 1 to 20 assets; half are part-way through their life
    Note,
    /// The notes and the barrier options above, and averages, on up to 5 assets of which most have a surface
    Surface,
    /// American calls and puts on one share
    American,
    /// American calls and puts of up to three years on `market` baskets of 2 to 8 assets
    AmericanBasket,
}

impl Draw {
    /// The style's name on the command line.
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map_or(String::new(), |value| value.get_name().into())
    }

    /// An option of a usual number of assets, up to `most`.
    pub fn option(self, random: &mut Random, most: usize) -> Record {
        let mut plain = |style: Style| {
            let assets = style.assets(random).min(most);
            style.option(random, assets)
        };
        match self {
            Self::Market => plain(Style::Market),
            Self::Paper => plain(Style::Paper),
            Self::History => plain(Style::History),
            Self::Index => plain(Style::Index),
            Self::Currency => plain(Style::Currency),
            Self::Crypto => plain(Style::Crypto),
            Self::Stress => plain(Style::Stress),
            Self::Spread | Self::SpreadStress => {
                use Style::{Crypto, Currency, History, Market, Stress};
                let usual =
                    pick(random, &[Market, Market, Market, Market, Market, History, Currency, Crypto]);
                let assets = pick(random, &[2, 2, 3, 3, 4, 5, 6, 8, 12, 20]).min(most);
                spread(random, if self == Self::Spread { usual } else { Stress }, assets).option(random)
            }
            Self::Asian => {
                let record = small(random, most);
                averaged(random, record)
            }
            Self::Terms => {
                let record = small(random, most);
                let record = if random.random_bool(0.35) { averaged(random, record) } else { record };
                with_terms(random, record)
            }
            Self::Digital => {
                let record =
                    pick(random, &[Self::Market, Self::Spread, Self::Terms]).option(random, most.min(20));
                Record { kind: pick(random, &[Kind::DigitalCall, Kind::DigitalPut]), ..record }
            }
            Self::Rainbow => {
                use Style::{Crypto, History, Market, Stress};
                let (style, assets) = (
                    pick(random, &[Market, Market, Market, Market, History, Crypto, Stress]),
                    pick(random, &[2, 3, 3, 4, 5, 5, 10, 20]),
                );
                let record = style.option(random, assets.min(most));
                let record = if style == Market && random.random_bool(0.25) {
                    with_terms(random, record)
                } else {
                    record
                };
                let kind = pick(
                    random,
                    &[
                        Kind::DigitalCall,
                        Kind::DigitalPut,
                        record.kind,
                        record.kind,
                        record.kind,
                        record.kind,
                    ],
                );
                extreme(random, Record { kind, ..record })
            }
            Self::Smile => {
                let draw = pick(random, &[Self::Market, Self::Market, Self::Spread, Self::Rainbow]);
                let record = Record { quanto: None, ..draw.option(random, most.min(20)) };
                let kind = if random.random_bool(0.1) { Kind::DigitalCall } else { record.kind };
                with_smiles(random, Record { kind, ..record })
            }
            Self::American => early::share(random),
            Self::AmericanBasket => early::basket(random, most),
            Self::Hedged => edges::hedged(random, most),
            Self::Butterfly => edges::butterfly(random, most),
            Self::Opposed => edges::opposed(random, most),
            Self::Expiring => edges::expiring(random, most),
            Self::Lopsided => edges::lopsided(random, most),
            Self::Barrier => watched::barrier(random, [Kind::Call, Kind::Put], most),
            Self::DigitalBarrier => watched::barrier(random, [Kind::DigitalCall, Kind::DigitalPut], most),
            Self::Note => watched::note(random, most),
            Self::Surface => {
                let draw =
                    pick(random, &[Self::Note, Self::Note, Self::Barrier, Self::DigitalBarrier, Self::Asian]);
                let record = draw.option(random, most.min(5));
                super::surface::with_surfaces(random, record)
            }
        }
    }
}

/// A basket, or now and then a spread, of up to eight assets.
fn small(random: &mut Random, most: usize) -> Record {
    let assets = pick(random, &[1, 1, 2, 3, 3, 5, 8]).min(most);
    match assets > 1 && random.random_bool(0.25) {
        true => spread(random, Style::Market, assets).option(random),
        false => Style::Market.option(random, assets),
    }
}

/// `record` on the best or the worst of its assets' performances, each near 100.
pub fn extreme(random: &mut Random, record: Record) -> Record {
    let (spots, reach) =
        (record.spots.as_deref().unwrap_or_default(), record.maturity.unwrap_or(1.0).sqrt().min(1.0));
    Record {
        payoff: pick(random, &[Payoff::BestOf, Payoff::WorstOf]),
        weights: Some(vec![100.0; spots.len()]),
        initial: Some(spots.iter().map(|spot| spot * (0.1 * reach * normal(random)).exp()).collect()),
        strike: Some(100.0 * (0.25 * reach * normal(random)).exp()),
        ..record
    }
}

/// `record` with an average, which may start later, be partly fixed or have uneven times.
pub fn averaged(random: &mut Random, mut record: Record) -> Record {
    let (maturity, count) =
        (record.maturity.unwrap_or(1.0), pick(random, &[2, 4, 6, 12, 12, 24, 52, 52, 126, 252]));
    let holdings = record.weights.iter().flatten().zip(record.spots.iter().flatten());
    let level: f64 = holdings.map(|(weight, spot)| weight * spot).sum();
    let mut average = AverageForm { count: Some(count as f64), ..AverageForm::default() };
    match random.random_range(0..10) {
        0 | 1 => average.start = Some(maturity * random.random_range(0.1..0.95)),
        2 | 3 => {
            average.past =
                (0..random.random_range(1..=count)).map(|_| level * (0.1 * normal(random)).exp()).collect()
        }
        4 => {
            let (power, end) = (log_uniform(random, 0.3, 3.0), pick(random, &[1.0, 0.9, 0.5]) * maturity);
            let mut times: Vec<f64> =
                uniforms(random, count, 0.0, 1.0).iter().map(|at| end * at.powf(power)).collect();
            times.sort_by(f64::total_cmp);
            (average.times, average.count) = (Some(times), None);
        }
        _ => {}
    }
    average.of = if random.random_bool(0.25) { Averaged::Strike } else { Averaged::Price };
    record.average = Some(average);
    restruck(random, record)
}

/// `record` on performances, with curves, and with cash dividends and quanto data for some assets.
pub(super) fn with_terms(random: &mut Random, mut record: Record) -> Record {
    let Record {
        rate: Some(Quote::Flat(rate)),
        spots: Some(spots),
        weights: Some(weights),
        vols: Some(PerAsset::Each(vols)),
        dividends: Some(PerAsset::Each(yields)),
        ..
    } = &mut record
    else {
        return record;
    };
    let times = vec![0.25, 0.5, 1.0, 2.0, 3.0];
    let curve = |value: &dyn Fn(f64) -> f64| {
        Quote::Dated(Series { values: times.iter().map(|&time| value(time)).collect(), times: times.clone() })
    };
    let slope = random.random_range(-0.008..0.008);
    let rates = curve(&|time| *rate + slope * time.ln());
    let initial: Vec<f64> = spots.iter().map(|spot| spot * (0.15 * normal(random)).exp()).collect();
    weights.iter_mut().zip(&initial).for_each(|(weight, initial)| *weight *= initial);
    let (mut curves, mut dividends, mut quanto) = (Vec::new(), Vec::new(), Vec::new());
    for ((&vol, &dividend), spot) in vols.iter().zip(&*yields).zip(&*spots) {
        let (power, first) = (random.random_range(-0.25..0.2), random.random_range(0.01..0.5));
        curves.push(if random.random_bool(0.7) {
            curve(&|time| vol * time.powf(power))
        } else {
            Quote::Flat(vol)
        });
        let cash = Series {
            times: (0..10).map(|half| first + 0.5 * f64::from(half)).collect(),
            values: vec![0.5 * dividend * spot; 10],
        };
        dividends.push(if random.random_bool(0.5) { Quote::Dated(cash) } else { Quote::Flat(dividend) });
        quanto.push(random.random_bool(0.4).then(|| Quanto {
            rate: random.random_range(-0.01..0.07),
            vol: random.random_range(0.04..0.2),
            correlation: random.random_range(-0.6..0.6),
        }));
    }
    (record.rate, record.initial, record.quanto) = (Some(rates), Some(initial), Some(quanto));
    (record.vols, record.dividends) = (Some(PerAsset::Mixed(curves)), Some(PerAsset::Mixed(dividends)));
    restruck(random, record)
}

/// `record`, struck within two and a half standard deviations of its forward.
fn restruck(random: &mut Random, record: Record) -> Record {
    if record.average.as_ref().is_some_and(|average| average.of == Averaged::Strike) {
        return Record { strike: None, ..record };
    }
    // Far above any forward, so that the route does not turn the option round.
    const FAR: f64 = 1e4;
    let trade = Record { strike: Some(FAR), ..record.clone() }.validate().expect("a draw is valid");
    let sum = trade.reduce(f64::INFINITY).into_sum().expect("it is on a sum");
    let (deviation, forward) = (variance_along(&sum.covariance, &sum.amounts).max(0.0).sqrt(), sum.forward());
    let distance = normal(random).clamp(-2.5, 2.5) * deviation;
    let moved = if sum.is_spread() { forward + distance } else { forward * (distance / forward).exp() };
    let discount = trade.market.log_discount(trade.contract.maturity, Default::default()).value.exp();
    Record { strike: Some(FAR + (moved - sum.strike) / discount), ..record }
}
