//! A Brownian bridge. The first Sobol dimensions are the most even, so they go to the largest features of a path:
//! where it ends, then where it is halfway, and so on.

use crate::number::{Lanes, Real};

/// A span of steps whose whole move is known, and is shared out between its two halves.
struct Split {
    /// The first step of each half.
    starts: [usize; 2],
    /// The root of each half's share of the span's length.
    roots: [f32; 2],
}

/// The splits of a timeline, the longest spans first.
pub struct Bridge(Vec<Split>);

impl Bridge {
    /// For steps of these `lengths`. There must be one step at least.
    pub fn new(lengths: &[f64]) -> Self {
        let (mut spans, mut splits) = (std::collections::VecDeque::from([(0, lengths.len())]), Vec::new());
        while let Some((start, end)) = spans.pop_front() {
            if end - start > 1 {
                let middle = start.midpoint(end);
                let halves =
                    [start..middle, middle..end].map(|half| lengths[half].iter().sum::<f64>() + 1e-300);
                let roots = halves.map(|half| (half / (halves[0] + halves[1])).sqrt() as f32);
                splits.push(Split { starts: [start, middle], roots });
                spans.extend([(start, middle), (middle, end)]);
            }
        }
        Self(splits)
    }

    /// Turns a `point` of independent standard normals into as many others, step after step. Each split is a
    /// rotation, so the `steps` are independent and standard whatever their lengths are.
    #[inline(always)]
    pub fn build<L: Lanes>(&self, lanes: L, point: &[L::Narrow], steps: &mut [L::Narrow]) {
        let motions = point.len() / (self.0.len() + 1);
        steps[..motions].copy_from_slice(&point[..motions]);
        for (Split { starts, roots }, normals) in self.0.iter().zip(point[motions..].chunks_exact(motions)) {
            let (first, second) = (lanes.narrow(roots[0]), lanes.narrow(roots[1]));
            for (motion, &normal) in normals.iter().enumerate() {
                let whole = steps[starts[0] * motions + motion];
                steps[starts[0] * motions + motion] = whole.times_plus(first, normal * second);
                steps[starts[1] * motions + motion] = whole.times_plus(second, -normal * first);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Single, dot};

    #[test]
    fn the_steps_are_independent_and_the_first_dimension_alone_decides_the_end() {
        let lengths = [0.3, 0.0, 0.01, 1.0, 0.5, 0.25, 2.0];
        let column = |dimension: usize| {
            let mut steps = [0.0; 7];
            Bridge::new(&lengths).build(
                Single,
                &std::array::from_fn::<_, 7, _>(|at| f32::from(at == dimension)),
                &mut steps,
            );
            steps.map(f64::from)
        };
        for one in 0..7 {
            for other in 0..7 {
                assert!(
                    (dot(&column(one), &column(other)) - f64::from(one == other)).abs() < 1e-6,
                    "{one}, {other}"
                );
            }
            let (end, whole) =
                (dot(&column(one), &lengths.map(f64::sqrt)), lengths.iter().sum::<f64>().sqrt());
            assert!((end - whole * f64::from(one == 0)).abs() < 1e-6, "{one}: {end}");
        }
    }
}
