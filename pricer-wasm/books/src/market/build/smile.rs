//! One expiry's European volatilities, from its prices and its forward.

use super::parity::{self, Band, Basis, Strike, mid};
use pricer_core::contract::{Exercise, Kind};
use pricer_core::formula::{Black, implied_deviation};
use pricer_core::market::{Series, Smile};
use pricer_core::pricer::implied_vol;
use pricer_core::record::fields::{MAX_QUOTED_DEVIATION, QUOTES};
use pricer_core::record::{Field, PerAsset, Quote, Record};

/// The forward of American quotes is found again with their new premiums at most this many times, and until it moves by less
/// than this share of itself.
const ROUNDS: (usize, f64) = (20, 1e-7);

/// Volatilities are written with this many steps in 1.
const STEPS: f64 = 1e6;

/// What is known of the market at one expiry.
#[derive(Clone, Copy)]
pub struct Carry<'a> {
    pub spot: f64,
    pub years: f64,
    /// The zero rate to the expiry.
    pub rate: f64,
    pub forward: f64,
    pub is_american: bool,
    /// The asset's cash dividends, where they make the forward.
    pub cash: Option<&'a Series>,
}

impl Carry<'_> {
    pub fn discount(&self) -> f64 {
        (-self.rate * self.years).exp()
    }

    /// The dividend yield that gives the forward.
    pub fn dividend_yield(&self) -> f64 {
        self.rate - (self.forward / self.spot).ln() / self.years
    }

    /// The volatility at which a call, whose `sign` is 1, or a put has this `price`.
    pub fn vol(&self, sign: f64, strike: f64, price: f64) -> Option<f64> {
        let discount = self.discount();
        let european =
            implied_deviation(sign, discount * self.forward, discount * strike, price)? / self.years.sqrt();
        let vol = if self.is_american { self.american_vol(sign, strike, price)? } else { european };
        (vol <= Field::Vols.spec().limits[1] && vol * self.years.sqrt() <= MAX_QUOTED_DEVIATION)
            .then_some(vol)
    }

    fn american_vol(&self, sign: f64, strike: f64, price: f64) -> Option<f64> {
        let [low, high] = Field::Dividends.spec().limits;
        let dividend = self
            .cash
            .map_or(Quote::Flat(self.dividend_yield().clamp(low, high)), |cash| Quote::Dated(cash.clone()));
        // A yield past the record's limit comes from a stale spot, so the spot that gives the forward takes its place.
        let spot = if let Quote::Flat(own) = dividend {
            self.forward * ((own - self.rate) * self.years).exp()
        } else {
            self.spot
        };
        let record = Record {
            kind: if sign > 0.0 { Kind::Call } else { Kind::Put },
            exercise: Exercise::American,
            strike: Some(strike),
            maturity: Some(self.years),
            rate: Some(Quote::Flat(self.rate)),
            spots: Some(vec![spot]),
            dividends: Some(PerAsset::Mixed(vec![dividend])),
            ..Record::default()
        };
        implied_vol(record, price).ok()
    }

    /// The price of a European option at this `vol`.
    fn european(&self, sign: f64, strike: f64, vol: f64) -> f64 {
        let (discount, moneyness) = (self.discount(), (strike / self.forward).ln());
        Black::new(sign, discount * self.forward, discount * strike, moneyness, vol * self.years.sqrt()).price
    }

    /// The `pairs` without the premiums for early exercise that this forward gives them.
    pub fn without_premiums(&self, pairs: &[Strike]) -> Vec<Strike> {
        let european = |sign: f64, strike: f64, band: Option<Band>| {
            let premium = mid(band?) - self.european(sign, strike, self.vol(sign, strike, mid(band?))?);
            Some(band?.map(|price| price - premium))
        };
        let each = |&Strike { strike, call, put }: &Strike| Strike {
            strike,
            call: european(1.0, strike, call),
            put: european(-1.0, strike, put),
        };
        pairs.iter().map(each).collect()
    }

    /// The forward that parity gives for the `strikes`. Parity holds for American options once their premiums for early
    /// exercise are taken off, and those depend on the forward in turn.
    pub fn forward_by_parity(mut self, strikes: &[Strike]) -> Option<f64> {
        let pairs = parity::near_the_money(strikes);
        self.forward = parity::forward(&pairs, self.discount())?;
        for _ in (0..ROUNDS.0).filter(move |_| self.is_american) {
            let Some(next) = parity::forward(&self.without_premiums(&pairs), self.discount()) else { break };
            if (std::mem::replace(&mut self.forward, next) / next - 1.0).abs() < ROUNDS.1 {
                break;
            }
        }
        Some(self.forward)
    }

    /// The smile of the options that are out of the money. One that is in the money counts only at a strike where the other
    /// has no quote, and only if the expiry has too few strikes without it.
    pub fn smile(&self, strikes: &[Strike], basis: Basis) -> Smile {
        let vols = |strike: f64, sign: f64, band: Option<Band>| {
            let vol = |quote: f64| {
                if basis.is_price() {
                    self.vol(sign, strike, quote)
                } else {
                    Some(quote).filter(|&own| own <= Field::Vols.spec().limits[1])
                }
            };
            let [low, high] = band?;
            let high_vol = vol(high)?;
            Some([if low < high { vol(low)? } else { high_vol }, high_vol])
        };
        let quoted = |takes_any: bool| {
            let each = |&Strike { strike, call, put }: &Strike| {
                let [out, other] = if strike < self.forward {
                    [(-1.0, put), (1.0, call)]
                } else {
                    [(1.0, call), (-1.0, put)]
                };
                Some((
                    strike,
                    vols(strike, out.0, out.1)
                        .or_else(|| vols(strike, other.0, other.1.filter(|_| takes_any)))?,
                ))
            };
            Vec::from_iter(strikes.iter().filter_map(each))
        };
        let spans = |quotes: &Vec<(f64, Band)>| {
            quotes.len() >= QUOTES[0]
                && quotes[0].0 < self.forward
                && self.forward < quotes[quotes.len() - 1].0
        };
        let quotes = Some(quoted(false)).filter(spans).unwrap_or_else(|| quoted(true));
        let quotes = Vec::from_iter(quotes.iter().step_by(quotes.len().div_ceil(QUOTES[1]).max(1)));
        let list = |side: usize| {
            Vec::from_iter(quotes.iter().map(|own| (own.1[side] * STEPS).round().max(1.0) / STEPS))
        };
        let smile = Smile {
            forward: self.forward,
            ..Smile::new(quotes.iter().map(|own| own.0).collect(), Vec::new())
        };
        match basis {
            Basis::BidsAndAsks | Basis::VolBidsAndAsks => Smile { bids: list(0), asks: list(1), ..smile },
            Basis::Prices | Basis::Vols => Smile { vols: list(0), ..smile },
        }
    }
}
