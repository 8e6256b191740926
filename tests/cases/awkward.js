// Every front end on the file of awkward inputs, which is not part of the project: `make cases`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "deep-basket";
import { openHost } from "../browser/host.js";
import { assertClose, useBrowser } from "../browser/visit.js";

const visit = useBrowser();
const pricer = await load();
const lines = readFileSync(join(process.env.CASES, "awkward.jsonl"), "utf8").trim().split("\n");
const rows = lines.map((line) => JSON.parse(line));

const COMMANDS = {
  price: ["price"],
  greeks: ["price", "--greeks"],
  impliedVol: ["implied-vol"],
  impliedCorrelation: ["implied-correlation"],
};

function byApi({ call, option, quote }) {
  try {
    const found = pricer[call](option, quote);
    return typeof found === "number" ? { value: found } : found;
  } catch (error) {
    return error;
  }
}

function byProgram({ call, option, quote }) {
  const input = JSON.stringify({ ...option, price: quote });
  const { stdout } = spawnSync(process.env.DEEP_BASKET, [...COMMANDS[call], "-"], { input });
  const found = JSON.parse(stdout);
  return found.error ?? { ...found, value: found.correlation ?? found.implied_vol };
}

test("the API, the program and the element give each row's value, or one kind and field", async (t) => {
  const { outcome } = await openHost(visit, t);
  assert.ok(rows.some((row) => row.error) && rows.some((row) => row.expect));
  for (const row of rows) {
    const answers = [byApi(row), byProgram(row)];
    if (row.quote === undefined) answers.push(await outcome({ option: row.option }));
    for (const answer of answers) {
      assert.deepEqual([answer.kind, answer.field], [row.error, answers[0].field], row.what);
      if (row.error) assert.ok(answer.message.includes(row.mentions), answer.message);
      for (const [name, expected] of Object.entries(row.expect ?? {}))
        assertClose([answer[name]].flat()[0], [expected].flat()[0], row.tolerance);
    }
  }
});
