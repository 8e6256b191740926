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
  const start = performance.now();
  const value = call();
  const first = performance.now() - start;
  if (first > REPEATED_BELOW_MS) return { value, milliseconds: first };
  let least = repeated(call);
  // One slow call may have met a pause, for garbage or for the compiler.
  for (let round = 0; round < 2 && least > TIMING_MS / 4 && least < 5; round++)
    least = Math.min(least, repeated(call));
  return { value, milliseconds: least };
}

/** The milliseconds of one call. @param {() => unknown} call */
function repeated(call) {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    call();
    const elapsed = performance.now() - start;
    if (elapsed >= TIMING_MS || calls === MOST_REPEATS) return elapsed / calls;
  }
}
