// The term sheet: a note's observations, coupon, autocall and redemption, and a barrier on any contract.

import { captioned, labelledMenu } from "../controls/choice.js";
import { disclosure } from "../controls/disclosure.js";
import { h } from "../controls/dom.js";
import { remark } from "../controls/field.js";
import { decimalsFor, fixed, percent } from "../controls/format.js";
import { percentBase } from "../form/level.js";
import { termOf } from "../form/schedule.js";
import { isNote, TERM_NAMES } from "../form/terms.js";
import { listedTerm, row, shownIf, termField, termSwitch } from "./inputs.js";
import { setBarrier } from "./kinds.js";
import { couponSolver } from "./solver.js";

/** @import { Store } from "../element/store.js" */

const SHARE = "% of notional";
const LEVEL = "% of initial";

/** @param {...Node} body */
const part = (...body) => h("div", { class: "part" }, ...body);

/** @param {string} text */
const help = (text) => h("p", { class: "help" }, text);

/** @param {Store} store */
export function termSheet(store) {
  /** @param {HTMLElement} node */
  const ofNote = (node) => shownIf(store, () => isNote(store.form), node);
  return [
    ...[observations(store), coupon(store), autocall(store)].map(ofNote),
    barrier(store),
    ...[redemption(store), issuer(store)].map(ofNote),
  ];
}

/**
 * A line for the problems that have no field of their own.
 * @param {Store} store
 * @param {...string} keys
 */
function problemLine(store, ...keys) {
  const line = remark();
  store.watch(() => line.say(keys.flatMap((key) => store.reading.problems.get(key) ?? [])[0]));
  return line.node;
}

/**
 * A part that is folded away while none of its terms is given.
 * @param {Store} store @param {string} title @param {string[]} owners The record's fields that it holds. @param {...Node} body
 */
function folded(store, title, owners, ...body) {
  const names = TERM_NAMES.filter((name) => owners.includes(name.split(".")[0]));
  const node = disclosure(store, title, () => names.some((name) => store.form[name]), ...body);
  node.classList.add("part");
  return node;
}

/** @param {Store} store */
function observations(store) {
  const dates = listedTerm(store, "observations", "even steps", "1");
  return part(row(dates.input, termField(store, "notional", "", "100")), dates.table);
}

/** @param {Store} store */
function coupon(store) {
  const amount = listedTerm(store, "coupon.amount", "% each date", "none");
  const level = listedTerm(store, "coupon.level", LEVEL, "0");
  const hasMemory = () => store.form["coupon.memory"] === "true" || store.form["coupon.missed"];
  const memory = termSwitch(store, "coupon.memory", ["No memory", "Memory"]);
  return folded(
    store,
    "Coupons",
    ["coupon"],
    row(amount.input, level.input),
    amount.table,
    level.table,
    row(
      h("div", { class: "stacked" }, memory),
      shownIf(store, hasMemory, termField(store, "coupon.missed", SHARE, "0")),
    ),
    problemLine(store, "coupon", "coupon.memory"),
    help("The coupon is for one observation: 10% a year, paid quarterly, is 2.5."),
    couponSolver(store),
  );
}

/** @param {Store} store */
function autocall(store) {
  const level = listedTerm(store, "autocall.level", LEVEL, "none");
  const premium = listedTerm(store, "autocall.premium", SHARE, "0");
  return folded(
    store,
    "Autocall",
    ["autocall"],
    row(level.input, premium.input),
    level.table,
    premium.table,
    problemLine(store, "autocall"),
    help(
      "At the autocall level or above it, the note ends, and repays its notional and the premium.",
    ),
  );
}

/** @param {Store} store */
function barrier(store) {
  const isOfNote = () => isNote(store.form);
  const knock = captioned(store, "Barrier", {
    label: "Kind of barrier",
    labels: { in: "Knock-in", out: "Knock-out" },
    chosen: () => /** @type {"in" | "out"} */ (store.form["barrier.knock"]),
    choose: (knock) => store.edit((form) => Object.assign(form, { "barrier.knock": knock })),
  });
  const protection = captioned(store, "Barrier", {
    label: "Barrier of the note",
    labels: { off: "No barrier", in: "Knock-in" },
    chosen: ({ barrier, "barrier.knock": knock = "in" } = store.form) =>
      /** @type {"off" | "in"} */ (barrier ? knock : "off"),
    choose: (choice) =>
      store.edit((form) => {
        setBarrier(form, choice === "in");
        if (choice === "in") form["barrier.knock"] = choice;
      }),
  });
  const monitoring = labelledMenu(store, {
    label: "Monitoring",
    labels: {
      continuous: "Continuous",
      daily: "Daily",
      maturity: "At maturity",
      dates: "On dates",
    },
    chosen: () =>
      /** @type {"continuous" | "daily" | "maturity" | "dates"} */ (
        store.form["barrier.monitoring"] ?? "continuous"
      ),
    choose: (choice) =>
      store.edit((form) => {
        form["barrier.monitoring"] = choice;
        if (choice === "dates") form["barrier.dates"] ||= "12";
      }),
  });
  const dates = listedTerm(store, "barrier.dates", "even steps", "");
  const rebate = termField(store, "barrier.rebate", "amount", "0");
  const touched = termSwitch(store, "barrier.touched", ["Not yet touched", "Touched"]);
  const terms = h(
    "div",
    { class: "term-part" },
    row(barrierLevel(store, "barrier.lower"), barrierLevel(store, "barrier.upper")),
    row(
      monitoring,
      shownIf(store, () => !isOfNote() || "barrier.rebate" in store.form, rebate),
      h("div", { class: "stacked" }, touched),
    ),
    shownIf(
      store,
      () => store.form["barrier.monitoring"] === "dates",
      h("div", { class: "term-part" }, row(dates.input), dates.table),
    ),
  );
  return part(
    shownIf(store, () => !isOfNote(), knock),
    shownIf(store, isOfNote, protection),
    shownIf(store, () => store.form.barrier, terms),
    problemLine(store, "barrier", "barrier.knock", "barrier.monitoring", "barrier.touched"),
  );
}

/**
 * An option's barrier is shown both ways: as an amount, and as a percentage of the basket.
 * @param {Store} store
 * @param {"barrier.lower" | "barrier.upper"} entry
 */
function barrierLevel(store, entry) {
  const unit = ({ form, reading: { draft } } = store) => {
    if (isNote(form)) return LEVEL;
    const [level, base] = [termOf(draft, entry), percentBase(draft)];
    if (!Number.isFinite(level / base)) return "amount or %";
    return `= ${form[entry]?.includes("%") ? fixed(level, decimalsFor(base, 4)) : percent(level / base, 1)}`;
  };
  return termField(store, entry, unit, "none");
}

/** @param {Store} store */
function redemption(store) {
  return folded(
    store,
    "Redemption at maturity",
    ["redemption"],
    row(
      termField(store, "redemption.strike", LEVEL, "100"),
      termField(store, "redemption.gearing", "%", "1 / loss level"),
      termField(store, "redemption.above", LEVEL, "100"),
      termField(store, "redemption.participation", "%", "0"),
      termField(store, "redemption.floor", SHARE, "0"),
      termField(store, "redemption.cap", SHARE, "none"),
      termField(store, "redemption.bonus", SHARE, "0"),
    ),
    problemLine(store, "redemption"),
    help(
      "A note that is never called repays its notional, less the gearing times any fall below the loss level, plus the participation times any rise above the gain level. A barrier that was never touched pays the bonus in place of that loss. The floor and the cap include the notional.",
    ),
  );
}

/** @param {Store} store */
const issuer = (store) =>
  folded(
    store,
    "Funding and settlement",
    ["funding", "settlement"],
    row(termField(store, "funding", "% a year", "0"), termField(store, "settlement", "years", "0")),
  );
