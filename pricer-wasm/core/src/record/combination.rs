//! Refuses fields that are each valid, but not together.

use super::Field;
use super::checks::check_sign_of_level;
use super::fields::{
    MAX_DEVIATION, MAX_DRAWS, MAX_EARLY_ASSETS, MAX_EXTREME_ASSETS, MAX_SMILE_ASSETS, MAX_WATCHED_ASSETS,
    MAX_WATCHED_DRAWS,
};
use crate::contract::{Contract, Payoff, Product};
use crate::error::ErrorKind::{InvalidInput, Limit, Unsupported};
use crate::error::{Error, Figure, Mark::Path, Result};
use crate::market::Shift;
use crate::phrase;
use crate::route::Trade;

impl Trade {
    /// Refuses what is not priced, and what is past a limit that only some contracts have.
    pub fn check_combination(&self) -> Result<()> {
        let Contract { payoff, ref weights, strike, maturity, ref product, .. } = self.contract;
        if weights.iter().all(|&weight| weight == 0.0) {
            return Err(InvalidInput.at("weights", "weights are all zero", "hold at least one asset"));
        }
        check_sign_of_level(Field::Strike, &|| "strike".into(), strike, weights)?;
        let (average, early, watched) = match product {
            Product::European(_) => (None, None, None),
            Product::Asian(..) => (Some((Field::Average, "an average")), None, None),
            Product::American | Product::Bermudan(_) => {
                (None, Some((Field::Exercise, "early exercise")), None)
            }
            Product::Barrier(..) => (None, None, Some((Field::Barrier, "a barrier"))),
            Product::Note(_) => (None, None, Some((Field::Kind, "a note's terms"))),
        };
        if payoff != Payoff::Arithmetic {
            let name = format!("payoff \"{}\"", payoff.name());
            let short =
                weights.iter().any(|&weight| weight < 0.0).then_some((Field::Weights, "a negative weight"));
            refuse_pair(&name, short.or(average), "use the arithmetic payoff")?;
            if payoff.is_extreme() {
                self.check_extreme(&name)?;
            }
        }
        if early.is_some() {
            self.check_size(Field::Exercise, "early exercise", MAX_EARLY_ASSETS)?;
            self.check_draws()?;
        }
        if let Some((field, name)) = watched {
            self.check_size(field, name, MAX_WATCHED_ASSETS)?;
            self.check_watched_draws(field)?;
        }
        self.market.check_dividends(maturity)?;
        if self.is_local() {
            self.check_size(Field::Vols, "local volatility", MAX_WATCHED_ASSETS)?;
            self.check_watched_draws(Field::Vols)?;
        } else if self.market.has_surface() {
            self.check_size(Field::Vols, "a smile", MAX_SMILE_ASSETS)?;
        }
        if maturity > 0.0 { self.market.check_surfaces() } else { Ok(()) }
    }

    /// Refuses more dates than a simulation takes.
    fn check_draws(&self) -> Result<()> {
        let (dates, assets) = (self.events().len() - 1, self.assets());
        if assets == 1 || dates * assets <= MAX_DRAWS {
            return Ok(());
        }
        let cause = format!(
            "exercise is on {assets} assets and {dates} dates, with ex-dates and changes of volatility"
        );
        Err(Limit.at(
            "exercise",
            cause,
            format!("the limit is {MAX_DRAWS} for their product, so give fewer dates, or \"american\""),
        ))
    }

    /// Refuses more dates than the paths of a barrier option or a note hold. Evenly spaced dates of a barrier do not
    /// count, since longer steps can stand in for them.
    fn check_watched_draws(&self, field: Field) -> Result<()> {
        let (barrier, assets) = (self.contract.product.barrier(), self.assets());
        let uneven =
            barrier.filter(|barrier| barrier.spacing().is_none()).and_then(|barrier| barrier.dates());
        let dates = self.watched_events().len() - 1 + uneven.map_or(0, <[f64]>::len);
        if dates * assets <= MAX_WATCHED_DRAWS {
            return Ok(());
        }
        let cause = format!(
            "the contract has {assets} assets and {dates} dates, with fixings, ex-dates and the times of its curves"
        );
        Err(Limit.at(
            field.name(),
            cause,
            format!("the limit is {MAX_WATCHED_DRAWS} for their product, so give fewer dates"),
        ))
    }

    fn check_extreme(&self, name: &str) -> Result<()> {
        if let Some(asset) = self.contract.weights.iter().position(|&weight| weight == 0.0) {
            let remedy = format!("with {name} each must be above zero, so leave that asset out");
            return Err(InvalidInput.at(
                "weights",
                Field::Weights.stated(&format!("weights[{asset}]"), 0.0),
                remedy,
            ));
        }
        if self.assets() > 2 { self.check_size(Field::Payoff, name, MAX_EXTREME_ASSETS) } else { Ok(()) }
    }

    /// The limits that `name`, which is in `field`, puts on the assets and their variance.
    fn check_size(&self, field: Field, name: &str, most: usize) -> Result<()> {
        if self.assets() > most {
            let cause = format!("the option has {name} and {} assets", self.assets());
            return Err(Limit.at(field.name(), cause, format!("the limit is {most}, so give fewer")));
        }
        let deviation =
            |asset| self.market.vol_curve(asset).total(self.contract.maturity, Shift::default()).value.sqrt();
        let Some(asset) = (0..self.assets()).find(|&asset| deviation(asset) > MAX_DEVIATION) else {
            return Ok(());
        };
        let cause = phrase![
            Path.on(&format!("vols[{asset}]")),
            format!(" × √maturity is {}", Figure(deviation(asset)))
        ];
        Err(Limit.at(
            "vols",
            cause,
            format!("the limit with {name} is {}, so check the units", Figure(MAX_DEVIATION)),
        ))
    }
}

/// Refuses `name` together with the `other` part, if there is one.
fn refuse_pair(name: &str, other: Option<(Field, &str)>, remedy: &str) -> Result<()> {
    other.map_or(Ok(()), |other| Err(unpriced_pair(name, other, remedy)))
}

/// The error for `name` together with the part `what`, which is in `field`.
pub(super) fn unpriced_pair(name: &str, (field, what): (Field, &str), remedy: &str) -> Error {
    Unsupported.at(field.name(), format!("{name} is not priced with {what}"), remedy)
}
