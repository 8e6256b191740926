//! The most bids and asks of one expiry that one set of prices can meet.
//!
//! Quotes that were saved at slightly different moments make small arbitrages with each other. A fit of all of them shares
//! its misses among many, so the fewest possible are left out beforehand. A call's price is convex in its strike. The highest
//! convex curve below some asks has its corners on those asks, so the search is over lines from one ask to a later one.

use super::parity::Band;

/// The share of each spread, at either end, that the prices must stay out of: to keep all the quotes, and else to keep some.
/// With less room, the density that meets the quotes falls to nothing between the strikes.
const MARGINS: [f64; 2] = [0.02, 0.12];

/// A line joins two asks that are at most this many strikes apart.
const LONGEST_LINE: usize = 400;

/// No option that is out of the money is worth more than the highest ask among this many nearest to the forward, on its side.
const NEAREST: usize = 3;

/// The end of a convex curve: a line up to one ask.
#[derive(Clone, Copy)]
struct Line {
    /// The place of the ask at which the line starts, and that of the line which ends there.
    from: (usize, usize),
    slope: f64,
    /// The quotes that the whole curve meets.
    met: usize,
}

/// Whether each quote is kept. The `quotes` are rising strikes, each with the undiscounted bid and ask of its option that is out
/// of the money at this `forward`.
pub fn kept(quotes: &[(f64, Band)], forward: f64) -> Vec<bool> {
    let (puts, calls) = quotes.split_at(quotes.partition_point(|own| own.0 < forward));
    let highest = |side: &mut dyn Iterator<Item = &(f64, Band)>| {
        side.take(NEAREST).fold(0.0, |most, own| own.1[1].max(most))
    };
    let limits = [highest(&mut puts.iter().rev()), highest(&mut calls.iter())];
    // Stale quotes from before a split agree with each other, and may be more than the live ones.
    let places = Vec::from_iter(
        (0..quotes.len()).filter(|&at| quotes[at].1[0] <= limits[usize::from(at >= puts.len())]),
    );
    let met = |margin: f64| {
        let as_call = |&at: &usize| {
            let (strike, [bid, ask]) = quotes[at];
            let (intrinsic, room) = ((forward - strike).max(0.0), margin * (ask - bid));
            (strike, [intrinsic + bid + room, intrinsic + ask - room])
        };
        // A call with a strike of zero is worth the forward.
        most_met(&Vec::from_iter([(0.0, [forward; 2])].into_iter().chain(places.iter().map(as_call))))
    };
    let chosen =
        Some(met(MARGINS[0])).filter(|own| own.len() == places.len()).unwrap_or_else(|| met(MARGINS[1]));
    let mut kept = vec![false; quotes.len()];
    chosen.into_iter().for_each(|at| kept[places[at - 1]] = true);
    kept
}

/// The places of the most `calls` after the first that a falling convex curve from the first can meet.
fn most_met(calls: &[(f64, Band)]) -> Vec<usize> {
    let between = |from: usize, to: usize, slope: f64| {
        let price = move |strike: f64| calls[from].1[1] + slope * (strike - calls[from].0);
        let slack = 1e-12 * calls[0].1[1];
        (from + 1..to)
            .filter(move |&at| (calls[at].1[0]..=calls[at].1[1] + slack).contains(&price(calls[at].0)))
    };
    let mut ending: Vec<Vec<Line>> = vec![vec![Line { from: (0, 0), slope: -1.0, met: 0 }]];
    for to in 1..calls.len() {
        let line = |from: usize| {
            let slope = (calls[to].1[1] - calls[from].1[1]) / (calls[to].0 - calls[from].0);
            let convex = ending[from].iter().enumerate().filter(|own| own.1.slope <= slope && slope <= 0.0);
            let (before, Line { met, .. }) = convex.max_by_key(|own| own.1.met)?;
            Some(Line { from: (from, before), slope, met: met + between(from, to, slope).count() + 1 })
        };
        let starts = [0].into_iter().chain(to.saturating_sub(LONGEST_LINE).max(1)..to);
        ending.push(starts.filter_map(line).collect());
    }
    let ends = ending.iter().enumerate().flat_map(|(to, lines)| (0..lines.len()).map(move |line| (to, line)));
    let (mut end, mut places) =
        (ends.max_by_key(|&(to, line)| ending[to][line].met).unwrap_or_default(), Vec::new());
    while end.0 > 0 {
        let Line { from, slope, .. } = ending[end.0][end.1];
        places.extend(between(from.0, end.0, slope).chain([end.0]));
        end = from;
    }
    places
}

#[cfg(test)]
mod tests {
    use super::kept;

    #[test]
    fn a_quote_off_the_curve_and_a_larger_block_of_stale_ones_are_left_out() {
        let live =
            [(80.0, 0.5), (90.0, 2.0), (95.0, 3.9), (100.0, 5.5), (105.0, 3.4), (110.0, 2.0), (120.0, 0.6)];
        let stale = (0..12).map(|step| (500.0 + 100.0 * f64::from(step), 60.0 * 0.9f64.powi(step)));
        let quotes = Vec::from_iter(
            live.into_iter().chain(stale).map(|(strike, mid)| (strike, [mid - 0.05, mid + 0.05])),
        );
        let found = kept(&quotes, 100.0);
        assert_eq!(found[..7], [true, true, false, true, true, true, true]);
        assert_eq!(found[7..], [false; 12]);
    }
}
