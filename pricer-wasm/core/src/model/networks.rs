//! The set of networks that a pricer asks, each for one kind of problem.

use super::american::AmericanNetwork;
use super::paper::PaperModel;
use super::sums::{SumNetwork, Sums};
use super::{Family, Model, built_in};
use crate::network::Network;
use std::sync::LazyLock;

/// The networks that answer where the caller's own do not. Each is read when a problem first needs it.
static SPREAD: LazyLock<Networks> = LazyLock::new(|| Networks::of(built_in::spread().ok().as_slice()));
static AMERICAN: LazyLock<Networks> = LazyLock::new(|| Networks::of(built_in::american().ok().as_slice()));

/// Networks that are laid out for speed. The first network that covers a problem answers it.
#[derive(Clone, Debug, Default)]
pub struct Networks {
    sums: Vec<SumNetwork>,
    /// The networks that each answer for one note.
    #[cfg(feature = "note-models")]
    pub notes: Vec<super::note::NoteNetwork>,
    american: Option<AmericanNetwork>,
    /// A `paper` model is loaded to be studied, so no other network answers beside it.
    pub paper: Option<(PaperModel, Network)>,
    /// With no tolerance given, an answer is taken up to this error bar, as a share of the option's size.
    pub accepted_bar: f64,
}

impl Networks {
    /// The networks of `models`, which have been checked.
    pub fn of(models: &[Model]) -> Self {
        let mut set = Self::default();
        for Model { family, shape, weights, .. } in models {
            match family {
                Family::Sums(sums, errors) => {
                    set.sums.push(SumNetwork::new(*sums, *shape, weights, errors));
                    set.accepted_bar = set.accepted_bar.max(errors.accepted_bar.into());
                }
                Family::Paper(paper) => {
                    set.paper = Some((paper.clone(), Network::new(*shape, weights)));
                    set.accepted_bar = f64::INFINITY;
                }
                #[cfg(feature = "note-models")]
                Family::Note(note) => set.notes.push(super::note::NoteNetwork::new(note, *shape, weights)),
                Family::American(own) => {
                    set.american.get_or_insert_with(|| AmericanNetwork::new(own, *shape, weights));
                }
            }
        }
        set
    }

    /// The network for a basket or for a spread. A network for spreads covers baskets too.
    pub fn for_sum(&self, is_spread: bool) -> Option<&SumNetwork> {
        let covers = |network: &&SumNetwork| !is_spread || network.sums == Sums::Spreads;
        let built_in = || SPREAD.sums.iter().find(covers).filter(|_| self.paper.is_none());
        self.sums.iter().find(covers).or_else(built_in)
    }

    /// The network for early exercise.
    pub fn for_early_exercise(&self) -> Option<&AmericanNetwork> {
        self.american.as_ref().or_else(|| AMERICAN.american.as_ref().filter(|_| self.paper.is_none()))
    }
}
