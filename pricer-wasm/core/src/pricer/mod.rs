//! Chooses between formula, network and reference, and reports what they find.

mod batch;
mod early;
mod european;
mod local;
mod methods;
#[cfg(feature = "note-models")]
mod note_network;
mod quotes;
mod replication;
mod request;
mod smile;
mod solve;
mod sticky;
mod valuation;
mod watched;

pub use batch::{Batch, BatchResult, Column, Correlations, Layout, Likeness, Rungs, SharedRemarks};
pub use european::POOLING;
pub use quotes::implied_vol;
pub use request::{Detail, Method, Request, Tolerance};
pub use solve::Solution;
pub use valuation::{Early, Source, Valuation};

use crate::contract::Product;
use crate::depth::Depth;
use crate::error::Result;
use crate::market::Sticky;
use crate::model::{Model, Networks};
use crate::reference::Effort;
use crate::route::{Plan, Trade};
use smile::on_one_surface;
use std::sync::{Arc, atomic::AtomicBool};

/// A model, ready to price.
#[derive(Clone, Debug)]
pub struct Pricer {
    model: Model,
    networks: Networks,
    effort: Effort,
    stop: Option<Arc<AtomicBool>>,
}

impl Pricer {
    /// A pricer for `model`.
    pub fn new(model: Model) -> Result<Self> {
        model.check()?;
        let networks = Networks::of(std::slice::from_ref(&model));
        Ok(Self { model, networks, effort: Effort::default(), stop: None })
    }

    /// A pricer for several `models`. Each note's model answers for its note, and the first other model that covers an option
    /// answers for that.
    #[cfg(feature = "note-models")]
    pub fn with_models(mut models: Vec<Model>) -> Result<Self> {
        use crate::{error::ErrorKind::BadModel, model::Family};
        models.iter().try_for_each(Model::check)?;
        if models.len() > 1 && models.iter().any(|model| matches!(model.family, Family::Paper(_))) {
            let cause = "a paper model is among several models, but no other network answers beside it";
            return Err(BadModel.at("model", cause, "load it alone"));
        }
        if !models.iter().any(|model| model.family.prices_baskets()) {
            return Err(BadModel.at("model", "there is no model for baskets", "add the model \"market\""));
        }
        let networks = Networks::of(&models);
        Ok(Self { model: models.swap_remove(0), networks, effort: Effort::default(), stop: None })
    }

    /// Whether the pricer has a network that was trained for the contract of a `trade`.
    pub fn has_note_network(&self, #[allow(unused_variables)] trade: &Trade) -> bool {
        #[cfg(feature = "note-models")]
        return self.networks.notes.iter().any(|network| network.layout.has_terms_of(trade));
        #[cfg(not(feature = "note-models"))]
        false
    }

    /// Whether the pricer has a network for a `trade`'s kind of early exercise.
    pub fn has_american_network(&self, trade: &Trade) -> bool {
        trade.american_basket().is_some() && self.networks.for_early_exercise().is_some()
    }

    /// A pricer for the model in a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::new(Model::from_bytes(bytes)?)
    }

    /// The same pricer, with another effort for its reference methods.
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The same pricer, whose batches and ladders leave their slow rows unpriced once `stop` is set.
    pub fn stopped_by(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// The pricer's model, or the first of several.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Prices one option.
    pub fn value(&self, trade: &Trade, request: impl Into<Request>, detail: Detail) -> Result<Valuation> {
        self.value_to(&Depth::default(), trade, request.into(), detail)
    }

    /// Prices one option, with each method refined at least as far as `depth` requires.
    fn value_to(&self, depth: &Depth, trade: &Trade, request: Request, detail: Detail) -> Result<Valuation> {
        self.completed(self.value_by_plan(depth, trade, request, detail)?, trade, request, detail)
    }

    /// A method's `valuation` of the `trade`, with the Greeks for the request's `sticky` and with notes on the inputs.
    fn completed(
        &self,
        mut valuation: Valuation,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let Trade { contract, market } = trade;
        if market.has_surface() && contract.maturity > 0.0 {
            if request.sticky == Sticky::Strike && detail != Detail::Price {
                self.hold_strikes(trade, request, &mut valuation)?;
            }
            let is_european = matches!(contract.product, Product::European(_));
            let k = trade.only_surface().filter(|_| is_european).map(|_| {
                (contract.strike / contract.units(0) / market.forward(0, contract.maturity))
                    .max(f64::MIN_POSITIVE)
                    .ln()
            });
            let remarks = market.remarks_on_surfaces(contract.maturity, k, trade.is_local() && k.is_none());
            valuation.notes.extend(remarks);
        }
        valuation.notes.splice(..0, trade.implausible_inputs());
        Ok(valuation)
    }

    /// Prices one option, with its smiles moving along with the spots, and with no note on its inputs.
    fn value_by_plan(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        match trade.plan() {
            Plan::Flat | Plan::Dated => self.value_european(depth, trade, request, detail),
            Plan::Smiles | Plan::Local if let Some(found) = on_one_surface(trade, request, detail) => found,
            Plan::Smiles => self.value_with_smiles(depth, trade, request, detail),
            Plan::Local => self.value_local(depth, trade, request, detail),
            Plan::Watched => self.value_watched(depth, trade, request, detail),
            Plan::Early => self.value_early(depth, trade, request, detail),
        }
    }

    /// The quickest method that prices every option. A `paper` model refuses those outside its domain.
    fn quickest_method(&self) -> Method {
        if self.networks.paper.is_none() { Method::Auto } else { Method::Reference }
    }
}
