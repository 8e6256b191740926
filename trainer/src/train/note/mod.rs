//! The `note` family: the Black-Scholes PDE between a note's dates, and the note's own terms on each date.
//!
//! The closed forms hold the payout at maturity and the condition on a barrier exactly, so the loss has no term for those.

mod ito;
mod points;

use super::highway::Highway;
use super::jet::{Jet, quick_tanh};
use super::problem::Problem;
use super::transfer::Table;
use crate::draws::Random;
use crate::note::{Note, Spread, measured};
use crate::recipe::NoteKeys;
use anyhow::{Result, bail};
use burn::tensor::Tensor;
use pricer_core::model::note::OUTPUTS;
use pricer_core::model::{Family, Model};
use pricer_core::route::Trade;

/// The loss is in hundredths of the note's size.
const PER_HUNDRED: f64 = 100.0;

/// The weight of a point on a date, beside that of an inner point.
const DATE_WEIGHT: f64 = 0.7;

/// A recipe's table, with its note.
pub struct NotePde<'a> {
    pub note: &'a Note,
    pub keys: &'a NoteKeys,
}

impl Problem for NotePde<'_> {
    /// The inner points, and half as many on dates if the note has any before maturity.
    fn sample(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let mut tables = self.note.inner_points(random, points);
        if self.note.layout.periods.len() > 1 {
            tables.extend(self.note.dated_points(random, points.div_ceil(2)));
        }
        tables
    }

    fn loss(&self, network: &Highway, sample: Vec<Tensor<3>>) -> Tensor<1> {
        let knee = self.keys.knee;
        let size = |error: Tensor<3>| ((error.square() + knee * knee).sqrt() - knee).sum() * PER_HUNDRED;
        let tensors = &mut sample.into_iter();
        let [inputs, factors] = [(); 2].map(|()| Jet::take(tensors));
        let [weights, residuals] =
            [(); 2].map(|()| tensors.next().expect("the inner points have two more tables"));
        let inner = size(((factors * network.forward(&inputs)).generator * weights).sum_dim(2) + residuals);
        let (Some(inputs), Some(weights), Some(gaps)) = (tensors.next(), tensors.next(), tensors.next())
        else {
            return inner;
        };
        let (sides, [_, points, _]) =
            ((network.forward_by(&inputs, quick_tanh) * weights).sum_dim(2), gaps.dims());
        inner
            + size(sides.clone().narrow(1, 0, points) + sides.narrow(1, points, points) + gaps) * DATE_WEIGHT
    }

    fn example(&self, random: &mut Random) -> Result<Trade> {
        let (layout, mut inputs) = (&self.note.layout, Vec::new());
        for _ in 0..1000 {
            let trade = self.note.trade_at(&self.note.draw(random, Spread::Likely))?;
            let placed = layout.place(&trade.settled_today());
            if placed
                .is_ok_and(|placed| layout.localise(&placed.state, &mut inputs).room >= layout.least_room())
            {
                return Ok(trade);
            }
        }
        bail!(
            "nearly every likely state of the note is at its barrier or past it, so a network would be of no use"
        )
    }

    /// Outputs of zero start the run from the closed forms.
    fn prepare(&self, weights: &mut [f32], width: usize) {
        weights.iter_mut().rev().take((width + 1) * OUTPUTS).for_each(|weight| *weight = 0.0);
    }

    fn finish(&self, model: Model) -> Result<Model> {
        let note = measured(self.note, &model, self.keys.draws)?;
        Ok(Model { family: Family::Note(Box::new(note)), ..model })
    }
}
