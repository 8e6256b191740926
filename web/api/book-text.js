// A spreadsheet's bytes as text. The platform decodes, so the wasm needs no encoding tables.

import { PricingError, wrongType } from "./error.js";

const MAX_BYTES = 64 << 20;

/**
 * The encoding that a byte-order mark names, or UTF-16 where every other byte is zero.
 * @param {Uint8Array} bytes
 */
function evidentEncoding([a, b, c, d]) {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return a === 0xef && b === 0xbb && c === 0xbf ? "utf-8" : undefined;
}

/**
 * The text or the bytes, within the limit on size.
 * @param {unknown} file
 */
export function contentsOf(file) {
  const bytes = ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : file instanceof ArrayBuffer
      ? new Uint8Array(file)
      : file;
  if (typeof bytes !== "string" && !(bytes instanceof Uint8Array))
    throw wrongType("file", file, "text or bytes");
  if (bytes.length > MAX_BYTES) {
    throw new PricingError(
      "limit",
      "file",
      "the spreadsheet is past the limit of 64 MiB; split it",
    );
  }
  return bytes;
}

/**
 * @param {unknown} file
 * @param {string | undefined} encoding
 * @param {string[]} warnings
 */
export function textOf(file, encoding, warnings) {
  const bytes = contentsOf(file);
  const text =
    typeof bytes === "string"
      ? bytes
      : decoded(bytes, evidentEncoding(bytes) ?? encoding, warnings);
  if (!text.includes("\0")) return text;
  throw new PricingError(
    "invalid-input",
    "file",
    "the file is not text; save a workbook as CSV, or as xlsx for openWorkbook",
  );
}

/**
 * @param {Uint8Array} bytes
 * @param {string | undefined} encoding
 * @param {string[]} warnings
 */
function decoded(bytes, encoding, warnings) {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== undefined) {
      throw new PricingError(
        "invalid-input",
        "encoding",
        `the file cannot be read as ${encoding}; save it as UTF-8`,
      );
    }
    warnings.push(
      "the file is not UTF-8, and is read as windows-1252; if names look wrong, give its encoding",
    );
    // Streaming keeps Node off a shortcut that takes this encoding for Latin-1, which has no €.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
