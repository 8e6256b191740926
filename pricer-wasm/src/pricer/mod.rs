//! Chooses between formula, network and reference, and reports what they find.

mod batch;
mod block;
mod blocks;
mod greeks;
mod quotes;
mod results;
mod rows;
mod valuation;

pub use batch::{Batch, Column, Correlations};
pub use greeks::Greeks;
pub use quotes::implied_vol;
pub use results::BatchResult;
pub use rows::Rungs;
pub use valuation::{Detail, Method, Source, Valuation};

use crate::error::{ErrorKind::OutOfDomain, Result};
use crate::formula::{Sensitivities, closed_form};
use crate::model::market::{Evaluator, Memory, TrustedDomain};
use crate::model::{Family, Model};
use crate::network::Network;
use crate::number::Single;
use crate::option::{BasketOption, Reduced};
use crate::reference::{self, Effort, Estimated};
use std::cell::Cell;
use valuation::Finding;

/// Up to this many assets, allocating would be a large part of one price, so the memory is kept.
const MAX_ASSETS_KEPT: usize = 32;

thread_local! {
    static KEPT: Cell<Option<Memory<Single>>> = const { Cell::new(None) };
}

/// A model, ready to price.
#[derive(Clone, Debug)]
pub struct Pricer {
    model: Model,
    network: Network,
    effort: Effort,
}

impl Pricer {
    /// A pricer for `model`.
    pub fn new(model: Model) -> Result<Self> {
        model.check()?;
        Ok(Self { network: Network::new(model.shape, &model.weights), model, effort: Effort::default() })
    }

    /// A pricer for the model in a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(Model::from_bytes(bytes)?)
    }

    /// The same pricer, with another effort for its reference methods.
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Its model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Prices one option.
    pub fn value(&self, option: &BasketOption, method: Method, detail: Detail) -> Result<Valuation> {
        self.find(option, method, detail != Detail::Price, true)?.report(option, detail)
    }

    /// The answer of the first pricer that applies, and that `method` allows. A `market` network
    /// that has already declined the option need not be asked again.
    fn find(
        &self,
        option: &BasketOption,
        method: Method,
        greeks: bool,
        ask_network: bool,
    ) -> Result<Finding> {
        let family = matches!(method, Method::Auto | Method::Network).then_some(&self.model.family);
        if let Some(Family::Paper(domain)) = family {
            let (price, cash_deltas) = domain.value(&self.network, option, greeks)?;
            let value = Sensitivities { price, cash_deltas, by_covariance: Vec::new() };
            return Ok(Finding::new(Source::Network, value));
        }
        if let Some((value, total_variance)) = closed_form(option, greeks) {
            let source = if family.is_some() { Source::Formula } else { Source::Reference };
            return Ok(Finding { deviation: Some(total_variance.sqrt()), ..Finding::new(source, value) });
        }
        let reduced = option.terms().reduce();
        if let Some(Family::Market(domain)) = family
            && ask_network
            && let Some(finding) = self.by_network(domain, &reduced, greeks)
        {
            return Ok(finding);
        }
        self.by_reference(&reduced, option.correlation.slack(), method, greeks)
    }

    fn by_network(&self, domain: &TrustedDomain, option: &Reduced, greeks: bool) -> Option<Finding> {
        let assets = option.amounts.len();
        let mut value = Sensitivities::new(0.0, assets, greeks);
        let mut evaluator = match KEPT.take().filter(|memory| memory.assets() == assets) {
            Some(memory) => Evaluator::reusing(Single, &self.network, domain, memory),
            None => Evaluator::new(Single, &self.network, domain, assets),
        };
        let estimate = evaluator.value(option, false, &mut value);
        KEPT.set((assets <= MAX_ASSETS_KEPT).then(|| evaluator.into_memory()));
        (estimate.trusted != 0).then(|| Finding {
            deviation: Some(estimate.deviation),
            forward: Some(estimate.forward),
            ..Finding::new(Source::Network, value)
        })
    }

    fn by_reference(&self, option: &Reduced, slack: f64, method: Method, greeks: bool) -> Result<Finding> {
        let Estimated { value, std_error } = match method {
            Method::Network => {
                return Err(OutOfDomain.at(
                    "method",
                    "method is \"network\", but this basket's variance or unevenness lies outside the \
                     domain where the network is trusted; use \"auto\", which answers by the reference pricer",
                ));
            }
            Method::MonteCarlo => {
                let assets = option.amounts.len() as f64;
                let paths = self.effort.operations / (assets * (2.0 * assets + 100.0));
                reference::monte_carlo(option, slack, paths as u64, greeks)
            }
            Method::Auto | Method::Reference => reference::smoothed(option, slack, self.effort, greeks),
        };
        Ok(Finding { std_error, ..Finding::new(Source::Reference, value) })
    }
}
