//! Random smiles with no arbitrage but their rounding, from Gatheral and Jacquier's (2014) SSVI.

use super::{Random, pick};
use pricer_core::market::Smile;
use pricer_core::record::{PerAsset, Quote, Record};
use rand::RngExt;

/// `record` with a smile about the volatility of its first asset, and of most others.
pub fn with_smiles(random: &mut Random, record: Record) -> Record {
    let trade = record.clone().validate().expect("a draw is valid");
    let maturity = trade.contract.maturity;
    let quote = |(asset, &vol): (usize, &f64)| {
        let vol = vol.min(1.5 / maturity.sqrt());
        match asset == 0 || random.random_bool(0.85) {
            true => Quote::Smile(smile(random, trade.market.forward(asset, maturity), vol, maturity)),
            false => Quote::Flat(vol),
        }
    };
    Record {
        vols: Some(PerAsset::Mixed(trade.market.vols.iter().enumerate().map(quote).collect())),
        ..record
    }
}

/// Unevenly spaced quotes, to five decimals, whose volatility at the `forward` is `vol`.
fn smile(random: &mut Random, forward: f64, vol: f64, maturity: f64) -> Smile {
    let (skew, curvature): (f64, f64) = (random.random_range(-0.8..0.3), random.random_range(0.2..1.0));
    let (count, reach) = (pick(random, &[3, 5, 9, 15, 15, 40]), random.random_range(1.5..3.5));
    let quote = |place: i32| {
        // In standard deviations from the forward.
        let distance =
            reach * (2.0 * (f64::from(place) + random.random_range(0.2..0.8)) / f64::from(count) - 1.0);
        let x = curvature * distance;
        let variance = 0.5 * (1.0 + skew * x + ((x + skew).powi(2) + 1.0 - skew * skew).sqrt());
        (forward * (distance * vol * maturity.sqrt()).exp(), (1e5 * vol * variance.sqrt()).round() / 1e5)
    };
    let (strikes, vols) = (0..count).map(quote).unzip();
    Smile::new(strikes, vols)
}
