//! Smiles that meet their quotes, surfaces, and local volatility.

mod fit;
mod greeks;
mod local;
mod refusals;

pub use fit::{assert_gamma_of_bump, assert_no_jump};

use super::watched::{markets, phoenix, priced, try_value, valued, with, within};
use super::*;
use pricer_core::formula::{Black, implied_deviation};
use pricer_core::remark::Remark;

/// Black's price of the option that is out of the money, on a forward of 100.
fn black(strike: f64, deviation: f64) -> f64 {
    Black::new(side(strike), 100.0, strike, (strike / 100.0).ln(), deviation).price
}

/// 1 where the call is out of the money, and -1 where the put is.
fn side(strike: f64) -> f64 {
    if strike > 100.0 { 1.0 } else { -1.0 }
}

/// The volatility at which that option has a `price`. `None` if it has none.
fn vol_of(strike: f64, price: f64, years: f64) -> Option<f64> {
    Some(implied_deviation(side(strike), 100.0, strike, price)? / years.sqrt())
}

/// The option that is out of the money at `strike`, on one asset at 100 with no carry.
fn quoted(vols: &Value, strike: f64, years: f64) -> Value {
    let kind = if side(strike) > 0.0 { "call" } else { "put" };
    json!({"kind": kind, "spots": [100], "vols": [vols], "strike": strike, "maturity": years, "rate": 0})
}

/// A surface about a forward of `spot`, with 13 strikes at each expiry. `vol` gets `strike / spot` and the expiry.
fn surface(spot: f64, vol: impl Fn(f64, f64) -> f64) -> Value {
    let times = [0.1, 0.25, 0.5, 1.0, 2.0, 3.0];
    let smile = |time: f64| {
        let shares = Vec::from_iter((-7..6).map(|place| (0.11 * f64::from(place) * time.sqrt()).exp()));
        let (strikes, values): (Vec<_>, Vec<_>) =
            shares.iter().map(|&own| (own * spot, vol(own, time))).unzip();
        json!({"strikes": strikes, "values": values})
    };
    json!({"times": times, "smiles": times.map(smile)})
}

/// The volatility at this `share` of the forward, where that at the forward is `vol`. The skew flattens with time.
fn skew(vol: f64, share: f64, time: f64) -> f64 {
    let x = 1.3 * share.ln() / time.powf(0.4);
    vol * (0.5 * (1.0 - 0.6 * x + (x - 0.6).hypot(0.8))).sqrt()
}

/// A surface with that skew.
fn skewed(spot: f64, vol: f64) -> Value {
    surface(spot, |share, time| skew(vol, share, time))
}
