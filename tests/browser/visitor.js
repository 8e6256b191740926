// The page as a user meets it: fields by their labels, buttons by their words, figures as shown.

import { readFile } from "node:fs/promises";

/** NaN for the dash that stands where there is no number. */
export const numberIn = (text) => Number.parseFloat(text.replaceAll(",", ""));

export class Visitor {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.element = page.locator("deep-basket").first();
  }

  panel(name) {
    return this.page.locator(`[data-panel=${name}]`);
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Checks the radio button of this name, or picks it from the contract's menus. */
  async choose(name) {
    const option = this.page.getByRole("option", { name, exact: true });
    const menu = this.panel("option").locator("select", { has: option });
    if ((await menu.count()) > 0) await menu.selectOption({ label: name });
    else await this.page.getByRole("radio", { name, exact: true }).check();
  }

  /** Shows the tables of the asset in this row, counted from 1. */
  async openLists(row) {
    if (await this.field("Asset").isHidden())
      await this.page.getByText("Curves, smiles and cash").click();
    await this.field("Asset").selectOption({ index: row - 1 });
  }

  view(name) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Fills fields, given as `{ label: text }`. */
  async type(texts) {
    for (const [label, text] of Object.entries(texts)) await this.field(label).fill(text);
  }

  /** Pastes rows of cells as a spreadsheet would have copied them. */
  async paste(label, rows) {
    const text = rows.map((cells) => `${cells.join("\t")}\r\n`).join("");
    await this.field(label).evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
    // The first paste waits for its reader.
    await this.page.locator(".paste-report").waitFor({ state: "attached" });
  }

  /** The remark that is tied to a field. */
  remarkOn(label) {
    return this.field(label).evaluate((input) => {
      const id = input.getAttribute("aria-describedby").split(" ").at(-1);
      return input.getRootNode().getElementById(id).textContent;
    });
  }

  /** Waits for these words to be on show in a panel. */
  sees(panel, words) {
    return this.panel(panel).getByText(words).first().waitFor();
  }

  /** The value of the figure with this label, as it is now. */
  figure(panel, label) {
    const term = this.page.locator("dt").getByText(label, { exact: true });
    return this.panel(panel).locator(".figure", { has: term }).locator(".value");
  }

  /** Waits for a figure to have a number. */
  async number(panel, label) {
    return numberIn(await this.figure(panel, label).filter({ hasText: /\d/ }).innerText());
  }

  price() {
    return this.number("price", "Price");
  }

  /** With the digits that a wide error bar keeps off the page. */
  async fullPrice() {
    await this.price();
    return this.element.evaluate((element) => element.result.price);
  }

  async hasNoPrice() {
    return (await this.figure("price", "Price").innerText()) === "–";
  }

  /** The texts of a panel's table, without its header. */
  table(panel) {
    return this.panel(panel)
      .locator("table:not(.columns) :is(tbody, tfoot) tr")
      .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  }

  /** Waits for a price, and gives the option that it is for. */
  async option() {
    await this.price();
    return this.element.evaluate((element) => element.option);
  }

  setOption(option) {
    return this.element.evaluate((element, option) => {
      element.option = option;
    }, option);
  }

  save() {
    return this.element.evaluate((element) => element.save());
  }

  async download(name) {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(name).click(),
    ]);
    return readFile(await file.path(), "utf8");
  }
}
