//! Which problem a product and a market make.

use super::Trade;
use crate::contract::Product;

/// The route from a trade to its problem. Single calls, batches, ladders, scenarios, exposure and the limits on work
/// all ask for it, and none matches it with a wildcard.
#[derive(Clone, Copy, Debug)]
pub enum Plan {
    /// One fixing, in a market of flat numbers. A batch's columns can describe the trade.
    Flat,
    /// An average, or a market with curves, cash dividends, futures or quanto assets. Each asset at each fixing is
    /// still a lognormal.
    Dated,
    /// One fixing, on assets of which some have a smile.
    Smiles,
    /// A European option or an average, under local volatility.
    Local,
    /// A choice of when to exercise.
    Early,
    /// A barrier or a note: what is paid depends on the level on many dates.
    Watched,
}

impl Trade {
    /// Whether volatility is local. That is so if an asset has a surface; or if an asset has a smile, and the price
    /// depends on more than the smile's law at maturity.
    pub fn is_local(&self) -> bool {
        let is_european = matches!(self.contract.product, Product::European(_));
        let is_quanto = |asset| self.market.asset_terms(asset).is_some_and(|terms| terms.quanto.is_some());
        self.contract.maturity > 0.0
            && self
                .market
                .surfaces()
                .any(|(asset, own)| !own.is_one_smile || !is_european || is_quanto(asset))
    }

    /// The trade's route. A smile has no effect once the option has expired.
    pub fn plan(&self) -> Plan {
        match self.contract.product {
            Product::European(_) if self.market.terms.is_none() => Plan::Flat,
            Product::European(_) | Product::Asian(..) if self.is_local() => Plan::Local,
            Product::European(_) if self.market.has_surface() && self.contract.maturity > 0.0 => Plan::Smiles,
            Product::European(_) | Product::Asian(..) => Plan::Dated,
            Product::American | Product::Bermudan(_) => Plan::Early,
            Product::Barrier(..) | Product::Note(_) => Plan::Watched,
        }
    }
}
