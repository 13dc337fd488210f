// A panic leaves the wasm instance in no state to go on. It becomes an ordinary error, and a new instance takes over.
import { __wbg_reset_state, reportPanics } from "../../build/engine.js";
import { english, type Words } from "../words";

let lastPanic: string | undefined;
let restarts = 0;

/** What was made by an earlier instance is gone. */
export const instanceNumber = (): number => restarts;

/** Call it once the wasm is loaded. */
export function listenForPanics(): void {
  lastPanic = undefined;
  reportPanics({
    panicked(message: string): void {
      lastPanic = message;
    },
  });
}

/** Every call into the wasm goes through this or `speaking`. */
export function guard<A extends unknown[], R>(call: (...args: A) => R, words = english): (...args: A) => R {
  return (...args) => {
    try {
      return call(...args);
    } catch (thrown) {
      // A RangeError is a full stack or a lack of memory, and also skips Rust's cleaning up.
      if (!(thrown instanceof WebAssembly.RuntimeError || thrown instanceof RangeError)) throw thrown;
      const cause = (lastPanic ?? thrown.message).replaceAll("\n", " ");
      restarts++;
      __wbg_reset_state();
      listenForPanics();
      throw new Error(
        words.say("Steadyline failed on this scenario, through a fault of its own or a lack of memory: {cause}", {
          cause,
        }),
      );
    }
  };
}

/** A call into the wasm that says things, in this language. */
export const speaking = <A extends unknown[], R>(words: Words, call: (...args: A) => R): ((...args: A) => R) =>
  guard((...args: A) => {
    words.use();
    return call(...args);
  }, words);
