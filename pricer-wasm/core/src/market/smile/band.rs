//! The range in which a fitted price should lie, and what it costs to leave that range.

/// A price may break a bound by this share of itself before the bound is held.
const LEAST_BREAK: f64 = 1e-4;

/// The range for the price at one knot. Well outside the range, the cost is half the squared distance over the noise.
#[derive(Clone, Copy)]
pub struct Band {
    pub knot: usize,
    edges: [f64; 2],
    noise: f64,
    /// For a bid and an ask, the price at which the cost is expanded. Their cost has a logarithmic barrier inside the
    /// range, which bends sharply near an edge. So this price follows the fit's steps without their overshoot.
    assumed: Option<f64>,
    /// 1 for a floor, -1 for a ceiling, and zero for a quote.
    way: f64,
    /// Whether the band pulls. A bound pulls only while the fit leans on it.
    pub is_held: bool,
}

impl Band {
    /// A band for one price, unless it is given a barrier.
    pub fn new(knot: usize, edges: [f64; 2], noise: f64) -> Self {
        Self { knot, edges, noise, assumed: None, way: 0.0, is_held: true }
    }

    /// A floor if `way` is 1, and a ceiling if it is -1. A price that keeps the `bound` has no cost.
    pub fn bound(knot: usize, way: f64, bound: f64, noise: f64) -> Self {
        Self { way, is_held: false, ..Self::new(knot, [bound; 2], noise) }
    }

    /// For a step that would `change` the fit's `price`: a number that is above zero if this is a bound that should be
    /// held or let go. A bound that pulls the wrong way comes first, and then the one that the step breaks by most.
    pub fn fault(&self, price: f64, change: f64, slack: f64) -> f64 {
        if self.way == 0.0 {
            return 0.0;
        }
        let [force, stiffness] = Self { is_held: true, ..*self }.pull(price, slack);
        let share = self.way * (force / stiffness - change) / (price + self.noise);
        if self.is_held { -1e30 * share } else { share - LEAST_BREAK }
    }

    /// A range whose cost is least in its middle. The fit's price is first assumed to be `near` that.
    pub fn with_barrier(self, near: f64) -> Self {
        Self { assumed: Some(near), ..self }
    }

    /// The edge that is nearest to a `price` outside the range, or else that price.
    fn nearest(&self, price: f64) -> f64 {
        price.max(self.edges[0]).min(self.edges[1])
    }

    /// At a `price`: how fast the cost falls as the price rises, and the cost's second derivative. The noise is raised
    /// by a share of the price, the `slack`.
    pub fn pull(&self, price: f64, slack: f64) -> [f64; 2] {
        let aim = self.assumed.unwrap_or(self.nearest(price));
        let variance = (self.noise + slack * aim).powi(2);
        // A price is nearly exponential in the log density, so its distance from the aim is taken between logarithms.
        let ratio = (aim + self.noise) / (price + self.noise);
        let distance = (price + self.noise) * ratio.ln();
        if self.assumed.is_none() {
            let is_free = !self.is_held || self.edges[0] < price && price < self.edges[1];
            return [distance, 1.0].map(|part| if is_free { 0.0 } else { part * ratio * ratio / variance });
        }
        let ([up, stiff_below], [down, stiff_above]) =
            (self.push(self.edges[0] - aim), self.push(aim - self.edges[1]));
        let stiffness =
            ((stiff_below + stiff_above).recip() * self.noise.powi(2) + (slack * aim).powi(2)).recip();
        let to_least = (up - down) / (stiff_below + stiff_above);
        [stiffness * ratio * (ratio * distance + to_least), stiffness * ratio * ratio]
    }

    /// The force of an edge on a price that is so far `past` it, and the force's slope, both times the noise's square.
    /// The force is a hyperbola, which joins the barrier inside the range to the straight line outside.
    fn push(&self, past: f64) -> [f64; 2] {
        let root = past.hypot(2.0 * self.noise);
        let force =
            if past > 0.0 { 0.5 * (past + root) } else { 2.0 * self.noise * self.noise / (root - past) };
        [force, force / root]
    }

    /// Moves the assumed price, after a `share` of a step that would `change` the fit's `price`. The assumed price goes
    /// only as far as where the edge ahead has the force that the step took it to have.
    pub fn follow(&mut self, price: f64, change: f64, share: f64, slack: f64) {
        let Some(assumed) = self.assumed else { return };
        // The step's force on the price is the one that the cost, with no slack, has at the expected price.
        let ([force, stiffness], [firm_force, firm]) = (self.pull(price, slack), self.pull(assumed, 0.0));
        let ratio = (assumed + self.noise) / (price + self.noise);
        let expects = assumed + share * (firm_force - (force - stiffness * change) / ratio) / firm;
        let (side, edge) = if expects < assumed { (-1.0, self.edges[0]) } else { (1.0, self.edges[1]) };
        let [force, slope] = self.push(side * (assumed - edge));
        let force = force + slope * (expects - assumed).abs();
        self.assumed = Some((edge + side * (force - self.noise * self.noise / force)).max(0.0));
    }
}
