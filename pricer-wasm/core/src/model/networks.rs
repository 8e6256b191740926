//! The set of networks that a pricer asks, each for one kind of problem.

use super::paper::PaperModel;
use super::sums::{SumNetwork, Sums};
use super::{Family, Model};
use crate::network::Network;
use std::sync::LazyLock;

/// The spread model is part of the program, so a caller who supplies the wasm and one model needs no other file.
const SPREAD_FILE: &[u8] = include_bytes!("../../../../models/spread/model.bin");

/// The bytes of [`SPREAD_FILE`], with every fourth byte side by side. The weights' exponents then compress together, which
/// takes 4 KB off the download.
static SHUFFLED: [u8; SPREAD_FILE.len().next_multiple_of(4)] = {
    let (mut shuffled, mut at) = ([0; SPREAD_FILE.len().next_multiple_of(4)], 0);
    while at < SPREAD_FILE.len() {
        shuffled[shuffled_place(at)] = SPREAD_FILE[at];
        at += 1;
    }
    shuffled
};

/// The place in [`SHUFFLED`] of the file's byte `at`.
const fn shuffled_place(at: usize) -> usize {
    at % 4 * const { SPREAD_FILE.len().div_ceil(4) } + at / 4
}

/// The networks that answer where the caller's own do not. They are read when a problem first needs one.
static BUILT_IN: LazyLock<Networks> = LazyLock::new(|| {
    let file = Vec::from_iter((0..const { SPREAD_FILE.len() }).map(|at| SHUFFLED[shuffled_place(at)]));
    Networks::of(Model::from_bytes(&file).ok().as_slice())
});

/// Networks that are laid out for speed. The first network that covers a problem answers it.
#[derive(Clone, Debug, Default)]
pub struct Networks {
    sums: Vec<SumNetwork>,
    /// The networks that each answer for one note.
    #[cfg(feature = "note-models")]
    pub notes: Vec<super::note::NoteNetwork>,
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
            }
        }
        set
    }

    /// The network for a basket or for a spread. A network for spreads covers baskets too.
    pub fn for_sum(&self, is_spread: bool) -> Option<&SumNetwork> {
        let covers = |network: &&SumNetwork| !is_spread || network.sums == Sums::Spreads;
        let built_in = || BUILT_IN.sums.iter().find(covers).filter(|_| self.paper.is_none());
        self.sums.iter().find(covers).or_else(built_in)
    }
}
