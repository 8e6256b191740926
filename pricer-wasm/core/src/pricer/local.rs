//! Prices a European option or an average under local volatility: by paths, beside the same option at flat volatilities.

use super::valuation::Finding;
use super::{Detail, Method, Pricer, Request, Source, Tolerance, Valuation};
use crate::depth::Depth;
use crate::error::Result;
use crate::formula::Sensitivities;
use crate::remark::Remark;
use crate::route::Trade;
use crate::watched::Control;

/// The share of the tolerance that the flat price may take. Its error and the paths' are independent.
const FLAT_SHARE: f64 = 0.35;

impl Pricer {
    /// The option must not have expired.
    pub(super) fn value_local(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Valuation> {
        let share = request.tolerance.unwrap_or(Tolerance::usual(&trade.contract.product)).share();
        let flat = Trade { contract: trade.contract.clone(), market: trade.market.without_surfaces() };
        // The two payments of a digital differ on too many paths for the flat one to be of use.
        let has_control = matches!(request.method, Method::Auto | Method::Reference)
            && !trade.contract.product.is_digital();
        let for_flat = Request {
            method: self.quickest_method(),
            tolerance: Some(Tolerance::new(FLAT_SHARE * share)?),
            ..request
        };
        let known =
            has_control.then(|| self.value_european(depth, &flat, for_flat, Detail::Price)).transpose()?;
        let on = |times: &[f64]| flat.watched(times, None);
        let control = known.map(|known| Control { on: &on, price: known.price, error_bar: known.error_bar });
        let wanted = share * trade.size();
        let found = self.value_on_paths(depth, trade, (request, wanted), control, detail)?;

        let finding = Finding::new(
            Source::Reference,
            Sensitivities { price: found.price, ..Sensitivities::new(0.0, 0, false) },
            0.0,
        );
        let finding = Finding { std_error: found.std_error.unwrap_or(0.0), ..finding };
        let implied_vol = finding.implied_vol(&trade.contract, &flat.reduce(f64::INFINITY).problem());
        let missed = (found.error_bar > wanted).then_some(Remark::ToleranceMissed);
        let notes =
            found.notes.iter().copied().chain(trade.market.correlation.note()).chain(missed).collect();
        Valuation { implied_vol, notes, outcomes: None, ..found }.checked()
    }
}
