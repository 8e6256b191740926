//! Prices a barrier option or a note that is only a bond and European options, each by its own quickest method.

use super::{Detail, Pricer, Request, Source, Tolerance, Valuation};
use crate::contract::{Contract, Outcomes};
use crate::depth::Depth;
use crate::error::Result;
use crate::market::Shift;
use crate::number::{Taylor, add_scaled};
use crate::route::{Greeks, Replica, Replication, Trade};

/// The tolerance of the digitals that give a note's outcomes.
const CHANCE_TOLERANCE: f64 = 2e-3;

impl Pricer {
    /// The options share the error bar that is `wanted`, in proportion to their sizes.
    pub(super) fn value_replication(
        &self,
        depth: &Depth,
        trade: &Trade,
        replication: &Replication,
        (request, wanted): (Request, f64),
        detail: Detail,
    ) -> Result<Valuation> {
        let (n, market) = (trade.assets(), &trade.market);
        let value = |contract: &Contract, request: Request, detail| {
            self.value_by_plan(
                depth,
                &Trade { contract: contract.clone(), market: market.clone() },
                request,
                detail,
            )
        };
        let mut held = f64::MIN_POSITIVE;
        for payment in &replication.payments {
            let factor = trade.payment_factors(payment, Shift::default())[1].value;
            held += payment
                .replica
                .options
                .iter()
                .map(|(own, quantity)| factor * quantity.abs() * own.size(&market.spots))
                .sum::<f64>();
        }
        let (mut price, mut error_bar, mut std_error, mut source) = (0.0, 0.0, 0.0, Source::Formula);
        let (mut greeks, mut cross_gammas) =
            (vec![0.0; 3 * n + 3], vec![0.0; if detail == Detail::CrossGammas { n * n } else { 0 }]);
        for payment in &replication.payments {
            let by_time = trade.payment_factors(payment, Shift { today: 1.0, ..Shift::default() });
            let by_rate = trade.payment_factors(payment, Shift { rate: 1.0, ..Shift::default() });
            let mut amounts = [payment.replica.cash, 0.0];
            for (contract, quantity) in &payment.replica.options {
                // With no tolerance given, an option is priced at least as well as it would be alone.
                let share = (0.99 * wanted / held)
                    .min(request.tolerance.map_or(Tolerance::usual(&contract.product).share(), |_| 1.0));
                let tolerance = if request.is_full_effort() { None } else { Some(Tolerance::new(share)?) };
                let (found, units) =
                    (value(contract, Request { tolerance, ..request }, detail)?, quantity * by_time[1].value);
                amounts[1] += quantity * found.price;
                error_bar += units.abs() * found.error_bar;
                std_error += units.abs() * found.std_error.unwrap_or(0.0);
                add_scaled(&mut greeks, units, &found.flat_greeks());
                add_scaled(&mut cross_gammas, units, &found.cross_gammas);
                source = if source == Source::Reference || found.source == Source::Formula {
                    source
                } else {
                    found.source
                };
            }
            let total = |part: fn(&Taylor<f64>) -> f64, factors: &[Taylor<f64>; 2]| {
                amounts[0] * part(&factors[0]) + amounts[1] * part(&factors[1])
            };
            price += total(|factor| factor.value, &by_time);
            greeks[3 * n] += total(|factor| factor.slope, &by_time);
            greeks[3 * n + 1] += total(|factor| factor.slope, &by_rate);
        }

        let for_chance = Request::new(self.quickest_method(), Some(Tolerance::new(CHANCE_TOLERANCE)?));
        let chance = |(Replica { cash, options }, time): &(Replica, f64)| {
            let (mut chance, growth) = (*cash, (-market.log_discount(*time, Shift::default()).value).exp());
            for (contract, quantity) in options {
                chance += quantity * growth * value(contract, for_chance, Detail::Price)?.price;
            }
            Ok(chance.clamp(0.0, 1.0))
        };
        let (mut coupon, mut outcomes) =
            (replication.outcomes.iter().map(chance).collect::<Result<Vec<_>>>()?, Outcomes::default());
        if let (Some(loss), Some(call)) = (coupon.pop(), coupon.pop()) {
            let autocall =
                (1..=coupon.len()).map(|place| if place == coupon.len() { call } else { 0.0 }).collect();
            outcomes = Outcomes { autocall, coupon, loss, life: trade.contract.maturity };
        }
        let (wants_greeks, part) = (detail != Detail::Price, |at: usize| greeks[at * n..][..n].to_vec());
        let [theta, rho, cega] = [0, 1, 2].map(|at| greeks[3 * n + at]);
        Ok(Valuation {
            price: price.max(0.0),
            error_bar,
            implied_vol: None,
            source,
            std_error: (source == Source::Reference).then_some(std_error),
            notes: Vec::new(),
            deltas: if wants_greeks { part(0) } else { Vec::new() },
            greeks: wants_greeks.then(|| Greeks { gammas: part(1), vegas: part(2), theta, rho, cega }),
            cross_gammas,
            early: None,
            outcomes: Some(Box::new(outcomes)),
        })
    }
}
