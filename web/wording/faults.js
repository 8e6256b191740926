// The pricer's errors in the page's words.

import { settingLabel } from "./settings.js";

/** @import { Form } from "../form/form.js" */
/** @import { Reading } from "../form/read.js" */
/** @import { Fault } from "../pricing/fault.js" */

/** @param {Fault} fault @param {{ form: Form }} [_about] */
export const faultWords = ({ message, parts }, _about) =>
  parts?.map(([mark, text]) => (mark === "setting" ? settingLabel(text) : text)).join("") ??
  message;

/** @param {Fault} fault @param {Form} form @param {Reading} reading */
export function fileFault(fault, form, reading) {
  reading.problems.set(fault.field, faultWords(fault, { form }));
}
