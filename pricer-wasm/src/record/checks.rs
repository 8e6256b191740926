//! Checks a record, and sorts its fields into a contract and a market.

use super::{Field, PerAsset, Record, check_assets};
use crate::contract::Contract;
use crate::error::{ErrorKind::InvalidInput, Result};
use crate::market::{Correlation, Market};
use crate::route::Trade;

impl Record {
    /// Checks every field, and fills in the defaults.
    pub fn validate(self) -> Result<Trade> {
        self.validate_sharing(None)
    }

    /// Likewise, taking `shared`, which is already checked, in place of the record's correlation.
    pub fn validate_sharing(self, shared: Option<&Correlation>) -> Result<Trade> {
        let Self {
            id: _,
            kind,
            payoff,
            strike,
            maturity,
            rate,
            spots,
            weights,
            vols,
            dividends,
            correlation,
        } = self;
        let spots = required(Field::Spots, spots)?;
        let assets = spots.len();
        check_assets(Field::Spots.name(), assets)?;
        let number = |field: Field, value| field.check(required(field, value)?, None);
        let list = |field, values| per_asset(field, values, assets);

        let (strike, maturity) = (number(Field::Strike, strike)?, number(Field::Maturity, maturity)?);
        let (rate, spots) = (number(Field::Rate, rate)?, list(Field::Spots, PerAsset::Each(spots))?);
        let weights =
            list(Field::Weights, weights.map_or(PerAsset::All(1.0 / assets as f64), PerAsset::Each))?;
        let market = Market {
            spots,
            rate,
            vols: list(Field::Vols, required(Field::Vols, vols)?)?,
            dividends: list(Field::Dividends, dividends.unwrap_or(PerAsset::All(0.0)))?,
            correlation: match shared {
                Some(shared) if shared.assets() == assets => shared.clone(),
                _ => Correlation::new(correlation, assets)?,
            },
        };
        if weights.iter().all(|&weight| weight == 0.0) {
            return Err(InvalidInput.at(
                Field::Weights.name(),
                "weights are all zero",
                "hold at least one asset",
            ));
        }
        Ok(Trade { contract: Contract { sign: kind.sign(), payoff, weights, strike, maturity }, market })
    }
}

fn required<T>(field: Field, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| {
        InvalidInput.at(field.name(), format!("{} is missing", field.name()), "it is required")
    })
}

fn per_asset(field: Field, given: PerAsset, assets: usize) -> Result<Vec<f64>> {
    match given {
        PerAsset::All(value) => Ok(vec![field.check(value, None)?; assets]),
        PerAsset::Each(values) if values.len() == assets => {
            for (index, &value) in values.iter().enumerate() {
                field.check(value, Some(index))?;
            }
            Ok(values)
        }
        PerAsset::Each(values) => {
            let cause = format!("{} has {} numbers but spots has {assets}", field.name(), values.len());
            Err(InvalidInput.at(field.name(), cause, "give one per asset"))
        }
    }
}
