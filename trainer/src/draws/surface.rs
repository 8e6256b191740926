//! Random surfaces with no arbitrage but their rounding, from Gatheral and Jacquier's (2014) SSVI.

use super::{Random, pick};
use pricer_core::market::{Smile, Surface};
use pricer_core::record::{PerAsset, Quote, Record};
use rand::RngExt;

/// The expiries that a surface may have. It ends with the first that is not before the maturity.
const EXPIRIES: [f64; 9] = [1.0 / 12.0, 0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 30.0];

/// `record` with a surface about the volatility of its first asset, and of most others.
pub fn with_surfaces(random: &mut Random, record: Record) -> Record {
    let trade = record.clone().validate().expect("a draw is valid");
    let times = &EXPIRIES[..=EXPIRIES.partition_point(|&time| time < trade.contract.maturity)];
    let quote = |(asset, &vol): (usize, &f64)| {
        let vol = vol.clamp(0.05, 1.0 / times[times.len() - 1].sqrt());
        match asset == 0 || random.random_bool(0.85) {
            true => Quote::Surface(surface(random, times, vol, &|time| trade.market.forward(asset, time))),
            false => Quote::Flat(vol),
        }
    };
    Record {
        vols: Some(PerAsset::Mixed(trade.market.vols.iter().enumerate().map(quote).collect())),
        ..record
    }
}

/// Quotes to five decimals at the `times`, whose volatility at the `forward` is `vol`.
fn surface(random: &mut Random, times: &[f64], vol: f64, forward: &dyn Fn(f64) -> f64) -> Surface {
    let (skew, steepness): (f64, f64) = (random.random_range(-0.8..0.1), random.random_range(0.3..1.1));
    let count = pick(random, &[7, 13, 13, 25]);
    let smile = |&time: &f64| {
        let total = vol * vol * time;
        let curvature = steepness / (total.powf(0.4) * (1.0 + total).powf(0.6));
        let quote = |place: i32| {
            let k = (6.0 * f64::from(place) / f64::from(count - 1) - 3.75) * total.sqrt();
            let x = curvature * k;
            let variance = 0.5 * (1.0 + skew * x + ((x + skew).powi(2) + 1.0 - skew * skew).sqrt());
            (forward(time) * k.exp(), (1e5 * vol * variance.sqrt()).round() / 1e5)
        };
        let (strikes, vols) = (0..count).map(quote).unzip();
        Smile::new(strikes, vols)
    };
    Surface::new(times.to_vec(), times.iter().map(smile).collect())
}
