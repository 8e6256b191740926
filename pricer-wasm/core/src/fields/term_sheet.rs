//! The rows of the table of fields for barriers and notes.

use super::table::{HUGE, PLAIN};
use super::{Field, Shape, Spec, Unit};

const TIMES: Spec = Spec { unit: Unit::Years, limits: [0.0, 100.0], ..PLAIN };

/// A level of the basket. A note's level usually starts at 1, so a term sheet gives it in percent.
const LEVEL: Spec = Spec { unit: Unit::Fraction, limits: [0.0, HUGE], ..PLAIN };

/// A share of a note's notional.
const SHARE: Spec = Spec { unit: Unit::Fraction, limits: [0.0, 20.0], ..PLAIN };

pub const BARRIER: Spec = Spec {
    field: Field::Barrier,
    name: "barrier",
    shape: Shape::Parts,
    help: "A barrier on the level: `knock`, `lower`, `upper`, `monitoring`, `rebate` and `touched`.",
    ..PLAIN
};

pub const NOTIONAL: Spec = Spec {
    field: Field::Notional,
    name: "notional",
    unit: Unit::Money,
    limits: [1e-100, HUGE],
    help: "A note's face value. Default: 100.",
    ..PLAIN
};

pub const OBSERVATIONS: Spec = Spec {
    field: Field::Observations,
    name: "observations",
    shape: Shape::Schedule(&[]),
    help: "The dates on which a note reads its level, the last of which is the maturity. Default: the maturity alone.",
    ..TIMES
};

pub const COUPON: Spec = Spec {
    field: Field::Coupon,
    name: "coupon",
    shape: Shape::Parts,
    help: "A note's coupons: `amount`, `level`, `memory` and `missed`.",
    ..PLAIN
};

pub const AUTOCALL: Spec = Spec {
    field: Field::Autocall,
    name: "autocall",
    shape: Shape::Parts,
    help: "A note's automatic call: `level` and `premium`.",
    ..PLAIN
};

pub const REDEMPTION: Spec = Spec {
    field: Field::Redemption,
    name: "redemption",
    shape: Shape::Parts,
    help: "What a note that was never called pays at maturity: `participation`, `above`, `bonus`, `strike`, `gearing`, `floor` and `cap`.",
    ..PLAIN
};

pub const FUNDING: Spec = Spec {
    field: Field::Funding,
    name: "funding",
    unit: Unit::Fraction,
    limits: [-1.0, 1.0],
    help: "The issuer's spread, which is added to the rate at which a note's payments are discounted. Default: 0.",
    ..PLAIN
};

pub const SETTLEMENT: Spec = Spec {
    field: Field::Settlement,
    name: "settlement",
    limits: [0.0, 1.0],
    help: "Years from each of a note's observations to its payment. Default: 0.",
    ..TIMES
};

pub const KNOCK: Spec = Spec {
    field: Field::Knock,
    name: "barrier.knock",
    shape: Shape::Choice(&["in", "out"]),
    help: "Whether a touch brings the option into being, or ends it. A note's barrier is a knock-in.",
    ..PLAIN
};

pub const LOWER: Spec = Spec {
    field: Field::Lower,
    name: "barrier.lower",
    limits: [-HUGE, HUGE],
    help: "The lower barrier, in the units of the level.",
    ..LEVEL
};

pub const UPPER: Spec = Spec {
    field: Field::Upper,
    name: "barrier.upper",
    limits: [-HUGE, HUGE],
    help: "The upper barrier, in the units of the level.",
    ..LEVEL
};

pub const MONITORING: Spec = Spec {
    field: Field::Monitoring,
    name: "barrier.monitoring",
    shape: Shape::Schedule(&["continuous", "daily", "maturity"]),
    help: "When the barrier is watched. Default: `continuous`.",
    ..TIMES
};

pub const REBATE: Spec = Spec {
    field: Field::Rebate,
    name: "barrier.rebate",
    unit: Unit::Money,
    limits: [0.0, HUGE],
    help: "Paid at the touch of a knock-out, or at maturity if a knock-in was never touched. Default: 0.",
    ..PLAIN
};

pub const TOUCHED: Spec = Spec {
    field: Field::Touched,
    name: "barrier.touched",
    shape: Shape::Flag,
    help: "Whether the barrier was touched before today. Default: false.",
    ..PLAIN
};

pub const COUPON_AMOUNT: Spec = Spec {
    field: Field::CouponAmount,
    name: "coupon.amount",
    shape: Shape::Each,
    help: "The coupon of each observation, as a share of the notional.",
    ..SHARE
};

pub const COUPON_LEVEL: Spec = Spec {
    field: Field::CouponLevel,
    name: "coupon.level",
    shape: Shape::Each,
    help: "The coupon is paid at this level and above it. Default: 0.",
    ..LEVEL
};

pub const MEMORY: Spec = Spec {
    field: Field::Memory,
    name: "coupon.memory",
    shape: Shape::Flag,
    help: "Whether a coupon that is paid brings the missed ones with it. Default: false.",
    ..PLAIN
};

pub const MISSED: Spec = Spec {
    field: Field::Missed,
    name: "coupon.missed",
    help: "What is owed from coupons that were missed before today, as a share of the notional. Default: 0.",
    ..SHARE
};

pub const CALL_LEVEL: Spec = Spec {
    field: Field::CallLevel,
    name: "autocall.level",
    shape: Shape::Each,
    help: "The note ends at this level and above it. In a list, null is a date with no call.",
    ..LEVEL
};

pub const CALL_PREMIUM: Spec = Spec {
    field: Field::CallPremium,
    name: "autocall.premium",
    shape: Shape::Each,
    help: "What a call pays beyond the notional, as a share of the notional. Default: 0.",
    ..SHARE
};

pub const PARTICIPATION: Spec = Spec {
    field: Field::Participation,
    name: "redemption.participation",
    limits: [0.0, 1000.0],
    help: "The share of the notional that each unit of the level above `above` adds. Default: 0.",
    ..SHARE
};

pub const ABOVE: Spec = Spec {
    field: Field::Above,
    name: "redemption.above",
    help: "The level from which the participation counts. Default: 1.",
    ..LEVEL
};

pub const BONUS: Spec = Spec {
    field: Field::Bonus,
    name: "redemption.bonus",
    help: "The share of the notional that an untouched barrier adds. Default: 0.",
    ..SHARE
};

pub const REDEMPTION_STRIKE: Spec = Spec {
    field: Field::RedemptionStrike,
    name: "redemption.strike",
    help: "The level below which capital is lost. Default: 1.",
    ..LEVEL
};

pub const GEARING: Spec = Spec {
    field: Field::Gearing,
    name: "redemption.gearing",
    limits: [0.0, 1000.0],
    help: "The share of the notional that each unit of the level below `strike` takes away. Default: 1 / `strike`.",
    ..SHARE
};

pub const FLOOR: Spec = Spec {
    field: Field::Floor,
    name: "redemption.floor",
    help: "The least redemption, as a share of the notional. Default: 0.",
    ..SHARE
};

pub const CAP: Spec = Spec {
    field: Field::Cap,
    name: "redemption.cap",
    help: "The greatest redemption, as a share of the notional. Default: none.",
    ..SHARE
};
