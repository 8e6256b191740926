//! One function of a diffusion's state, with the derivatives that Itô's lemma needs. It is a jet on the host.

use pricer_core::model::note::{MAX_ASSETS, PerAsset, Smooth};
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Ito {
    pub value: f64,
    /// The diffusion's generator applied to the value, which is Itô's drift.
    pub generator: f64,
    /// The derivative along each Brownian motion.
    pub tangents: PerAsset<f64>,
}

impl Ito {
    /// A number that changes at a certain `speed`.
    pub fn clock(value: f64, speed: f64) -> Self {
        Self { value, generator: speed, tangents: [0.0; MAX_ASSETS] }
    }

    #[inline(always)]
    fn covariation(&self, other: &Self) -> f64 {
        self.tangents.iter().zip(&other.tangents).map(|(a, b)| a * b).sum()
    }
}

impl Add for Ito {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            generator: self.generator + other.generator,
            tangents: std::array::from_fn(|i| self.tangents[i] + other.tangents[i]),
        }
    }
}

impl Sub for Ito {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add(other.mul(-1.0))
    }
}

impl Mul for Ito {
    type Output = Self;
    /// Itô's product rule.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            generator: self.generator * other.value + other.generator * self.value + self.covariation(&other),
            tangents: std::array::from_fn(|i| {
                self.tangents[i] * other.value + other.tangents[i] * self.value
            }),
        }
    }
}

impl Add<f64> for Ito {
    type Output = Self;
    #[inline(always)]
    fn add(self, term: f64) -> Self {
        Self { value: self.value + term, ..self }
    }
}

impl Mul<f64> for Ito {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self {
            value: self.value * factor,
            generator: self.generator * factor,
            tangents: self.tangents.map(|tangent| tangent * factor),
        }
    }
}

impl Smooth for Ito {
    #[inline(always)]
    fn fixed(value: f64) -> Self {
        Self::clock(value, 0.0)
    }

    #[inline(always)]
    fn value(self) -> f64 {
        self.value
    }

    /// Itô's lemma.
    #[inline(always)]
    fn through(self, [value, slope, curvature]: [f64; 3]) -> Self {
        Self {
            value,
            generator: slope * self.generator + 0.5 * curvature * self.covariation(&self),
            tangents: self.tangents.map(|tangent| slope * tangent),
        }
    }
}
