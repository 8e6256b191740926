// The named market that the book's trades are priced in: opened from its files, or built from downloads.

import { button, card, h, setText, show } from "../controls/dom.js";
import { download } from "../controls/download.js";
import { filesButton } from "../controls/file-button.js";
import { Job } from "../controls/job.js";
import { onBooks } from "../pricing/loaded-model.js";
import { noteList, reportTable } from "../reports/table.js";
import { namedFiles } from "./files.js";
import { marketBuilder } from "./market-builder.js";
import { marketFits } from "./market-fits.js";

/** @import { Market, Row } from "../api/reports.js" */
/** @import { Store } from "../element/store.js" */

const NONE =
  "With no market, each option of a book brings its own spots, volatilities and rate. With one, a trade needs only its assets' names and its dates.";

/** @param {unknown} quote @param {string} curve What to call a list by time. */
function quoteCell(quote, curve) {
  if (typeof quote !== "object" || quote === null)
    return /** @type {number | string} */ (quote ?? "");
  const kinds = { smiles: "surface", strikes: "smile", amounts: "cash" };
  return Object.entries(kinds).find(([key]) => key in quote)?.[1] ?? curve;
}

/** @param {Market} market @returns {Row[]} */
const assetRows = ({ assets = {}, closes = {}, currency }) =>
  Object.entries(assets).map(([asset, own]) => ({
    asset,
    currency: own.currency ?? currency,
    spot: own.spot ?? "",
    vol: quoteCell(own.vol, "curve"),
    dividendYield: quoteCell(own.dividend ?? 0, "curve"),
    closes: Object.keys(closes[asset] ?? {}).length,
  }));

/** @param {Store} store */
export function marketPanel(store) {
  const [job, about] = [new Job(store), h("p", { class: "help", role: "status" })];
  const assets = reportTable("The market's assets", { file: "market-assets" });
  const [expiries, leftOut] = [
    reportTable("Expiries that were fitted", { file: "market-expiries" }),
    reportTable("What was left out", { file: "market-left-out" }),
  ];
  const notes = noteList("Notes on how the market was built");
  const fits = marketFits(store);
  const contents = h(
    "details",
    {},
    h("summary", {}, "What the market holds"),
    h("div", { class: "parts" }, assets.node, fits, expiries.node, leftOut.node),
  );

  /** @param {File[]} files */
  const open = (files) =>
    job.run("Reading the market…", async (signal) => {
      const read = await onBooks(
        store.loaded,
        "readMarket",
        [await namedFiles(store, files, signal)],
        signal,
      );
      store.useMarket({ name: files.map(({ name }) => name).join(", "), contents: read });
    });
  const builder = marketBuilder(store, job, ({ market, report }) => {
    store.useMarket({ name: "your downloads", contents: market, report });
    contents.open = true;
  });
  const save = button("Download market", () =>
    job.run("Writing the market…", async (signal) => {
      const market = store.market?.contents;
      if (!market) return;
      const text = await onBooks(store.loaded, "marketFile", [market], signal);
      download(`market-${market.date}.json`, new Blob([text], { type: "application/json" }));
    }),
  );
  const close = button("Close market", () => store.useMarket(null));

  store.watchChanges(
    () => [store.market],
    () => {
      const { name, contents: market, report } = store.market ?? {};
      const rows = market ? assetRows(market) : [];
      setText(
        about,
        market
          ? `The market of ${market.date}, from ${name}: ${rows.length} assets, with totals in ${market.currency}.`
          : NONE,
      );
      assets.set(rows);
      expiries.set(report?.expiries ?? []);
      leftOut.set(report?.leftOut ?? []);
      notes.set(report?.notes ?? []);
      for (const node of [save, close, contents]) show(node, market);
    },
  );
  return card(
    "Market",
    [filesButton("Open a market…", true, open), save, close],
    about,
    builder,
    job.node,
    notes.node,
    contents,
  );
}
