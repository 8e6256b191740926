//! Real training runs, and Burn's network against the pricer's.

#![cfg(feature = "train")]

mod agreement;
mod american;
mod bench;
mod notes;
mod runs;
#[cfg(feature = "wgpu")]
mod wgpu;
