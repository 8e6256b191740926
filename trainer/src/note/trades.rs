//! The trade that a drawn state stands for, which the paths can price too.

use super::{Drawn, Note};
use anyhow::Result;
use pricer_books::risk::moves::{self, Curves};
use pricer_core::contract::{Barrier, Knock, Monitoring, Product};
use pricer_core::market::{Correlation, CorrelationForm, Series, Since};
use pricer_core::route::Trade;
use std::sync::Arc;

impl Note {
    /// The trade that a `drawn` state stands for. Its ranges must have no margin.
    pub fn trade_at(&self, drawn: &Drawn) -> Result<Trade> {
        let (Trade { mut contract, mut market }, Drawn { state, rate, yields, .. }) =
            (self.trade.clone(), drawn);
        let elapsed = self.layout.periods[state.period].end - state.wait;
        let aged = |barrier: &Barrier, may_be_touched: bool| {
            let left =
                |dates: &[f64]| dates.iter().map(|time| time - elapsed).filter(|&time| time > 0.0).collect();
            let monitoring =
                barrier.dates().map_or(Monitoring::Continuous, |dates| Monitoring::Dates(left(dates)));
            Barrier { monitoring, touched: drawn.is_touched && may_be_touched, ..*barrier }
        };
        contract.maturity -= elapsed;
        match &mut contract.product {
            Product::Note(note) => {
                let note = Arc::make_mut(note);
                let past = note.observations.partition_point(|own| own.time <= elapsed);
                // What was owed on the day of training counts as one more coupon, before the first.
                let mut coupons = Vec::from_iter(Some(note.missed).filter(|&missed| missed > 0.0));
                coupons.extend(note.observations.drain(..past).map(|own| own.coupon));
                let count = (drawn.missed * (coupons.len() + 1) as f64 * f64::from(note.memory)) as usize;
                note.missed = coupons.iter().rev().take(count).sum();
                note.observations.iter_mut().for_each(|own| own.time -= elapsed);
                note.barrier = note.barrier.as_ref().map(|own| aged(own, true));
                note.funding += state.offsets.discount - rate;
            }
            Product::Barrier(_, barrier) => {
                *barrier = Arc::new(aged(barrier, barrier.knock == Knock::In));
            }
            Product::European(_) | Product::Asian(..) | Product::American | Product::Bermudan(_) => {}
        }

        let (n, offsets) = (market.assets(), &state.offsets);
        let add = |series: &mut Option<Series>, offset: f64| {
            series.iter_mut().flat_map(|own| &mut own.values).for_each(|value| *value += offset);
        };
        market.rate += rate;
        market.correlation = Correlation::new(Some(CorrelationForm::Matrix(self.matrix(offsets))), n)?;
        for (i, own_yield) in yields[..n].iter().enumerate() {
            market.spots[i] = state.logs[i].exp() / contract.units(i).abs();
            (market.vols[i], market.dividends[i]) =
                (market.vols[i] + offsets.vols[i], market.dividends[i] + own_yield);
        }
        if let Some(terms) = market.terms.as_mut().map(Arc::make_mut) {
            add(&mut terms.rates, *rate);
            for (i, own) in terms.assets.iter_mut().enumerate() {
                add(&mut own.vols, offsets.vols[i]);
                add(&mut own.yields, yields[i]);
                own.quanto.iter_mut().for_each(|quanto| quanto.rate += offsets.carries[i] + yields[i]);
            }
        }
        market.change_surfaces(&|i, surface| {
            surface.smiles.iter_mut().for_each(|smile| smile.shift(offsets.vols[i]))
        });
        if state.age > 0.0 {
            market = moves::after(&market, state.age, Curves::Realised(state.age + contract.maturity));
            market.go_on_from(&|i| Since { elapsed: state.age, log_moneyness: state.moneyness[i] });
        }
        Ok(Trade { contract, market })
    }
}
