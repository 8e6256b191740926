//! The points at which a note's conditions are checked, as the tables that its loss takes.
//!
//! The value is linear in the network's outputs, so each condition is too. The host works out the factor on each output,
//! and the device only multiplies.

use super::ito::Ito;
use crate::draws::Random;
use crate::note::{Note, Spread};
use crate::train::jet::JetTable;
use crate::train::transfer::Table;
use pricer_core::market::Shift;
use pricer_core::model::note::{MAX_ASSETS, OUTPUTS, PART_OF_OUTPUT, PARTS, Smooth, State};
use pricer_core::number::{Taylor, dot};
use rand::RngExt;

/// A condition on a date is checked this many years before the date.
const JUST_BEFORE: f64 = 1e-10;

/// A point whose value is certain teaches nothing, so another is drawn, up to this many times.
const MOST_TRIES: usize = 4;

/// Numbers for each of the [`PARTS`] conditions at each point, with so many columns.
struct Stack {
    numbers: Vec<f32>,
    points: usize,
    columns: usize,
}

impl Stack {
    fn new(points: usize, columns: usize) -> Self {
        Self { numbers: vec![0.0; PARTS * points * columns], points, columns }
    }

    fn set(&mut self, condition: usize, point: usize, column: usize, value: f64) {
        self.numbers[(condition * self.points + point) * self.columns + column] = rounded(value);
    }

    fn table(self) -> Table {
        Table::new(self.numbers, self.points, self.columns)
    }
}

/// The number as an `f32`. A tiny one becomes zero, since its products would be subnormal numbers, which are slow.
fn rounded(value: f64) -> f32 {
    if value.abs() < 1e-12 { 0.0 } else { value as f32 }
}

fn write(table: &mut JetTable, point: usize, jets: &[Ito]) {
    table.value(point).iter_mut().zip(jets).for_each(|(entry, jet)| *entry = rounded(jet.value));
    table.generator(point).iter_mut().zip(jets).for_each(|(entry, jet)| *entry = rounded(jet.generator));
    for motion in 0..table.motions {
        let row = table.tangent(point, motion).iter_mut();
        row.zip(jets).for_each(|(entry, jet)| *entry = rounded(jet.tangents[motion]));
    }
}

impl Note {
    /// The weight of each part of the value in each condition: the value after a touch, the coupons that are usually owed,
    /// and the value before a touch. The last counts only where the state `is_protected`.
    fn conditions(&self, period: usize, is_protected: bool) -> [[f64; PARTS]; PARTS] {
        let (periods, protected) = (&self.layout.periods, f64::from(is_protected));
        let missed = self.trade.contract.product.note().map_or(0.0, |note| note.missed);
        let past = missed + periods[..period].iter().map(|own| own.coupon).sum::<f64>();
        let owed = periods[period].coupon + 0.4 * past * f64::from(self.layout.model.terms.memory);
        [[1.0 - 0.4 * protected, 0.0, 0.0], [0.0, owed, 0.0], [protected, 0.0, protected]]
    }

    /// The integral of the rate at which payments are discounted, from the quotes' time to the settlement of a payment that
    /// is decided at an `age`.
    fn interest(&self, state: &State, age: f64) -> f64 {
        let (model, market) = (&self.layout.model, &self.trade.market);
        let spread = model.outline.funding + state.offsets.discount;
        spread * age - market.log_discount(age + model.terms.settlement, Shift::default()).value
    }

    /// A `state` as the diffusion moves it, and the instantaneous rate at which payments are discounted there.
    pub(super) fn moving(&self, state: &State) -> (State<Ito>, f64) {
        let (State { period, wait, age, offsets, .. }, market) = (*state, &self.trade.market);
        let (root, zeros) = (self.correlation_root(&offsets), [Ito::fixed(0.0); MAX_ASSETS]);
        let per_year = |total: &dyn Fn(f64) -> f64| (total(age + 1e-6) - total(age)) / 1e-6;
        let (mut logs, mut moneyness) = (zeros, zeros);
        for (i, asset) in self.layout.model.outline.assets.iter().enumerate() {
            let vol = self.vol(i, age, state.moneyness[i], offsets.vols[i]);
            let carry =
                per_year(&|age| market.log_growth(i, age, Taylor::fixed(0.0), Shift::default()).value);
            let generator = -vol * (0.5 * vol + asset.quanto.map_or(0.0, |own| own[1]));
            moneyness[i] =
                Ito { value: state.moneyness[i], generator, tangents: root[i].map(|own| vol * own) };
            logs[i] = Ito {
                value: state.logs[i],
                generator: generator + carry + offsets.carries[i],
                ..moneyness[i]
            };
        }
        let moving = State {
            period,
            wait: Ito::clock(wait, -1.0),
            age: Ito::clock(age, 1.0),
            logs,
            moneyness,
            offsets,
        };
        (moving, per_year(&|age| self.interest(state, age)))
    }

    /// For the PDE at so many `points`: the jets of the inputs and of the factors, each output's weight in each condition,
    /// and each condition's residual with no network. The factors' generators hold the discounting.
    pub(super) fn inner_points(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let (motions, mut inputs) = (self.trade.assets(), Vec::new());
        let [mut jets, mut factors] =
            [self.inputs, OUTPUTS].map(|columns| JetTable::new(points, columns, motions));
        let (mut weights, mut residuals) = (Stack::new(points, OUTPUTS), Stack::new(points, 1));
        for point in 0..points {
            let mut tries = 0;
            let (state, rate, found) = loop {
                let (state, rate) = self.moving(&self.draw(random, Spread::Trained).state);
                let found = self.layout.localise(&state, &mut inputs);
                tries += 1;
                if tries == MOST_TRIES || found.factors.iter().any(|factor| factor.value.abs() > 1e-4) {
                    break (state, rate, found);
                }
            };
            let discounted = |jet: Ito| Ito { generator: jet.generator - rate * jet.value, ..jet };
            write(&mut jets, point, &inputs);
            write(&mut factors, point, &found.factors.map(discounted));
            // An error in the value is the residual's integral over time, and the residual grows as a date nears.
            let scale = (state.wait.value * self.layout.periods[state.period].length).sqrt();
            let own = found.closed_forms.map(|jet| discounted(jet).generator);
            for (condition, parts) in self.conditions(state.period, found.is_protected).iter().enumerate() {
                residuals.set(condition, point, 0, scale * dot(parts, &own));
                for (output, part) in PART_OF_OUTPUT.into_iter().enumerate() {
                    weights.set(condition, point, output, scale * parts[part]);
                }
            }
        }
        let jets = jets.tables(0..self.inputs).into_iter().chain(factors.tables(0..OUTPUTS));
        jets.chain([weights.table(), residuals.table()]).collect()
    }

    /// For the dates' conditions at so many `points`: the inputs just before a date at each point and then those just after
    /// it, each output's weight in each condition, and each condition's gap with no network.
    pub(super) fn dated_points(&self, random: &mut Random, points: usize) -> Vec<Table> {
        let (periods, terms) = (&self.layout.periods, &self.layout.model.terms);
        let (mut inputs, mut row) = (vec![0.0; 2 * points * self.inputs], Vec::new());
        let (mut weights, mut gaps) = (Stack::new(2 * points, OUTPUTS), Stack::new(points, 1));
        let level_at = |state: &State| {
            let sign =
                |i: usize| if terms.payoff == Default::default() { terms.weights[i].signum() } else { 1.0 };
            let holdings = Vec::from_iter((0..terms.weights.len()).map(|i| sign(i) * state.logs[i].exp()));
            terms.payoff.level(&holdings, &terms.weights)
        };
        for point in 0..points {
            let period = random.random_range(0..periods.len() - 1);
            let (now, next) = (&periods[period], &periods[period + 1]);
            // A note that is called is worth its closed form.
            let mut drawn =
                std::iter::repeat_with(|| self.draw_at(random, Spread::Trained, period, JUST_BEFORE).state);
            let Some(before) = drawn.by_ref().take(MOST_TRIES).find(|state| level_at(state) < now.call_level)
            else {
                continue;
            };
            let [early, late] = [0, 1].map(|side| {
                let state = if side == 0 {
                    before
                } else {
                    State { period: period + 1, wait: next.length, ..before }
                };
                let found = self.layout.localise(&state, &mut row);
                let entries = inputs[(side * points + point) * self.inputs..].iter_mut();
                entries.zip(&row).for_each(|(entry, &input)| *entry = rounded(input));
                found
            });

            // Each part before the date is what the date pays, plus some of each part after it.
            let (level, barrier) = (level_at(&before), terms.barrier.as_ref().filter(|_| now.is_watched));
            let touch = barrier.filter(|own| level < own.levels[0] || own.levels[1] < level);
            let is_paid = level >= now.coupon_level;
            let discount = |&[time, amount]: &[f64; 2]| {
                amount
                    * (self.interest(&before, before.age)
                        - self.interest(&before, before.age + time - now.end))
                    .exp()
            };
            let paid = [
                next.fixed_coupons.iter().map(discount).sum(),
                f64::from(is_paid),
                touch.map_or(0.0, |own| own.rebate / terms.money),
            ];
            let kept = [
                [1.0, next.coupon, 0.0],
                [0.0, f64::from(terms.memory && !is_paid || now.coupon_level.is_infinite()), 0.0],
                [0.0, 0.0, f64::from(touch.is_none())],
            ];
            for (condition, parts) in self.conditions(period, early.is_protected).iter().enumerate() {
                let later: [f64; PARTS] = std::array::from_fn(|part| dot(parts, &kept.map(|own| own[part])));
                let gap =
                    dot(parts, &early.closed_forms) - dot(parts, &paid) - dot(&later, &late.closed_forms);
                gaps.set(condition, point, 0, gap);
                for (output, part) in PART_OF_OUTPUT.into_iter().enumerate() {
                    weights.set(condition, point, output, parts[part] * early.factors[output]);
                    weights.set(condition, points + point, output, -later[part] * late.factors[output]);
                }
            }
        }
        vec![Table::new(inputs, 2 * points, self.inputs), weights.table(), gaps.table()]
    }
}
