// A book of options, opened from a spreadsheet by picking, dropping or pasting it.

import { button, card, h, setText, show } from "../controls/dom.js";
import { fileButton } from "../controls/file-button.js";
import { fixed } from "../controls/format.js";
import { Job, pause } from "../controls/job.js";
import { errorOf } from "../pricing/fault.js";
import { onBooks } from "../pricing/loaded-model.js";
import { faultWords } from "../wording/faults.js";
import { carried, fileName, NO_BOOK, sourceOf } from "./book-inputs.js";
import { readingChoices } from "./book-reading.js";
import { bookValue } from "./book-value.js";
import { contentsOf } from "./files.js";

/** @import { OpenedBook } from "../api/book-opening.js" */
/** @import { Store } from "../element/store.js" */
/** @import { Fault } from "../pricing/fault.js" */
/** @import { BookChoices, BookInputs } from "./book-inputs.js" */

const EXAMPLE = `id,quantity,kind,strike,maturity,rate,correlation,asset,spot,weight,vol,dividend
TECH-C,5000,call,100,1,4%,0.55,Alder Systems,182.5,0.2192,28%,0.5%
TECH-C,,,,,,,Birch Software,410.2,0.0853,24%,0.8%
TECH-C,,,,,,,Cedar Chips,96.4,0.2593,45%,0
TECH-P,-2000,put,90,0.5,4%,0.55,Alder Systems,182.5,0.274,28%,0.5%
TECH-P,,,,,,,Cedar Chips,96.4,0.5187,45%,0
BIRCH-P,400,put,400,2,4%,,Birch Software,410.2,1,24%,0.8%`;

/** @param {Store} store */
export function bookPanel(store) {
  const job = new Job(store);
  /** @returns {BookInputs} */
  const inputs = () => store.bookInputs ?? NO_BOOK;
  /** The last reading, and the choices that it was made with. @type {OpenedBook & { choices: BookChoices } | undefined} */
  let opened;

  /** The last reading, unless the choices have changed since. */
  const lastReading = () => (opened?.choices === inputs().choices ? opened : undefined);
  /** The choices that count for the open book: without settings that were made for another. */
  const ownChoices = () => {
    const { madeFor, ...own } = inputs().choices;
    const isOwn = !madeFor || lastReading()?.usesSettings;
    return isOwn ? own : { settings: {}, meanings: own.meanings };
  };
  const carriedChoices = () =>
    carried(inputs(), lastReading()?.usesSettings ? lastReading()?.headings : undefined);

  /** @param {File | string} book */
  function open(book) {
    const source = typeof book === "string" ? { text: book } : { text: "", file: book };
    store.editBook({ ...source, choices: carriedChoices() });
  }

  /** A paste may be another book, and so is text that takes over from a file. @param {InputEvent} event */
  function edit({ inputType }) {
    const [before, after] = [inputs(), { ...inputs(), text: rows.value }];
    const isTyped = !/^insertFrom/.test(inputType ?? "") && !fileName(before) && !fileName(after);
    const isSettled = isTyped && lastReading()?.usesSettings;
    if (sourceOf(after) === sourceOf(before)) store.editBook(after);
    else if (!isTyped || !sourceOf(after)) store.editBook({ ...after, choices: carriedChoices() });
    else store.editBook(isSettled ? { ...after, choices: ownChoices() } : after);
  }

  const rows = h("textarea", {
    rows: 4,
    wrap: "off",
    spellcheck: "false",
    "aria-label": "The book as text",
    input: edit,
  });
  const choices = readingChoices(ownChoices, (choices) => store.editBook({ ...inputs(), choices }));
  const [about, fileNote] = [
    h("p", { class: "notice", role: "status" }),
    h("p", { class: "help" }),
  ];
  const badOptions = faultList();
  const value = bookValue(store);

  store.watch(() => {
    const { text, file } = inputs();
    if (rows.value !== text) rows.value = text;
    rows.placeholder = file
      ? `${file.name} is open.\nDrop or paste another book to replace it.`
      : "Drop a CSV, xlsx or JSON file on this panel, or paste it here.\nA spreadsheet has one row for each asset.";
    setText(fileNote, file && text.trim() ? `Delete this text to go back to ${file.name}.` : "");
  });
  store.watchChanges(
    () => [sourceOf(inputs()), inputs().choices, store.market],
    () => {
      const given = inputs();
      const [name, market] = [fileName(given) ?? "the book", store.market?.contents];
      job.clear();
      store.useBook(null);
      badOptions.set([], 0);
      setText(about, "");
      if (!sourceOf(given)) return choices.draw();
      job.run(`Reading ${name}…`, async (signal) => {
        await pause();
        opened = { ...(await openInputs(store, given, signal)), choices: given.choices };
        const chosen = choices.draw(opened);
        if (opened.fault) throw errorOf(opened.fault);
        if (!opened.contents) return;
        const { book, faults } = opened.contents;
        const count = fixed(book.options.length + faults.length, 0);
        const read = chosen.length > 0 ? [`Read with your choices: ${chosen.join("; ")}.`] : [];
        setText(
          about,
          [`Options in ${name}: ${count}.`, ...read, ...(book.warnings ?? [])].join("\n"),
        );
        badOptions.set(faults, book.options.length);
        if (book.options.length === 0) return;
        value.expect(book, faults.length);
        const part = `${name}, without ${faults.length} of its ${count} options`;
        store.useBook({ name: faults.length > 0 ? part : name, contents: book, market });
      });
    },
  );

  const tools = [
    fileButton("Open a spreadsheet…", open),
    button("Example book", () => open(EXAMPLE)),
    button("Close book", () => open("")),
  ];
  const body = [rows, fileNote, job.node, about, badOptions.node, choices.node, ...value.nodes];
  const node = card("Book", tools, ...body);
  node.addEventListener("dragover", (event) => event.preventDefault());
  node.addEventListener("drop", (event) => {
    event.preventDefault();
    const dropped = event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text/plain");
    if (dropped) open(dropped);
  });
  return node;
}

/** @param {Store} store @param {BookInputs} inputs @param {AbortSignal} signal */
async function openInputs(store, inputs, signal) {
  /** @param {File | string} [source] */
  const read = async (source) =>
    typeof source === "object" ? contentsOf(store, source, signal) : source;
  const { settings, matrix, chain, meanings, madeFor } = inputs.choices;
  const isSameFile = madeFor?.name !== undefined && madeFor.name === fileName(inputs);
  const choices = {
    settings: {
      ...settings,
      correlation: await read(matrix),
      smiles: await read(chain),
    },
    meanings,
    market: store.market?.contents,
    onlyFor: isSameFile ? undefined : madeFor?.headings,
  };
  return onBooks(store.loaded, "openBook", [await read(sourceOf(inputs)), choices], signal);
}

/** Every option that is left out, with the reason. */
function faultList() {
  const summary = h("p", { class: "remark problem", role: "alert" });
  const list = h("ul", { class: "notes", tabindex: 0, "aria-label": "Options that are left out" });
  const node = h("div", {}, summary, list);
  /** @param {Fault[]} faults @param {number} good The count of the other options. */
  const set = (faults, good) => {
    const count = faults.length === 1 ? "1 option is" : `${fixed(faults.length, 0)} options are`;
    const rest =
      good > 0 ? ` The totals, scenarios and exposure are of the other ${fixed(good, 0)}.` : "";
    setText(summary, faults.length > 0 ? `${count} left out.${rest}` : "");
    list.replaceChildren();
    for (const fault of faults) list.append(h("li", {}, `${faultWords(fault)}.`));
    show(node, faults.length > 0);
  };
  set([], 0);
  return { node, set };
}
