//! The terms that a column of a term sheet may hold, and their headings.

use crate::book::sheet::heading::{among, letters};
use pricer_core::record::Field;

/// What a column of a term sheet holds. Several terms may give one field of the record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    /// A barrier's level, whose type another cell gives.
    Barrier,
    KnockIn,
    KnockOut,
    Lower,
    Upper,
    BarrierType,
    Monitoring,
    Rebate,
    Touched,
    Notional,
    Observations,
    Frequency,
    /// A coupon that may be for a year or for one observation.
    Coupon,
    YearlyCoupon,
    CouponAmount,
    CouponLevel,
    Memory,
    Missed,
    CallLevel,
    CallPremium,
    Strike,
    Participation,
    Above,
    Bonus,
    Gearing,
    Floor,
    /// A cap that may be on the level or on the redemption.
    Cap,
    MaxRedemption,
    Funding,
    Settlement,
    /// A note's name, in another column than that of calls and puts.
    NoteType,
}

/// Each term with its field, its name, and its other headings as letters alone. In those headings a knock-in is `ki`,
/// a knock-out is `ko`, and any word for "a year" is `pa`. The word `level` may follow the heading of a level.
const TERMS: [(Term, Field, &str, &str); 31] = [
    (Term::Barrier, Field::Barrier, "barrier", "barrierprice"),
    (
        Term::KnockIn,
        Field::Barrier,
        "knock-in",
        "ki kibarrier barrierki kiprice kitrigger capitalbarrier protectionbarrier",
    ),
    (Term::KnockOut, Field::Barrier, "knock-out", "ko kobarrier barrierko koprice kotrigger"),
    (Term::Lower, Field::Lower, "lower barrier", "barrierlower downbarrier lowbarrier"),
    (Term::Upper, Field::Upper, "upper barrier", "barrierupper upbarrier highbarrier"),
    (
        Term::BarrierType,
        Field::Knock,
        "barrier type",
        "barrierknock knock knocktype kiko koki kitype kotype barrierkind barrierdirection barrierstyle kistyle kostyle inout updown",
    ),
    (
        Term::Monitoring,
        Field::Monitoring,
        "monitoring",
        "barriermonitoring kimonitoring komonitoring monitoringtype monitoringfrequency monitoringdates barrierdates \
        barrierfrequency barrierobservation barrierobservations barrierobservationtype barrierobservationdates \
        barrierobservationfrequency kiobservation kiobservationtype kifrequency",
    ),
    (Term::Rebate, Field::Rebate, "rebate", "barrierrebate rebateamount cashrebate korebate"),
    (
        Term::Touched,
        Field::Touched,
        "touched",
        "barriertouched barrierhit barrierbreached barrierevent breached knockedin kievent kihit",
    ),
    (
        Term::Notional,
        Field::Notional,
        "notional",
        "notionalamount nominal nominalamount facevalue faceamount principal",
    ),
    (
        Term::Observations,
        Field::Observations,
        "observations",
        "observation observationdates observationtimes observationschedule observationcount numberofobservations \
        noofobservations coupondates couponobservationdates autocalldates autocallobservationdates",
    ),
    (
        Term::Frequency,
        Field::Observations,
        "frequency",
        "observationfrequency couponfrequency autocallfrequency couponperiod observationperiod",
    ),
    (
        Term::Coupon,
        Field::CouponAmount,
        "coupon",
        "couponrate fixedcoupon conditionalcoupon contingentcoupon",
    ),
    (
        Term::YearlyCoupon,
        Field::CouponAmount,
        "coupon p.a.",
        "pacoupon couponratepa pacouponrate fixedcouponpa conditionalcouponpa contingentcouponpa",
    ),
    (
        Term::CouponAmount,
        Field::CouponAmount,
        "coupon per observation",
        "couponamount couponperperiod periodcoupon periodiccoupon",
    ),
    (Term::CouponLevel, Field::CouponLevel, "coupon barrier", "couponlevel coupontrigger couponthreshold"),
    (Term::Memory, Field::Memory, "memory", "couponmemory memorycoupon memoryfeature memoryeffect"),
    (Term::Missed, Field::Missed, "missed coupons", "couponmissed missedcoupon unpaidcoupons"),
    (
        Term::CallLevel,
        Field::CallLevel,
        "autocall trigger",
        "autocall autocallbarrier autocallthreshold autocalltriggers autocalllevels calltrigger calllevel earlyredemptionlevel \
        earlyredemptiontrigger",
    ),
    (
        Term::CallPremium,
        Field::CallPremium,
        "autocall premium",
        "autocallpremiums autocallcoupon snowballcoupon",
    ),
    (Term::Strike, Field::RedemptionStrike, "redemption strike", "notestrike"),
    (
        Term::Participation,
        Field::Participation,
        "participation",
        "redemptionparticipation participationrate upsideparticipation",
    ),
    (Term::Above, Field::Above, "participation above", "redemptionabove participationstrike upsidestrike"),
    (Term::Bonus, Field::Bonus, "bonus", "redemptionbonus bonuscoupon"),
    (Term::Gearing, Field::Gearing, "downside gearing", "redemptiongearing gearing downsideleverage"),
    (Term::Floor, Field::Floor, "floor", "redemptionfloor capitalprotection minredemption minimumredemption"),
    (Term::Cap, Field::Cap, "cap", "caplevel"),
    (Term::MaxRedemption, Field::Cap, "max redemption", "redemptioncap maximumredemption"),
    (Term::Funding, Field::Funding, "funding", "fundingspread issuerspread creditspread"),
    (
        Term::Settlement,
        Field::Settlement,
        "settlement lag",
        "settlement settlementdelay paymentlag paymentdelay",
    ),
    (Term::NoteType, Field::Redemption, "note type", "notekind"),
];

const _: () = {
    let mut row = 0;
    while row < TERMS.len() {
        assert!(TERMS[row].0 as usize == row, "the table is in the order of `Term`");
        row += 1;
    }
};

impl Term {
    /// Every term.
    pub fn all() -> impl Iterator<Item = Self> {
        TERMS.iter().map(|row| row.0)
    }

    /// The term that has these letters among its headings.
    pub fn headed(heading: &str) -> Option<Self> {
        let find = |heading: &str| {
            let is_own = |name, others| letters(name) == heading || among(others, heading).is_some();
            TERMS.iter().find(|(_, _, name, others)| is_own(name, others)).map(|row| row.0)
        };
        find(heading).or_else(|| find(heading.strip_suffix("level")?).filter(|term| term.is_level()))
    }

    /// The field of the record that the term gives.
    pub fn field(self) -> Field {
        TERMS[self as usize].1
    }

    /// The term's usual heading, which is also the meaning that a user may give a column.
    pub fn name(self) -> &'static str {
        TERMS[self as usize].2
    }

    /// Whether the term is the level of a barrier.
    pub fn is_barrier_level(self) -> bool {
        matches!(self, Self::Barrier | Self::KnockIn | Self::KnockOut | Self::Lower | Self::Upper)
    }

    /// Whether the term is a level of the basket.
    pub fn is_level(self) -> bool {
        self.is_barrier_level()
            || matches!(self, Self::CouponLevel | Self::CallLevel | Self::Strike | Self::Above)
    }

    /// Whether only a note has the term.
    pub fn is_of_note(self) -> bool {
        self.field().owner() != Field::Barrier
    }

    /// Whether an option that is no note treats the term's column as unread. An option's notional may be its size
    /// or a mere remark, and its product may be `Vanilla`.
    pub fn is_unread_in_options(self) -> bool {
        matches!(self, Self::Notional | Self::NoteType)
    }

    /// Whether the term's cells may hold dates.
    pub fn takes_dates(self) -> bool {
        matches!(self.field(), Field::Observations | Field::Monitoring)
    }

    /// For a term that a note gives as a ratio: the largest plain number that is surely a fraction, and the smallest
    /// that is surely a percentage.
    pub fn sure_sizes(self) -> Option<[f64; 2]> {
        match self.field() {
            _ if self.is_level() => Some([3.0, 10.0]),
            Field::Floor | Field::Cap => Some([3.0, 10.0]),
            Field::Participation | Field::Gearing => Some([5.0, 20.0]),
            Field::CouponAmount | Field::Missed | Field::CallPremium | Field::Bonus => Some([0.25, 1.0]),
            Field::Funding => Some([0.03, 0.2]),
            _ => None,
        }
    }
}
