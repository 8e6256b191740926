//! Prices notes and barrier options by their own networks, alone or in SIMD lanes.

mod question;

use super::batch::Rows;
use super::{BatchResult, Detail, Method, Pricer, Request, Valuation};
use crate::contract::MOMENT;
use crate::depth::{Depth, Refinement};
use crate::error::{ErrorKind::OutOfDomain, Result};
use crate::model::note::Declined;
use crate::remark::Remark;
use crate::route::{Plan, Trade};
use question::{Question, ask};
use std::borrow::Cow;
use std::ops::Range;

/// The rows that are placed before the network is run on them.
const ROWS_AT_ONCE: usize = 64;

impl Pricer {
    /// The valuation of a settled `trade` by its own network, if the pricer has one that answers; or else the remark that
    /// says why not. The method `network` is refused where the network declines the model's own note.
    pub(super) fn by_note_network(
        &self,
        depth: &Depth,
        trade: &Trade,
        request: Request,
        detail: Detail,
    ) -> Result<Result<Valuation, Option<Remark>>> {
        if self.networks.notes.is_empty()
            || !request.method.takes_network()
            || trade.contract.product.is_over()
            || trade.contract.maturity <= MOMENT
        {
            return Ok(Err(None));
        }
        let mut reason = Declined::OtherTerms;
        for network in &self.networks.notes {
            let found = network.layout.place(trade).and_then(|placed| {
                ask(network, &[Question { trade: Cow::Borrowed(trade), placed, detail }], request).remove(0)
            });
            match found {
                Ok(valuation)
                    if depth.least(Refinement::NoteNetwork) == 0 || request.method == Method::Network =>
                {
                    return Ok(Ok(valuation));
                }
                _ if reason == Declined::OtherTerms => reason = found.err().unwrap_or(Declined::OtherRow),
                _ => {}
            }
        }
        if request.method == Method::Network && reason != Declined::OtherTerms {
            return Err(OutOfDomain.at(reason.field(), reason.phrase(), "use the method \"auto\""));
        }
        depth.reach(Refinement::NoteNetwork, 1);
        Ok(Err(Some(Remark::Declined(reason))))
    }

    /// Prices those of the `rows` that a note's network answers, in SIMD lanes. The others are left as they are.
    pub(super) fn notes_in_lanes(
        &self,
        result: &mut BatchResult,
        rows: Range<usize>,
        trade: Rows,
        request: Request,
    ) {
        if self.networks.notes.is_empty() || !request.method.takes_network() {
            return;
        }
        let detail = result.detail();
        for first in rows.clone().step_by(ROWS_AT_ONCE).take_while(|_| !self.is_stopped()) {
            let open = (first..rows.end.min(first + ROWS_AT_ONCE))
                .filter(|row| result.sources[row - rows.start].is_none());
            let given = open.filter_map(|row| Some((row, trade(row).ok()?)));
            let given = Vec::from_iter(given.filter(|(_, trade)| matches!(trade.plan(), Plan::Watched)));
            for network in &self.networks.notes {
                let open = given.iter().filter(|(row, _)| result.sources[row - rows.start].is_none());
                let (asked, questions): (Vec<_>, Vec<_>) =
                    open.filter_map(|own| Some((own, Question::of(network, &own.1, detail)?))).unzip();
                let answers = questions.iter().zip(ask(network, &questions, request));
                for ((row, given), (question, found)) in asked.into_iter().zip(answers) {
                    let Ok(mut valuation) = found else { continue };
                    valuation
                        .notes
                        .extend(super::watched::remarks(given, &question.trade).into_iter().flatten());
                    if let Ok(valuation) =
                        valuation.checked().and_then(|own| self.completed(own, given, request, detail))
                    {
                        result.set(row - rows.start, Some(&valuation));
                        result.remark(*row, Ok(valuation.notes));
                    }
                }
            }
        }
    }
}
