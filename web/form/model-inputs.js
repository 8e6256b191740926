// A paper model prices a copy of the user's option, moved into its domain. The option itself is set
// aside, and comes back with any model that has no such domain.

import { fingerprint } from "./aside.js";
import { NO_COPY, optionOf } from "./form.js";
import { changesForDomain, moveIntoDomain } from "./paper-domain.js";
import { clearTerms } from "./terms.js";

/** @import { PaperDomain } from "../api/types.js" */
/** @import { Form } from "./form.js" */

/** The key, among the form's `otherInputs`, of the user's own option. */
const OWN = "";

/**
 * Gives the form the option for its model, which has just been chosen.
 * @param {Form} form
 * @param {PaperDomain | undefined} domain
 * @returns {string} What was done.
 */
export function useInputsForModel(form, domain) {
  if (domain && form.copyFor === form.model) return "";
  const wasCopy = putBackOwn(form);
  if (!domain) return wasCopy ? "Your own inputs are back." : "";
  const isOutside = changesForDomain(form, domain).length > 0;
  if (!(isOutside && Object.hasOwn(form.otherInputs, form.model))) return moveCopy(form, domain);
  Object.assign(form.otherInputs, { [OWN]: optionOf(form) });
  swapIn(form, form.model);
  form.copyFor = form.model;
  return "These are the inputs that you last gave this model.";
}

/**
 * Moves the inputs into the domain. If they are the user's own, those are set aside first.
 * @param {Form} form
 * @param {PaperDomain} domain
 * @returns {string} What was done.
 */
export function moveCopy(form, domain) {
  const changes = changesForDomain(form, domain);
  if (changes.length === 0) return "The inputs are already inside this model's domain.";
  const isNew = !form.copyFor;
  if (isNew) form.otherInputs[OWN] = optionOf(form);
  moveIntoDomain(form, domain);
  form.copyFor = form.model;
  form.copyPrint = isNew ? fingerprint(optionOf(form)) : "";
  return `The inputs were moved into this model's domain. Changed: ${changes.join(", ")}.`;
}

/** The copy becomes the user's own option, which every model then prices. @param {Form} form */
export function adoptCopy(form) {
  delete form.otherInputs[OWN];
  Object.assign(form, NO_COPY);
}

/** A copy that the user has edited is kept for its model. @param {Form} form */
function putBackOwn(form) {
  const hasOwn = Object.hasOwn(form.otherInputs, OWN);
  if (hasOwn) {
    const copy = optionOf(form);
    if (fingerprint(copy) !== form.copyPrint) form.otherInputs[form.copyFor] = copy;
    swapIn(form, OWN);
  }
  Object.assign(form, NO_COPY);
  return hasOwn;
}

/** @param {Form} form @param {string} key */
function swapIn(form, key) {
  delete form.aside;
  clearTerms(form);
  Object.assign(form, form.otherInputs[key]);
  delete form.otherInputs[key];
}
