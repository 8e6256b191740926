//! The words of term sheets in cells: a product's name, a barrier's type, a frequency, yes and no.

use crate::book::sheet::heading::among;
use crate::book::sheet::tenor;
use crate::book::sheet::unread::TICKS;
use crate::book::sheet::words::{has_any, plain_kind, words};
use pricer_core::contract::{Kind, Knock, Payoff};
use pricer_core::record::{Field, Record};

/// Words that name a note which pays coupons.
const WITH_COUPON: &str = "phoenix convertible rc brc fcn";

/// Words that name a note which may be called.
const WITH_AUTOCALL: &str = "autocall autocallable autocallables snowball athena express";

/// Words that may go with the name of a note.
const NOTE_FILLERS: &str = "note notes structured reverse certificate with of";

/// Words in a barrier's type or monitoring that add nothing.
const BARRIER_FILLERS: &str =
    "and knock barrier at on only option style observation monitoring close closing";

/// Short words for a barrier's type, each with the words that it stands for.
const SHORT: [(&str, &str); 14] = [
    ("ki", "in"),
    ("ko", "out"),
    ("knockin", "in"),
    ("knockout", "out"),
    ("di", "down in"),
    ("do", "down out"),
    ("ui", "up in"),
    ("uo", "up out"),
    ("dki", "double in"),
    ("dko", "double out"),
    ("eki", "european in"),
    ("eko", "european out"),
    ("aki", "american in"),
    ("ako", "american out"),
];

/// The words for each frequency, with its period in years.
const FREQUENCIES: [(&str, f64); 5] = [
    ("weekly", 7.0 / 365.0),
    ("monthly m", 1.0 / 12.0),
    ("quarterly q", 0.25),
    ("semiannual semiannually halfyearly sa", 0.5),
    ("annual annually yearly", 1.0),
];

/// What words say of a barrier.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BarrierWords {
    pub knock: Option<Knock>,
    /// The field of the barrier's level: `Lower` or `Upper`, or `Barrier` for both.
    pub side: Option<Field>,
    /// One of the words that the record's `barrier.monitoring` takes.
    pub monitoring: Option<&'static str>,
}

impl BarrierWords {
    /// What `text` says, if all of its words are about a barrier and they agree.
    pub fn of(text: &str) -> Option<Self> {
        words(text).iter().try_fold(Self::default(), |all, word| all.and(Self::of_word(word)?))
    }

    fn of_word(word: &str) -> Option<Self> {
        let none = Self::default();
        Some(match word {
            "in" => Self { knock: Some(Knock::In), ..none },
            "out" => Self { knock: Some(Knock::Out), ..none },
            "down" => Self { side: Some(Field::Lower), ..none },
            "up" => Self { side: Some(Field::Upper), ..none },
            "double" => Self { side: Some(Field::Barrier), ..none },
            "american" | "continuous" | "continuously" | "intraday" => {
                Self { monitoring: Some("continuous"), ..none }
            }
            "daily" => Self { monitoring: Some("daily"), ..none },
            "european" | "maturity" | "expiry" | "final" => Self { monitoring: Some("maturity"), ..none },
            _ if among(BARRIER_FILLERS, word).is_some() => none,
            _ => Self::of(SHORT.iter().find(|(short, _)| *short == word)?.1)?,
        })
    }

    /// What these words and the `others` say together, unless they disagree.
    pub fn and(self, others: Self) -> Option<Self> {
        fn both<T: PartialEq>(one: Option<T>, other: Option<T>) -> Option<Option<T>> {
            (one.is_none() || other.is_none() || one == other).then(|| one.or(other))
        }
        Some(Self {
            knock: both(self.knock, others.knock)?,
            side: both(self.side, others.side)?,
            monitoring: both(self.monitoring, others.monitoring)?,
        })
    }
}

/// What the name of a note or of a barrier option says: `Worst-of Phoenix with memory`, `Down-and-in put`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Product {
    pub kind: Kind,
    pub payoff: Option<Payoff>,
    pub barrier: Option<BarrierWords>,
    pub has_coupon: bool,
    /// Whether the coupon is paid only above a level.
    pub is_phoenix: bool,
    pub has_memory: bool,
    pub has_autocall: bool,
}

impl Product {
    /// The note or the barrier option that `text` names, if every word is understood.
    pub fn named(text: &str) -> Option<Self> {
        // Most cells are `call` or `put`, and a book may have a million.
        if ["call", "put", "c", "p"].iter().any(|plain| text.eq_ignore_ascii_case(plain)) {
            return None;
        }
        let mut words = words(&words(text).join(" ").replace("auto call", "autocall"));
        let is_note = [WITH_COUPON, WITH_AUTOCALL, "note notes"].iter().any(|known| has_any(&words, known));
        let is_whole = !has_any(&words, "convertible") || has_any(&words, "reverse");
        let (is_phoenix, is_brc) = (has_any(&words, "phoenix"), has_any(&words, "brc"));
        let mut take = |known: &str| words.extract_if(.., |word| among(known, word).is_some()).count() > 0;
        let mut product =
            Self { payoff: take("worst worstof wo").then_some(Payoff::WorstOf), ..Self::default() };
        take("of");
        if is_note {
            let [has_coupon, has_autocall, has_memory, _] =
                [WITH_COUPON, WITH_AUTOCALL, "memory", NOTE_FILLERS].map(take);
            product = Self { kind: Kind::Note, has_coupon, has_autocall, has_memory, is_phoenix, ..product };
        } else {
            let kind = words.extract_if(.., |word| among("call put digital binary", word).is_some());
            product.kind = plain_kind(&Vec::from_iter(kind).join(" ")).ok()?;
        }
        if !words.is_empty() || is_brc {
            product.barrier = Some(BarrierWords::of(&words.join(" "))?);
        }
        // An `American put` has no barrier, and a `European note` none either.
        let has_barrier =
            product.barrier.map(|own| own.knock.is_some() || is_brc || has_any(&words, "barrier"));
        (is_whole && has_barrier.unwrap_or(is_note)).then_some(product)
    }
}

/// Whether `text` is `Barrier`, or a product's name, and says nothing beyond what the `record` holds.
pub fn is_said_by(text: &str, record: &Record) -> bool {
    let has = |term| record.terms.get(term).is_some();
    if has_any(&words(text), "barrier") && BarrierWords::of(text) == Some(BarrierWords::default()) {
        return has(Field::Barrier);
    }
    Product::named(text).is_some_and(|product| {
        let terms = [
            (product.has_coupon, Field::Coupon),
            (product.has_memory, Field::Memory),
            (product.has_autocall, Field::Autocall),
            (product.barrier.is_some(), Field::Barrier),
        ];
        product.kind == record.kind
            && product.payoff.is_none_or(|payoff| payoff == record.payoff)
            && product.barrier.is_none_or(|words| words == BarrierWords::default())
            && terms.into_iter().all(|(is_said, term)| !is_said || has(term))
    })
}

/// The years between two dates at the frequency that `text` names: `quarterly` or `3M`.
pub fn period(text: &str) -> Option<f64> {
    let word = words(text).concat();
    let named = FREQUENCIES.iter().find(|(known, _)| among(known, &word).is_some());
    named.map(|&(_, years)| years).or_else(|| tenor::years(text)).filter(|&years| years > 0.0)
}

/// Whether `text` says yes, if it says yes or no.
pub fn flag(text: &str) -> Option<bool> {
    let word = text.to_ascii_lowercase();
    [("yes y true 1 x", true), (TICKS, true), ("no n false 0", false)]
        .into_iter()
        .find_map(|(known, flag)| among(known, &word).map(|_| flag))
}
