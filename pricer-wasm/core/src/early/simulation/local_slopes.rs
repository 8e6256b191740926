//! Under local volatility, how the stopped paths move with the volatilities, the correlation and today's date.

use super::bounds::BLOCK;
use crate::number::{Single, dot};
use crate::paths::{Engine, LocalStep, Lognormal, on_every_core};
use crate::problem::Stopping;

/// The date on which a path is stopped, and the derivative of what it pays there in each asset's `ln X`.
pub type Stopped = (usize, Vec<f64>);

/// The mean over some paths of each derivative times its `ln X`, where the paths follow the `option`'s volatilities.
/// `stops` has each scrambling's paths of the `engine`, whose shocks are turned by the matrix `turn` first.
pub fn weighted_logs(
    option: &Stopping,
    engine: &Engine<Lognormal>,
    stops: &[Vec<Stopped>],
    turn: &[f64],
) -> f64 {
    let n = option.assets();
    let step = |at: usize| {
        LocalStep::to(at / n, option.local[at % n].as_ref(), option.dates[at / n].deviations[at % n])
    };
    let (steps, mut totals) = (Vec::from_iter((n..n * option.dates.len()).map(step)), vec![0.0; stops.len()]);
    on_every_core(&mut totals, &|scrambling, total| {
        let (mut logs, mut drawn) = (vec![0.0; n], vec![0.0; n]);
        for (start, stops) in (0..).step_by(BLOCK).zip(stops[scrambling].chunks(BLOCK)) {
            let paths = engine.draw(scrambling, start..start + BLOCK, true);
            for (shocks, (date, slopes)) in paths.shocks().zip(stops).filter(|own| !own.1.1.is_empty()) {
                logs.fill(0.0);
                for (shocks, steps) in shocks[n..].chunks_exact(n).zip(steps.chunks_exact(n)).take(*date) {
                    drawn.iter_mut().zip(shocks).for_each(|(drawn, &shock)| *drawn = f64::from(shock));
                    for ((log, step), row) in logs.iter_mut().zip(steps).zip(turn.chunks_exact(n)) {
                        *log = f64::from(step.take(Single, *log as f32, dot(row, &drawn) as f32).log);
                    }
                }
                *total += dot(slopes, &logs);
            }
        }
    });
    totals.iter().sum::<f64>() / (stops.len() * stops[0].len()) as f64
}
