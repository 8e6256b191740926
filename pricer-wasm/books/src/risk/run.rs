//! What every report on a book is given, and the loop that shares the positions among the cores.

use crate::book::Position;
use pricer_core::contract::Product;
use pricer_core::error::{Naming, Result};
use pricer_core::paths::on_every_core;
use pricer_core::pricer::{Pricer, Request};
use pricer_core::remark::Remark;

/// The positions that are worked on at once. Only their results are held, so memory does not grow with the book.
const AT_ONCE: usize = if cfg!(feature = "parallel") { 32 } else { 1 };

/// The most positions among those that may need paths or a grid. Progress is reported, and can end the work, after so many.
const SLOW_AT_ONCE: usize = 4;

/// How a report is worked out.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// The pricer for every position.
    pub pricer: &'a Pricer,
    /// The method, the tolerance, and what a surface holds as its spot moves.
    pub request: Request,
    /// How the notes name settings.
    pub naming: Naming,
    /// Gets the share of the work that is done. An error from it ends the work.
    pub progress: &'a dyn Fn(f64) -> Result<()>,
}

impl<'a> Run<'a> {
    /// A run by the default method, which reports no progress.
    pub fn new(pricer: &'a Pricer) -> Self {
        Self { pricer, request: Request::default(), naming: Naming::Flags, progress: &|_| Ok(()) }
    }

    /// Does `work` on each of the `items`, on every core, and hands the results to `gather` in the items' order.
    pub(crate) fn each<I: AsRef<Position> + Sync, T: Send>(
        &self,
        items: &[I],
        work: &(dyn Fn(&I) -> Result<T> + Sync),
        gather: &mut dyn FnMut(&I, T),
    ) -> Result<()> {
        let is_slow = |item: &I| {
            !matches!(item.as_ref().trade.contract.product, Product::European(_) | Product::Asian(..))
        };
        let mut rest = items;
        while !rest.is_empty() {
            let most = rest.len().min(AT_ONCE);
            let last_slow = (0..most).filter(|&at| is_slow(&rest[at])).nth(SLOW_AT_ONCE - 1);
            let chunk;
            (chunk, rest) = rest.split_at(last_slow.map_or(most, |at| at + 1));
            let mut results = Vec::from_iter(chunk.iter().map(|_| None));
            on_every_core(&mut results, &|at, result| *result = Some(work(&chunk[at])));
            (self.progress)(1.0 - rest.len() as f64 / items.len() as f64)?;
            for (item, result) in chunk.iter().zip(results.into_iter().flatten()) {
                gather(item, result.map_err(|error| item.as_ref().named_in(error))?);
            }
        }
        Ok(())
    }

    /// The notes on how a position was read, and then the pricer's `remarks`.
    pub(crate) fn notes_of(&self, held: &Position, remarks: &[Remark]) -> Vec<String> {
        held.notes
            .iter()
            .map(|note| note.text(self.naming))
            .chain(remarks.iter().map(|own| own.text()))
            .collect()
    }

    /// The notes of all the `positions`, each after its position's label.
    pub fn labelled_notes(&self, positions: &[Position]) -> Vec<String> {
        let of_one = |held: &Position| {
            Vec::from_iter(self.notes_of(held, &[]).iter().map(|note| format!("{}: {note}", held.label)))
        };
        positions.iter().flat_map(of_one).collect()
    }
}
