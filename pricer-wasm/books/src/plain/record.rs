//! An option record as the plain object that a user would have written.

use super::{Fields, numbers, object, text};
use pricer_core::contract::Exercise;
use pricer_core::market::{CorrelationForm, Quanto, Series, Smile};
use pricer_core::record::fields::{EXERCISES, FUTURE};
use pricer_core::record::{AverageForm, Datum, Field, PerAsset, Quote, Record};

/// What `write` makes of a `value`, or null if there is none.
fn given<T>(value: Option<T>, write: impl FnOnce(T) -> Datum) -> Datum {
    value.map_or(Datum::Null, write)
}

/// The fields that a `record` has.
pub fn record(record: &Record) -> Fields {
    let each = |field: Field, quotes: &PerAsset| match quotes {
        PerAsset::All(value) => Datum::Number(*value),
        PerAsset::Each(values) => Datum::List(values.clone()),
        PerAsset::Shared(shared) => quote(field, shared),
        PerAsset::Mixed(quotes) => Datum::list(quotes.iter().map(|own| quote(field, own)).collect()),
    };
    let correlation = |form: &CorrelationForm| match form {
        CorrelationForm::Flat(value) => Datum::Number(*value),
        CorrelationForm::Chain(links) => object([("chain", numbers(links))]),
        CorrelationForm::Matrix(entries) => {
            Datum::list(entries.chunks(entries.len().isqrt()).map(numbers).collect())
        }
    };
    let fields = [
        (Field::Id, given(record.id.as_ref(), text)),
        (Field::Kind, text(record.kind.name())),
        (Field::Payoff, text(record.payoff.name())),
        (Field::Strike, given(record.strike, Datum::Number)),
        (Field::Maturity, given(record.maturity, Datum::Number)),
        (Field::Rate, given(record.rate.as_ref(), |rate| quote(Field::Rate, rate))),
        (Field::Spots, given(record.spots.as_deref(), numbers)),
        (Field::Weights, given(record.weights.as_deref(), numbers)),
        (Field::Vols, given(record.vols.as_ref(), |vols| each(Field::Vols, vols))),
        (Field::Dividends, given(record.dividends.as_ref(), |own| each(Field::Dividends, own))),
        (Field::Correlation, given(record.correlation.as_ref(), correlation)),
        (Field::Initial, given(record.initial.as_deref(), numbers)),
        (Field::Average, given(record.average.as_ref(), average)),
        (
            Field::Quanto,
            given(record.quanto.as_ref(), |each| Datum::Items(each.iter().map(quanto).collect())),
        ),
        (Field::Exercise, exercise(&record.exercise)),
    ];
    let terms = record.terms.given().iter().filter(|(term, _)| term.owner() == *term).map(|(term, whole)| {
        let parts = term.parts().map(|part| (part.key(), given(record.terms.get(part), Datum::clone)));
        (*term, if term.parts().next().is_none() { whole.clone() } else { object(parts) })
    });
    let all = fields.into_iter().chain(terms).filter(|(_, datum)| *datum != Datum::Null);
    all.map(|(field, datum)| (field.name().into(), datum)).collect()
}

/// A rate, or an entry of `vols` or of `dividends`.
pub fn quote(field: Field, quote: &Quote) -> Datum {
    let series =
        |key, Series { times, values }: &Series| object([("times", numbers(times)), (key, numbers(values))]);
    match quote {
        Quote::Flat(value) => Datum::Number(*value),
        Quote::Future => text(FUTURE),
        Quote::Smile(own) => smile(own),
        Quote::Surface(own) => object([
            ("times", numbers(&own.times)),
            ("smiles", Datum::Items(own.smiles.iter().map(smile).collect())),
        ]),
        Quote::Yields(curve) => series("values", curve),
        Quote::Dated(own) => series(field.values_key(), own),
    }
}

fn smile(smile: &Smile) -> Datum {
    let lists = smile.lists().map(|(key, vols)| (key, given((!vols.is_empty()).then_some(vols), numbers)));
    object([("strikes", numbers(&smile.strikes))].into_iter().chain(lists))
}

fn average(AverageForm { times, count, start, past, of }: &AverageForm) -> Datum {
    object([
        ("times", given(times.as_deref(), numbers)),
        ("count", given(*count, Datum::Number)),
        ("start", given(*start, Datum::Number)),
        ("past", given((!past.is_empty()).then_some(&past[..]), numbers)),
        ("of", text(Field::AverageOf.choices()[*of as usize])),
    ])
}

fn exercise(exercise: &Exercise) -> Datum {
    match exercise {
        Exercise::European => Datum::Null,
        Exercise::American => text(EXERCISES[1]),
        Exercise::Bermudan(times) => object([("times", numbers(times))]),
    }
}

fn quanto(quanto: &Option<Quanto>) -> Datum {
    given(*quanto, |Quanto { rate, vol, correlation }| {
        object(
            [("rate", rate), ("vol", vol), ("correlation", correlation)]
                .map(|(key, own)| (key, Datum::Number(own))),
        )
    })
}
