//! How a surface's fit stands to its quotes: what is refused, and what a result says.

use super::Surface;
use super::fitted::Expiry;
use crate::error::Mark::{Path, Strike};
use crate::error::{ErrorKind::InvalidInput, Result};
use crate::fields::QUOTES;
use crate::market::smile::Quote;
use crate::market::{Market, Shift, Smile};
use crate::phrase;
use crate::remark::{Quoted, Remark};

/// A smile is refused if no quote is within this many of its own standard deviations from the forward.
const FARTHEST: f64 = 6.5;

/// A quote is far from the fit if its volatility differs by more than the first number and by the second share of
/// itself, and its price by more than the third share of the forward.
const FAR: [f64; 3] = [0.02, 0.1, 1e-4];

/// A smile is refused if more than one of its quotes, and more than this share of them, are far from the fit; or if
/// too few are left to be a smile.
const MOST_FAR: f64 = 0.25;

/// The fit may move a quote by this share of the forward without a note.
const UNNOTED: f64 = 5e-6;

/// A quote has been left out if it is moved by more than this many times the noise of the others, plus this share of
/// the forward.
const LEFT_OUT: [f64; 2] = [6.0, 2e-5];

/// A result names at most so many of an asset's quotes that were left out.
const MOST_NAMED: usize = 5;

/// A surface that gives more chance than this a negative sign, off its expiries, gets a note.
const NEGATIVE_CHANCE: f64 = 2e-3;

/// A maturity more than this many years after the last expiry gets a note.
const A_DAY: f64 = 1.0 / 365.0;

impl Smile {
    /// The strike of the quote at this `place` among those that are given.
    fn strike(&self, place: usize) -> f64 {
        self.quoted().nth(place).map_or(0.0, |own| own.0)
    }

    /// The first and the last quoted strike, unless the forward lies between them.
    fn to_one_side(&self) -> Option<[f64; 2]> {
        let ends = [self.strike(0), self.quoted().last()?.0];
        (self.forward < ends[0] || ends[1] < self.forward).then_some(ends)
    }
}

impl Expiry {
    /// The places of the quotes that are far from the fit, at an expiry in so many `years`.
    fn far_quotes(&self, years: f64) -> Vec<usize> {
        let is_far = |&at: &usize| {
            let (quote, moved) = (&self.quotes[at], self.fit.moves[at]);
            let allowed = || {
                let change = (FAR[0] * years.sqrt()).max(FAR[1] * quote.centre()).copysign(moved);
                (quote.price_at((quote.centre() + change).max(0.0)) - quote.price_at(quote.centre())).abs()
            };
            moved.is_nan() || moved.abs() > FAR[2] && moved.abs() > allowed()
        };
        (0..self.quotes.len()).filter(is_far).collect()
    }
}

impl Surface {
    /// For each smile, the places of the quotes that are far from the fit.
    pub fn far_quotes(&self) -> Vec<Vec<usize>> {
        self.fitted()
            .expiries
            .iter()
            .zip(&self.times)
            .map(|(expiry, &time)| expiry.far_quotes(time))
            .collect()
    }

    /// Refuses a surface with a smile whose quotes are bad as a whole. A message calls the surface `name`.
    pub fn check_fit(&self, name: &str) -> Result<()> {
        for (at, (smile, &time)) in self.smiles.iter().zip(&self.times).enumerate() {
            let is_near = |quote: &Quote| quote.k.abs() < quote.centre() * (FARTHEST + 0.5 * quote.centre());
            let Some([low, high]) = smile.to_one_side().filter(|_| !smile.quotes(time).iter().any(is_near))
            else {
                continue;
            };
            let [low, high, forward] = [low, high, smile.forward].map(|price| Strike.figure(price));
            let far =
                phrase![" has strikes from ", low, " to ", high, ", all far from the forward of ", forward];
            let cause = phrase![Path.on(&self.name_of(at, name)), far];
            return Err(InvalidInput.at("vols", cause, "give them in the asset's own price"));
        }
        let fitted = self.fitted();
        for (at, expiry) in fitted.expiries.iter().enumerate().rev() {
            let (far, count) = (expiry.far_quotes(self.times[at]), expiry.quotes.len());
            let is_sound = expiry.fit.density.price(0.0) > 0.0;
            let are_few = far.len() <= 1 || far.len() as f64 <= MOST_FAR * count as f64;
            if is_sound && are_few && count - far.len() >= QUOTES[0] {
                continue;
            }
            let place = far.first().copied().unwrap_or(0);
            let Quote { k, .. } = expiry.quotes[place];
            let is_above_next = fitted.expiries.get(at + 1).is_some_and(|later| {
                later.fit.density.price(k) < expiry.quotes[place].price_at(expiry.quotes[place].centre())
            });
            let (with, remedy) = match is_above_next {
                true => (
                    " with the next expiry",
                    "total variance (vol² × time) must rise with time, so correct either expiry or leave it out",
                ),
                false => ("", "correct those quotes, or leave them out"),
            };
            let missed = if is_sound { far.len() } else { count };
            let fault =
                format!(" has a large arbitrage{with}: no fit comes near {missed} of its {count} quotes");
            let first = Strike.figure(self.smiles[at].strike(place));
            let cause = phrase![Path.on(&self.name_of(at, name)), fault, ", from the strike ", first, " on"];
            return Err(InvalidInput.at("vols", cause, remedy));
        }
        Ok(())
    }
}

impl Market {
    /// What a result should say of the smiles and surfaces, for a contract with this `maturity`, which is above zero.
    /// A European option on one asset depends only on the quotes around one `k = ln(strike / forward)`.
    pub fn remarks_on_surfaces(&self, maturity: f64, k: Option<f64>, has_paths: bool) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for (asset, surface) in self.surfaces().filter(|(_, surface)| surface.since.is_none()) {
            let fitted = surface.fitted();
            let (last, mut left_out, mut largest) = (fitted.expiry_from(maturity), Vec::new(), (0.0, 0, 0));
            let is_between = last > 0 && maturity < surface.times[last];
            let first = if k.is_some() { last - usize::from(is_between) } else { 0 };
            for (at, Expiry { quotes, fit, .. }) in fitted.expiries.iter().enumerate() {
                let next = k.map(|k| quotes.partition_point(|quote| quote.k < k + 1e-12));
                for (place, change) in fit.moves.iter().map(|own| own.abs()).enumerate() {
                    let counts = (first..=last).contains(&at)
                        && next.is_none_or(|next| place + 1 >= next && place <= next);
                    if change > LEFT_OUT[0] * fit.noise + LEFT_OUT[1] {
                        left_out.push((change, at, place));
                    } else if counts && change > largest.0 {
                        largest = (change, at, place);
                    }
                }
            }
            let quoted = |(change, at, place): (f64, usize, usize)| {
                let (smile, time) = (&surface.smiles[at], surface.times[at]);
                let price =
                    change * smile.forward * (-self.own_interest(asset, time, Shift::default()).value).exp();
                (
                    Quoted {
                        asset,
                        expiry: (!surface.is_one_smile).then_some(time),
                        strike: smile.strike(place),
                    },
                    price,
                )
            };
            let count = left_out.len();
            for named in 1..=count.min(MOST_NAMED) {
                let worst = (0..left_out.len())
                    .fold(0, |worst, at| if left_out[at].0 > left_out[worst].0 { at } else { worst });
                let (quote, change) = quoted(left_out.swap_remove(worst));
                let others = if named == MOST_NAMED { count - named } else { 0 };
                remarks.push(Remark::QuoteLeftOut { quote, change, others });
            }
            if largest.0 > UNNOTED {
                let (quote, change) = quoted(largest);
                remarks.push(Remark::QuotesMoved { quote, change });
            }
            let (smile, end) = (&surface.smiles[last], surface.times[last]);
            remarks.extend(smile.to_one_side().map(|strikes| Remark::SmileToOneSide {
                asset,
                strikes,
                forward: smile.forward,
            }));
            if surface.is_one_smile {
                remarks.extend(has_paths.then_some(Remark::SmileAsSurface { asset }));
                continue;
            }
            remarks.extend((maturity > end + A_DAY).then_some(Remark::PastLastExpiry { asset, expiry: end }));
            let middles = surface.times[..=last].windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
            let mut times = middles
                .filter(|&time| has_paths && time < maturity)
                .chain((maturity != end).then_some(maturity));
            let negative = times.find(|&time| fitted.negative_chance(time) > NEGATIVE_CHANCE);
            remarks.extend(negative.map(|time| Remark::ArbitrageOffExpiries { asset, time }));
        }
        remarks
    }
}
