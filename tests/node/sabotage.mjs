/**
 * Causes real panics from outside, in Node or as a page's init script. While `globalThis.sabotage` is set, a job
 * is drawn before it has run, which Rust's bounds checks do not survive.
 */
export function allowSabotage() {
  const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, "exports");
  Object.defineProperty(WebAssembly.Instance.prototype, "exports", {
    get() {
      const real = get.call(this);
      const early = (name) => [name, (...args) => (globalThis.sabotage ? [1, 0, 0] : real[name](...args))];
      return { ...real, ...Object.fromEntries(["studyjob_advance", "sheetjob_advance"].map(early)) };
    },
  });
  if (typeof Worker === "undefined") return;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    const early = globalThis.sabotage && message.question === "advance";
    globalThis.sabotagedWorker ||= early;
    postMessage.call(this, early ? { ...message, question: "draw", args: ["", 800] } : message);
  };
}

export const PANIC = /^Steadyline failed on this scenario.*panicked at crates\/plot\/.*index out of bounds/;
