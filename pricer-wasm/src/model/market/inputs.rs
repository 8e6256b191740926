//! How a basket of any size is described to the network.
//!
//! Split each asset's log return into a part along the basket's own factor and a rest. With `s`
//! the basket's deviation, asset `i` has the loading `s + u_i` on that factor, and the rests have
//! the covariance `C`. If `u` and `C` vanish, the basket is lognormal. The price's expansion in
//! them runs over small graphs: each node is a sum over assets weighted by `share / s`, each edge
//! a factor `C_ij`, and each leaf a factor `u_i`. The lowest of those sums are the inputs. None
//! changes when assets are reordered, or when one is split in two.
//!
//! No input reads the diagonal of `C` by itself. So each one's derivative in a covariance goes
//! with both assets' shares, as the true price's does, and small assets get the right gamma.

use crate::graph::{Graph, Id, Node, Rank, Recorder};
use std::sync::LazyLock;

/// The formulas, and where their arguments and results lie.
pub struct Inputs {
    /// The formulas.
    pub graph: Graph,
    /// Argument: each asset's part of the forward.
    pub shares: Id,
    /// Argument: the covariance of the log returns to expiry.
    pub covariance: Id,
    /// Argument: `ln(strike / forward)`.
    pub log_moneyness: Id,
    /// The basket's first-order total variance.
    pub variance: Id,
    /// From 0 for a lognormal basket towards 1: the scale of the network's correction.
    pub amplitude: Id,
    /// The network's inputs: a list that places the option, then one of sums relative to its size.
    pub network: [Id; 2],
    /// A name for each input. In `uu-C²-u`, two nodes with two leaves and one are joined by two edges.
    pub names: Vec<&'static str>,
}

/// The `market` family's inputs.
pub static INPUTS: LazyLock<Inputs> = LazyLock::new(describe);

/// The distance to the strike levels off at this many deviations, where no time value is left.
const HORIZON: f64 = 6.0;

/// How far towards the strike the basket is tilted for most inputs. Implied variance is an average
/// of local variance along the way there.
const MIDWAY: f64 = 0.6;

/// A basket's own factor.
#[derive(Clone, Copy)]
struct Factor<'a> {
    shares: Node<'a>,
    /// `covariance × shares`.
    pull: Node<'a>,
    variance: Node<'a>,
    deviation: Node<'a>,
}

impl<'a> Factor<'a> {
    fn new(shares: Node<'a>, covariance: Node<'a>) -> Self {
        let pull = covariance.apply(shares);
        let variance = pull.dot(shares);
        Self { shares, pull, variance, deviation: variance.sqrt() }
    }

    /// A node's weight `share / s`, a leaf `u`, an edge `C`, and `1 / s`.
    fn parts(self, covariance: Node<'a>) -> [Node<'a>; 4] {
        let per_deviation = self.deviation.inverse();
        let loadings = self.pull * per_deviation;
        [self.shares * per_deviation, loadings - self.deviation, covariance.deflate(loadings), per_deviation]
    }
}

fn describe() -> Inputs {
    let recorder = Recorder::default();
    let [shares, covariance, log_moneyness] =
        [Rank::Vector, Rank::Matrix, Rank::Scalar].map(|rank| recorder.argument(rank));
    let today = Factor::new(shares, covariance);
    let [a, u, c, per_deviation] = today.parts(covariance);

    // The two lowest graphs say how far the basket is from lognormal.
    let au = a * u;
    let unevenness = au.dot(u);
    let size = unevenness + (c * c).apply(a).dot(a);
    let per_size = size.affine(0.5, 1e-6).inverse();

    let distance = log_moneyness * per_deviation;
    let squared = distance * distance;
    let distance = distance * (squared * squared).affine(HORIZON.powi(-4), 1.0).sqrt().sqrt().inverse();
    let placing = [
        ("distance to strike", distance.affine(0.5, 0.0)),
        ("deviation", today.deviation.affine(2.0, -1.0)),
        ("size", size.affine(4.0, 0.0).asinh()),
        ("spread of betas", (unevenness * per_deviation).affine(2.0, 0.0).asinh()),
        ("uu today", unevenness * per_size),
    ];
    let mut sums = vec![("uuu today", (au * u).dot(u)), ("u-C-u today", c.apply(au).dot(au))];

    // Were the factor to carry the basket to the strike, each holding would grow by exp(tilt).
    let tilt = (u * distance.add_scaled(-0.5, today.deviation)).add_scaled(-0.5, u * u);
    let half_per_deviation = per_deviation.affine(0.5, 0.0);
    let mut tilted = |fraction: f64, names: [&'static str; 3]| {
        let holdings = shares * tilt.affine(fraction, 0.0).exp();
        let growth = holdings.sum();
        let there = Factor::new(holdings * growth.inverse(), covariance);
        let changes = [
            growth.ln() * half_per_deviation,
            there.shares.dot(u) * half_per_deviation,
            (there.deviation * per_deviation).ln().affine(0.5, 0.0),
        ];
        sums.extend(names.into_iter().zip(changes));
        there
    };
    tilted(1.0, ["growth at strike", "loading at strike", "deviation at strike"]);
    let midway = tilted(MIDWAY, ["growth midway", "loading midway", "deviation midway"]);
    let [a, u, c, _] = midway.parts(covariance);
    sums.extend(graph_sums(a, u, c));
    let stack = |named: &[(&str, Node)]| recorder.stack(&named.iter().map(|pair| pair.1).collect::<Vec<_>>());

    Inputs {
        shares: shares.id,
        covariance: covariance.id,
        log_moneyness: log_moneyness.id,
        variance: today.variance.id,
        amplitude: (size * size.affine(1.0, 1.0).inverse()).id,
        network: [stack(&placing).id, (stack(&sums) * per_size).asinh().id],
        names: placing.iter().chain(&sums).map(|&(name, _)| name).collect(),
        graph: recorder.finish(),
    }
}

/// The sums over graphs with node weights `a`, leaves `u` and edges `c`.
fn graph_sums<'a>(a: Node<'a>, u: Node<'a>, c: Node<'a>) -> [(&'static str, Node<'a>); 21] {
    let au = a * u;
    let auu = au * u;
    let c2 = c * c;
    // What a node sees at the far end of one, two and three edges.
    let (leaf, double, triple) = (c.apply(au), c2.apply(a), (c2 * c).apply(a));
    let (a_leaf, a_double) = (a * leaf, a * double);
    // Two edges in a row, and those closed into a triangle.
    let path = c.sandwich(a);
    let closed = path * c;
    let triangles = closed.apply(a);
    // An asset whose own noise rivals the basket's adds less than its moments suggest.
    let damped = a * double.affine(2.0, 1.0).inverse();
    [
        ("uu", au.dot(u)),
        ("uuu", auu.dot(u)),
        ("uuuu", (auu * u).dot(u)),
        ("u-C-u", au.dot(leaf)),
        ("uu-C-u", auu.dot(leaf)),
        ("C²", a.dot(double)),
        ("u-C²", au.dot(double)),
        ("uu-C²", auu.dot(double)),
        ("u-C²-u", c2.apply(au).dot(au)),
        ("C³", a.dot(triple)),
        ("u-C³", au.dot(triple)),
        ("C² damped", damped.dot(double)),
        ("C³ damped", damped.dot(triple)),
        ("u-C-C-u", a_leaf.dot(leaf)),
        ("u-C-u-C-u", (a_leaf * u).dot(leaf)),
        ("u-C-C²", a_leaf.dot(double)),
        ("C²-C²", a_double.dot(double)),
        ("triangle", a.dot(triangles)),
        ("u-triangle", au.dot(triangles)),
        ("triangle with C²", (closed * c).apply(a).dot(a)),
        ("square", (path * path).apply(a).dot(a)),
    ]
}
