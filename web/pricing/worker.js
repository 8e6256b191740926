// The worker: calls one of a pricer's methods for each request, and posts what came of it.

import { openBook } from "../api/book-opening.js";
import { marketFile } from "../api/book-reports.js";
import { noteParts } from "../api/error.js";
import { load } from "../api/load-books.js";
import { faultOf } from "./fault.js";
import { sharedPricer } from "./pricers.js";
import { timed } from "./timing.js";

/** @import { Part } from "../api/error.js" */
/** @import { Fault } from "./fault.js" */
/** @import { ModelSource } from "./pricers.js" */

/** @typedef {{ source: ModelSource, call?: { method: string, args: unknown[], timed?: boolean } }} Request */
/** @typedef {{ value: unknown, milliseconds?: number, notes?: Part[][] } | { fault: Fault }} Reply */
/**
 * Posted before the reply to a long call on a book, with the share that is done.
 * @typedef {{ done: number }} Progress
 */

/** The methods whose last argument takes `onProgress`. */
const WITH_PROGRESS = ["exposure", "risk", "explain", "valueAtRisk", "namedScenarios"];

/** @param {number} done */
const onProgress = (done) => postMessage({ done });

/**
 * A request with no call only loads its model.
 * @param {Request} request
 * @returns {Promise<Reply>}
 */
async function answer({ source, call }) {
  try {
    const pricer = await sharedPricer(source, load);
    if (!call) return { value: undefined };
    // A function cannot be posted, so it joins the settings here.
    if (WITH_PROGRESS.includes(call.method))
      Object.assign(Object(call.args.at(-1)), { onProgress });
    const run = () =>
      Reflect.apply(
        Reflect.get({ ...pricer, openBook, marketFile }, call.method),
        pricer,
        call.args,
      );
    const reply = call.timed ? timed(run) : { value: await run() };
    return { ...reply, notes: noteParts.get(reply.value) };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

addEventListener("message", async ({ data }) => postMessage(await answer(data)));
