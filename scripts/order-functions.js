// Names the functions of a wasm module so that, in the order of their names, each follows others that share code with it.
// `scripts/wasm.sh` then has `wasm-opt` sort them by name. gzip finds repeats only within 32 KB, so this order takes a
// fiftieth off the download.

import { appendFileSync, readFileSync } from "node:fs";

/** Two functions are compared by their runs of this many bytes. */
const RUN = 6;

/** A function's pull on the next ones fades over this many bytes. */
const MEMORY = 6000;

const [CODE_SECTION, NAME_SECTION, FUNCTION_NAMES] = [10, 0, 1];

/**
 * The body of each function that a module defines.
 * @param {Buffer} bytes
 */
function bodiesOf(bytes) {
  let at = 8;
  const number = () => {
    let [value, byte] = [0, 128];
    for (let scale = 1; byte >= 128; scale *= 128) {
      byte = bytes.readUInt8(at++);
      value += (byte % 128) * scale;
    }
    return value;
  };
  const sized = () => {
    const size = number();
    at += size;
    return bytes.toString("latin1", at - size, at);
  };
  while (number() !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/**
 * The places of the `bodies`, each followed by the one that shares the most rare runs with those just before it.
 * @param {string[]} bodies
 */
function ordered(bodies) {
  const functions = bodies.map((body, place) => {
    const runs = new Set(Array.from(body.slice(RUN - 1), (_, at) => body.slice(at, at + RUN)));
    return { place, runs, size: body.length, scale: (body.length + 50) ** -0.5, pull: 0 };
  });
  /** @type {Map<string, typeof functions>} */
  const holders = new Map();
  for (const own of functions)
    for (const run of own.runs) holders.get(run)?.push(own) ?? holders.set(run, [own]);
  const [left, order] = [new Set(functions), /** @type {number[]} */ ([])];
  while (left.size > 0) {
    const next = [...left].reduce((best, own) => (own.pull > best.pull ? own : best));
    left.delete(next);
    order.push(next.place);
    for (const own of left) own.pull *= Math.exp(-(next.size + 300) / MEMORY);
    for (const run of next.runs) {
      const others = holders.get(run) ?? [];
      const rarity = Math.log(functions.length / others.length);
      for (const own of others) own.pull += rarity * own.scale * next.scale;
    }
  }
  return order;
}

/** @param {number} value @returns {number[]} The value as an unsigned LEB128 number. */
const encoded = (value) => (value < 128 ? [value] : [128 + (value % 128), ...encoded(value >> 7)]);

/** @param {Iterable<number>} content */
const withSize = (content) => [...encoded([...content].length), ...content];

const path = process.argv[2] ?? "";
const bytes = readFileSync(path);
const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
const first = imports.filter(({ kind }) => kind === "function").length;
const order = ordered(bodiesOf(bytes));
const names = order.flatMap((_, place) => [
  ...encoded(first + place),
  ...withSize(Buffer.from(`f${String(order.indexOf(place)).padStart(6, "0")}`)),
]);
const content = [
  ...withSize(Buffer.from("name")),
  ...[FUNCTION_NAMES, ...withSize([...encoded(order.length), ...names])],
];
appendFileSync(path, Buffer.from([NAME_SECTION, ...withSize(content)]));
