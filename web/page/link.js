// A saved state in a URL's fragment, which browsers never send to a server.
// Version 1 is `#v1=`, then the state's JSON, deflated and in base64url.

/** @import { SavedState } from "../element/index.js" */

/** More than the largest basket's matrix needs. */
const MOST_BYTES = 32 << 20;

/** @param {SavedState} state */
export async function writeFragment(state) {
  const json = new Blob([JSON.stringify(state)]).stream();
  const packed = await new Response(
    json.pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * Throws an error that says what is wrong with the link. Deflate's checksum tells if it was
 * altered.
 * @param {string} fragment
 * @returns {Promise<SavedState>}
 */
export async function readFragment(fragment) {
  const [, version, payload] = fragment.match(/^#v(\d+)=(.*)$/) ?? [];
  if (!version) throw new Error("it was not made by this page");
  if (version !== "1")
    throw new Error(`it is of version ${version}, and this page reads version 1`);
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const json = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    return await new Response(json.pipeThrough(atMost(MOST_BYTES))).json();
  } catch (cause) {
    throw new Error("it was cut short or altered", { cause });
  }
}

/** @param {number} limit @returns {TransformStream<Uint8Array, Uint8Array>} */
function atMost(limit) {
  let seen = 0;
  return new TransformStream({
    transform(chunk, output) {
      seen += chunk.length;
      if (seen > limit) throw new RangeError(`more than ${limit} bytes`);
      output.enqueue(chunk);
    },
  });
}
