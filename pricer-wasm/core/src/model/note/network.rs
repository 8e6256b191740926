//! Runs a note's network on many states, one in each SIMD lane.

use super::{Layout, NoteModel, OUTPUTS, PART_OF_OUTPUT, PARTS, Placed};
use crate::network::{Network, Pass, Shape};
use crate::number::{Dense, Float, Kernel, Lanes, PAD, Single, dot, widest};

/// A note's model, laid out for speed.
#[derive(Clone, Debug)]
pub struct NoteNetwork {
    /// The model's periods, payouts and ranges.
    pub layout: Layout,
    /// The layers before the outputs.
    body: Network,
    outputs: Dense,
}

/// The network's answer for one state. Amounts are in the network's unit of money, as if paid on their dates.
#[derive(Clone, Copy, Debug)]
pub struct Answer {
    /// The value, without the coupons before the next date that are paid at any level.
    pub value: f64,
    /// See [`super::ErrorBar`].
    pub error_bar: f64,
    /// See [`super::Localised::room`].
    pub room: f64,
}

impl NoteNetwork {
    /// The `weights` must fit the `shape`, and that must fit the `model`.
    pub fn new(model: &NoteModel, shape: Shape, weights: &[f32]) -> Self {
        let (body, last) = Network::without_outputs(shape, weights);
        let weight =
            |row: usize, output: usize| if output < OUTPUTS { last[row * OUTPUTS + output] } else { 0.0 };
        Self {
            layout: Layout::new(model.clone()),
            body,
            outputs: Dense::new(shape.width, OUTPUTS.next_multiple_of(PAD), &weight),
        }
    }

    /// The answer at each of the `places`.
    pub fn answers(&self, places: &[Placed]) -> Vec<Answer> {
        struct InLanes<'a>(&'a NoteNetwork, &'a [Placed]);

        impl Kernel for InLanes<'_> {
            type Output = Vec<Answer>;

            fn run<L: Lanes>(self, lanes: L) -> Vec<Answer> {
                self.0.answers_in(lanes, self.1)
            }
        }

        if places.len() > 2 { widest(InLanes(self, places)) } else { self.answers_in(Single, places) }
    }

    fn answers_in<L: Lanes>(&self, lanes: L, places: &[Placed]) -> Vec<Answer> {
        let (mut pass, mut answers) = (Pass::new(&self.body, lanes), Vec::with_capacity(places.len()));
        let (count, mut outputs) = (pass.inputs().len(), [lanes.narrow(0.0); OUTPUTS.next_multiple_of(PAD)]);
        let (mut inputs, mut own_inputs) = (vec![0.0; count * L::COUNT], Vec::with_capacity(count));
        let (mut localised, mut signs) = (Vec::with_capacity(L::COUNT), Vec::new());
        for places in places.chunks(L::COUNT) {
            for (place, row) in places.iter().zip(inputs.chunks_exact_mut(count)) {
                localised.push(self.layout.localise(&place.state, &mut own_inputs));
                row.copy_from_slice(&own_inputs);
            }
            lanes.vectorize(
                #[inline(always)]
                || {
                    for (column, input) in pass.inputs().iter_mut().enumerate() {
                        *input = L::to_narrow(lanes.gather(|lane| inputs[lane * count + column]));
                    }
                    pass.forward();
                    self.outputs.apply(lanes, &pass.inputs_and_last_layer()[count..], &mut outputs);
                },
            );
            for (lane, (place, own)) in places.iter().zip(localised.drain(..)).enumerate() {
                let (mut parts, is_untouched) = (own.closed_forms, place.weights[PARTS - 1]);
                for (output, (part, factor)) in
                    outputs.iter().zip(PART_OF_OUTPUT.into_iter().zip(own.factors))
                {
                    parts[part] += factor * output.lane(lane);
                }
                self.layout.write_signs(place, &own, &inputs[lane * count..][..count], &mut signs);
                let error_bar = self.layout.model.error_bar.at(&signs);
                let room = if is_untouched > 0.0 { own.room } else { f64::INFINITY };
                answers.push(Answer { value: dot(&parts, &place.weights), error_bar, room });
            }
        }
        answers
    }
}
