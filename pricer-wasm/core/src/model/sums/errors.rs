//! The error model: how wrong the network's price may be, judged from what the network itself sees.

use super::{Sums, guard};
use crate::network::{Network, Pass, Shape};
use crate::number::{Float, Lanes, Real};
use serde::{Deserialize, Serialize};

/// The least error bar, as a share of the forward. The reference prices that the fit rests on are too
/// noisy to vouch for a smaller one.
pub const LEAST_BAR: f64 = 4e-6;

/// An error model as a file holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ErrorModel {
    /// The least and greatest value of each input on which the fit can be relied.
    pub ranges: Vec<[f32; 2]>,
    /// The error within the inputs' ranges.
    pub fit: Fit,
    /// With no tolerance given, the network answers up to this bar, as a share of the option's size,
    /// even if that is past the default tolerance.
    pub accepted_bar: f32,
}

/// The error as a function of the network's inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fit {
    /// The slopes of the log-linear guard of format 1.
    Guard(Vec<f32>),
    /// One layer of nodes on the network's inputs and its last hidden layer. The layer's output is the
    /// logarithm of the bar, in units of `forward × deviation × amplitude`.
    Layer {
        /// The number of nodes.
        width: usize,
        /// The layer's weights, in the order of [`Shape::matrices`].
        weights: Vec<f32>,
    },
}

impl ErrorModel {
    /// The error model of a network that has not been measured. The network answers everywhere, with a bar of the
    /// whole forward.
    pub fn unmeasured(sums: Sums) -> Self {
        let inputs = sums.inputs().len();
        let mut slopes = vec![0.0; guard::slopes(inputs)];
        slopes[2 * inputs] = 100f32.ln();
        Self { ranges: vec![[-1e30, 1e30]; inputs], fit: Fit::Guard(slopes), accepted_bar: f32::MAX }
    }

    /// The bar, as a share of the basket, that goes with a mean absolute `error` on a basket of 100.
    pub fn bar_for_mean_error(error: f64) -> f32 {
        (guard::BAR_PER_ERROR * error + LEAST_BAR) as f32
    }

    /// The shape of a [`Fit::Layer`] of `width` nodes for a network of shape `priced`.
    pub fn layer_shape(priced: Shape, width: usize) -> Shape {
        Shape { inputs: priced.inputs + priced.width, width, layers: 0, outputs: 1 }
    }

    /// Whether the error model's parts fit each other and a network of shape `priced`.
    pub fn is_complete(&self, priced: Shape) -> bool {
        let fits = match &self.fit {
            Fit::Guard(slopes) => slopes.len() == guard::slopes(priced.inputs),
            Fit::Layer { width, weights } => {
                (1..=Shape::MAX_WIDTH).contains(width)
                    && weights.len() == Self::layer_shape(priced, *width).weights()
            }
        };
        fits && self.ranges.len() == priced.inputs && self.accepted_bar >= 0.0
    }
}

/// An error model, laid out for speed.
#[derive(Clone, Debug)]
pub struct ErrorBars {
    /// Each input's slope and offset, which take its range to -1 and 1.
    scales: Vec<[f32; 2]>,
    /// The slopes of a [`Fit::Guard`], which answers where there is no layer.
    guard: Vec<f32>,
    /// The network of a [`Fit::Layer`].
    layer: Option<Network>,
}

impl ErrorBars {
    /// `model` must be complete for the shape `priced`.
    pub fn new(model: &ErrorModel, priced: Shape) -> Self {
        // No input is within an empty range.
        let scale = |&[low, high]: &[f32; 2]| match high > low {
            true => [2.0 / (high - low), -(high + low) / (high - low)],
            false => [0.0, 2.0],
        };
        let (guard, layer) = match &model.fit {
            Fit::Guard(slopes) => (slopes.clone(), None),
            Fit::Layer { width, weights } => {
                (Vec::new(), Some(Network::new(ErrorModel::layer_shape(priced, *width), weights)))
            }
        };
        Self { scales: model.ranges.iter().map(scale).collect(), guard, layer }
    }

    /// The working memory that [`Self::share_of_forward`] needs.
    pub fn pass<L: Lanes>(&self, lanes: L) -> Option<Pass<'_, L>> {
        self.layer.as_ref().map(|layer| Pass::new(layer, lanes))
    }

    /// The bar as a share of the forward. `features` are the network's inputs and its last hidden
    /// layer, and `unit` is `deviation × amplitude`. NaN in any of them gives NaN.
    #[inline(always)]
    pub fn share_of_forward<L: Lanes>(
        &self,
        lanes: L,
        pass: &mut Option<Pass<L>>,
        features: &[L::Narrow],
        unit: L::Narrow,
    ) -> L::Narrow {
        let mut furthest = lanes.narrow(1.0);
        for (input, &[slope, offset]) in features.iter().zip(&self.scales) {
            furthest = furthest.max(input.times_plus(lanes.narrow(slope), lanes.narrow(offset)).abs());
        }
        let outside = furthest.plus(-1.0);
        let bar = match pass {
            // A guard says nothing outside its ranges.
            None => (guard::log_error(&self.guard, &features[..self.scales.len()]) + outside.times(1e6))
                .exp()
                .times(guard::BAR_PER_ERROR),
            // The bar grows twentyfold for each tenth of a range that an input lies outside it.
            Some(pass) => {
                let inputs = pass.inputs();
                inputs.copy_from_slice(&features[..inputs.len()]);
                (pass.forward() + outside.times(15.0)).exp() * unit
            }
        };
        bar.plus(LEAST_BAR)
    }
}
