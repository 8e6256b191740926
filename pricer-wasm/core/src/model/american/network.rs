//! Runs an `american` model on many puts, one in each SIMD lane.

use super::{AmericanModel, INPUTS, NODES, OUTPUTS, basis, covers, inputs, rule};
use crate::network::{Network, Pass, Shape};
use crate::number::approximate::normal_tail;
use crate::number::{Dense, Float, Kernel, Lanes, Real, widest};
use crate::problem::Put;
use std::hint::black_box;

/// The rounding of `f32` in a premium, as a share of the most that exercise can earn.
const ROUNDING: f64 = 1e-6;

/// A put with negative dividends needs this share of them in interest. With less, it is close to having a second boundary, and
/// its premium's slope in the interest is lost in the network's error.
const LEAST_INTEREST: f64 = 0.02;

/// An `american` model, laid out for speed.
#[derive(Clone, Debug)]
pub struct AmericanNetwork {
    /// The layers before the outputs.
    body: Network,
    /// From the last layer to the sum over the basis: at each node, and then today.
    shapes: Dense,
    /// For each node: its time, the root of that, the root of the time that is then left, and its weight.
    nodes: Vec<[f32; 4]>,
    model: AmericanModel,
}

/// What the right to exercise early adds to a put.
#[derive(Clone, Copy, Debug)]
pub struct Premium {
    /// The premium, as a share of the strike.
    pub value: f64,
    /// The premium's error bar. NaN if the family does not cover the put.
    pub error_bar: f64,
    /// How far the spot is above today's boundary, in standard deviations. The put is exercised at zero or below.
    pub distance: f64,
}

/// A put's whole value, as a share of its strike.
#[derive(Clone, Copy, Debug)]
pub struct Priced {
    /// Present value.
    pub price: f64,
    /// The price's error bar.
    pub error_bar: f64,
    /// The price less what exercise pays today.
    pub time_value: f64,
}

impl Premium {
    /// The boundary is right to within this many standard deviations. A put that is further inside it is worth exactly its
    /// payoff.
    pub const BOUNDARY_ERROR: f64 = 0.02;

    /// The amount that the error of a `put`'s premium is roughly proportional to.
    pub fn unit_of_error(&self, put: &Put) -> f64 {
        (self.value * put.most_earned()).sqrt()
    }
}

impl AmericanNetwork {
    /// The `weights` must fit the `shape`.
    pub fn new(model: &AmericanModel, shape: Shape, weights: &[f32]) -> Self {
        let ((body, last), mut rule) = (Network::without_outputs(shape, weights), rule());
        let nodes = rule.iter().map(|&(time, weight)| [time, time.sqrt(), (1.0 - time).sqrt(), weight]);
        let nodes = nodes.map(|node| node.map(|number| number as f32)).collect();
        rule.push((0.0, 0.0));
        let weight = |row: usize, node: usize| {
            let terms = basis(1.0 - rule[node].0).into_iter().zip(&last[row * OUTPUTS..]);
            terms.map(|(value, &weight)| value * f64::from(weight)).sum::<f64>() as f32
        };
        Self { body, shapes: Dense::new(shape.width, NODES + 1, &weight), nodes, model: model.clone() }
    }

    /// The value of each of the `puts` that the family covers, or that is held to maturity.
    pub fn prices(&self, puts: &[Put]) -> Vec<Option<Priced>> {
        let priced = |(put, premium): (&Put, Premium)| {
            let (european, pays) = (put.european(), (1.0 - put.log_spot.exp()).max(0.0));
            let [price, error_bar] = match premium.distance {
                _ if put.is_held_to_maturity() => [european, 0.0],
                _ if premium.error_bar.is_nan() => return None,
                distance if distance < -Premium::BOUNDARY_ERROR => [pays, 0.0],
                distance if distance <= 0.0 => [pays, premium.error_bar],
                _ => [(european + premium.value).max(pays), premium.error_bar],
            };
            Some(Priced { price, error_bar, time_value: price - pays })
        };
        puts.iter().zip(self.premiums(puts)).map(priced).collect()
    }

    /// The premium of each of the `puts`. A put that is just beyond the family's limits still has a premium, for the
    /// differences that give the Greeks.
    pub fn premiums(&self, puts: &[Put]) -> Vec<Premium> {
        struct InLanes<'a>(&'a AmericanNetwork, &'a [Put]);

        impl Kernel for InLanes<'_> {
            type Output = Vec<Premium>;

            fn run<L: Lanes>(self, lanes: L) -> Vec<Premium> {
                let Self(network, puts) = self;
                let (mut pass, mut found) = (Pass::new(&network.body, lanes), Vec::with_capacity(puts.len()));
                for puts in puts.chunks(L::COUNT) {
                    let mut columns = [lanes.wide(1.0); 4];
                    for (lane, put) in puts.iter().enumerate() {
                        let numbers = [put.log_spot, put.deviation, put.interest, put.dividends];
                        for (column, number) in columns.iter_mut().zip(numbers) {
                            L::set(column, lane, number);
                        }
                    }
                    let [values, scales, distances] = lanes.vectorize(
                        #[inline(always)]
                        || network.in_lanes(lanes, &mut pass, columns),
                    );
                    for (lane, put) in puts.iter().enumerate() {
                        let (value, distance) = (values.lane(lane).max(0.0), distances.lane(lane));
                        let mut own = Premium { value, error_bar: f64::NAN, distance };
                        if covers(put) && put.interest > -LEAST_INTEREST * put.dividends {
                            own.error_bar =
                                scales.lane(lane) * own.unit_of_error(put) + ROUNDING * put.most_earned();
                        }
                        found.push(own);
                    }
                }
                found
            }
        }

        widest(InLanes(self, puts))
    }

    /// The premiums, their error bars in units of error, and the distances to the boundary.
    #[inline(always)]
    fn in_lanes<L: Lanes>(&self, lanes: L, pass: &mut Pass<L>, columns: [L::Wide; 4]) -> [L::Narrow; 3] {
        let (log_spot, deviation) = (L::to_narrow(columns[0]), L::to_narrow(columns[1]));
        let (interest, dividends) = (L::to_narrow(columns[2]), L::to_narrow(columns[3]));
        let (inputs, top) = inputs(&Put { log_spot, deviation, interest, dividends });
        let (zero, mut depths) = (lanes.narrow(0.0), [lanes.narrow(self.model.error_bar[INPUTS]); NODES + 2]);
        for (&input, &slope) in inputs.iter().zip(&self.model.error_bar) {
            depths[NODES + 1] = input.times_plus(lanes.narrow(slope), depths[NODES + 1]);
        }
        pass.inputs().copy_from_slice(&inputs);
        pass.forward();
        self.shapes.apply(lanes, &pass.inputs_and_last_layer()[INPUTS..], &mut depths[..=NODES]);
        for depth in black_box(&mut depths[..]) {
            *depth = depth.exp();
        }

        let (start, drift) = ((log_spot - top) / deviation, (interest - dividends) / deviation);
        let mut premium = zero;
        // Exercise earns the interest on the strike, and gives up the dividends on the spot.
        for &(side, carry, log_amount) in black_box(&[(1.0, interest, zero), (-1.0, dividends, log_spot)][..])
        {
            let (drift, mut total) = (drift - deviation.times(0.5 * side), zero);
            for (&[time, root, root_left, weight], &depth) in self.nodes.iter().zip(&depths) {
                let ahead = depth.times_plus(lanes.narrow(root_left), start);
                let above = drift.times_plus(lanes.narrow(root), ahead * lanes.narrow(1.0 / root));
                let tail = normal_tail(above.abs().min(lanes.narrow(12.5))).0;
                let below = above.if_below(zero, (-tail).plus(1.0), tail);
                let amount = (log_amount - carry * lanes.narrow(time)).exp();
                total = (amount * below).times_plus(lanes.narrow(weight), total);
            }
            premium = total.times_plus(carry.times(side), premium);
        }
        [premium, depths[NODES + 1], start + depths[NODES]]
    }
}
