//! Changes that make a usual option an unusual one. The error model is fitted on these too, so that
//! it has seen more than the network was trained on.

use super::{Random, log_uniform, normal};
use pricer_core::market::CorrelationForm;
use pricer_core::record::{PerAsset, Record};
use rand::RngExt;

/// `record`, which a [`super::Style`] drew, with one or two of the changes.
pub fn varied(random: &mut Random, mut record: Record) -> Record {
    for _ in 0..random.random_range(1..=2) {
        vary(random, &mut record);
    }
    record
}

fn vary(random: &mut Random, record: &mut Record) {
    let Record {
        strike: Some(strike),
        maturity: Some(years),
        spots: Some(spots),
        vols: Some(PerAsset::Each(vols)),
        correlation: Some(CorrelationForm::Matrix(matrix)),
        ..
    } = record
    else {
        return;
    };
    let (n, level): (usize, f64) = (spots.len(), random.random());
    let mut between = |change: &dyn Fn(usize, usize, f64) -> f64| {
        for at in (0..n * n).filter(|at| at % (n + 1) != 0) {
            matrix[at] = change(at / n, at % n, matrix[at]);
        }
    };
    match random.random_range(0..10) {
        // A far longer maturity.
        0 | 1 => *years = (*years * log_uniform(random, 1.0, 8.0)).min(40.0),
        // Cash, for up to half of the assets.
        2 => vols[..1 + (0.5 * level * n as f64) as usize].fill(0.0),
        // One asset that is far more volatile than the others.
        3 => vols[n - 1] = (vols[n - 1] * log_uniform(random, 1.5, 8.0)).min(2.5),
        // Weaker correlations.
        4 => between(&|_, _, entry| entry * level),
        // Sectors that have little to do with each other.
        5 => {
            let sectors = random.random_range(2..7);
            between(&|i, j, entry| if i % sectors == j % sectors { entry } else { entry * level * level });
        }
        // Assets that hedge the others.
        6 => {
            let hedges = 1 + (0.5 * level * n as f64) as usize;
            between(&|i, j, entry| if (i < hedges) == (j < hedges) { entry } else { -entry });
        }
        // One asset at even steps in time, as in an average.
        7 => {
            between(&|i, j, _| ((1 + i.min(j)) as f64 / (1 + i.max(j)) as f64).sqrt());
            let last = vols[n - 1];
            vols.iter_mut()
                .zip(1..)
                .for_each(|(vol, step)| *vol = last * (f64::from(step) / n as f64).sqrt());
        }
        // Spots that have moved apart, as in a basket's parts or on a simulated path.
        8 => {
            let deviations = vols.iter().map(|vol| (vol * years.sqrt()).min(1.0));
            spots
                .iter_mut()
                .zip(deviations)
                .for_each(|(spot, deviation)| *spot *= (deviation * normal(random)).exp());
        }
        // A strike that is far from the forward, whatever the basket's own volatility.
        _ => *strike *= (0.5 * normal(random)).exp(),
    }
}
