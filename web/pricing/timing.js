// Times a price, without the browser's work of compiling the code that it runs.

/** A call that took longer than this is not repeated: compiling was a small part of it. */
const REPEATED_BELOW_MS = 100;

/** Browsers blur their clocks to 0.1 ms or more, so a faster call is timed over repeats. */
const TIMING_MS = 0.5;
const MOST_REPEATS = 200;

/**
 * @template Value
 * @param {() => Value} call
 */
export function timed(call) {
  let start = performance.now();
  const value = call();
  const first = performance.now() - start;
  if (first > REPEATED_BELOW_MS) return { value, milliseconds: first };
  start = performance.now();
  for (let calls = 1; ; calls++) {
    call();
    const elapsed = performance.now() - start;
    if (elapsed >= TIMING_MS || calls === MOST_REPEATS)
      return { value, milliseconds: elapsed / calls };
  }
}
