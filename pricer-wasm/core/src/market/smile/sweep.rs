//! The linear least-squares problem in one step of a fit, solved in one sweep each way along the knots.
//!
//! A change of the log density is a cubic spline. At each knot it has a *state*: the changes in the chance and in the
//! share of the forward that lie below the knot, and the spline's value, slope and curvature. Across a cell the state
//! moves linearly, and only the change in curvature is free. So the work grows as the number of knots. The sums of
//! squares are kept as triangles, by Gentleman's (1973) rotations, which take weights of any size.

/// The five numbers of a state.
pub type State = [f64; 5];

/// The factors on a state's five numbers, and then the value that their sum should have.
pub type Row = [f64; 6];

/// A weighted sum of squares in a state: one row for each number, which has a factor of 1 there and none before it.
#[derive(Default)]
pub struct Squares {
    rows: [Row; 5],
    weights: [f64; 5],
}

/// The cell between two knots.
pub struct Cell {
    pub width: f64,
    /// The derivatives of the cell's chance, and of its share of the forward: in the value, the slope and the curvature
    /// at its start, and in the change in curvature across it.
    pub moments: [[f64; 4]; 2],
    /// The change in curvature that is wanted, and the weight of its square.
    pub bend: [f64; 2],
}

impl Squares {
    /// Adds the square of one more `row`, with this `weight`.
    #[inline(never)]
    pub fn add(&mut self, mut row: Row, mut weight: f64) {
        for (at, (own, own_weight)) in self.rows.iter_mut().zip(&mut self.weights).enumerate() {
            let (factor, total) = (row[at], *own_weight + weight * row[at] * row[at]);
            if factor != 0.0 && total > 0.0 {
                let (kept, taken) = (*own_weight / total, weight * factor / total);
                for (own, new) in own.iter_mut().zip(&mut row) {
                    (*own, *new) = (kept * *own + taken * *new, *new - factor * *own);
                }
                own[..at].fill(0.0);
                (own[at], *own_weight, weight) = (1.0, total, weight * kept);
            }
        }
    }

    /// Turns squares in the state at the end of a `cell` into the least squares in the state at its start. Returns the
    /// row whose shortfall at that state is the best change in curvature.
    fn cross(&mut self, Cell { width, moments: [chance, share], bend }: &Cell) -> Row {
        let (mut best, mut best_weight) = ([0.0, 0.0, 0.0, 0.0, 0.0, bend[0]], bend[1]);
        for (row, weight) in self.rows.iter_mut().zip(&mut self.weights).rev() {
            let ([a, b, value, slope, curvature, _], half) = (*row, 0.5 * width);
            let below = |at: usize| a * chance[at] + b * share[at];
            let factor = below(3) + half * (value * width * (1.0 / 3.0) + slope) + curvature;
            row[2] += below(0);
            row[3] += below(1) + value * width;
            row[4] += below(2) + width * (value * half + slope);
            let total = best_weight + *weight * factor * factor;
            let (kept, taken) = (best_weight / total, *weight * factor / total);
            for (best, own) in best.iter_mut().zip(row) {
                (*best, *own) = (kept * *best + taken * *own, *own - factor * *best);
            }
            (best_weight, *weight) = (total, *weight * kept);
        }
        best
    }
}

/// How far a `row`'s sum at a `state` is below the value that it should have.
fn shortfall(row: &Row, state: &State) -> f64 {
    row[5] - row[0] * state[0] - row[1] * state[1] - row[2] * state[2] - row[3] * state[3] - row[4] * state[4]
}

/// The state at each knot that has the least sum of squares. `add_rows` adds those of one knot, from the last knot back.
pub fn solve(cells: &[Cell], add_rows: &mut dyn FnMut(usize, &mut Squares)) -> Vec<State> {
    let (mut squares, mut bends) = (Squares::default(), vec![[0.0; 6]; cells.len()]);
    for knot in (0..=cells.len()).rev() {
        if let Some(cell) = cells.get(knot) {
            bends[knot] = squares.cross(cell);
        }
        add_rows(knot, &mut squares);
    }
    // Nothing lies below the first knot, so its state begins with two zeros.
    for at in 0..2 {
        let [_, _, value, slope, curvature, wanted] = squares.rows[at];
        squares.add([0.0, 0.0, value, slope, curvature, wanted], squares.weights[at]);
    }
    let mut state = [0.0; 5];
    for at in (2..5).rev() {
        state[at] = shortfall(&squares.rows[at], &state);
    }
    let mut states = vec![state];
    for (Cell { width, moments, .. }, best) in cells.iter().zip(&bends) {
        let ([a, b, value, slope, curvature], bend) = (state, shortfall(best, &state));
        let added = |own: &[f64; 4]| own[0] * value + own[1] * slope + own[2] * curvature + own[3] * bend;
        state = [
            a + added(&moments[0]),
            b + added(&moments[1]),
            value + width * (slope + 0.5 * width * (curvature + bend * (1.0 / 3.0))),
            slope + width * (curvature + 0.5 * bend),
            curvature + bend,
        ];
        states.push(state);
    }
    states
}
