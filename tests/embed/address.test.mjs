// The address under older Safari's limit on history writes, on a clock that the test moves.
import assert from "node:assert/strict";
import { test } from "node:test";
import { imported } from "../../scripts/lib/compile.mjs";

const { Address } = await imported("www/page/address.ts");
const { History } = await imported("www/state/history.ts");

/** An address in a browser that, as those did, throws from the 101st write in 30 seconds on. */
function inOldSafari(t) {
  t.mock.timers.enable({ apis: ["setTimeout", "Date"] });
  const browser = { entries: [""], refused: 0 };
  let [since, writes] = [0, 0];
  const write = (push) => (_state, _title, href) => {
    if (Date.now() - since > 30_000) [since, writes] = [Date.now(), 0];
    if (++writes > 100) throw new DOMException(`Refusal ${++browser.refused}`, "SecurityError");
    location.href = href;
    browser.entries[browser.entries.length - (push ? 0 : 1)] = href.split("#")[1] ?? "";
  };
  Object.assign(globalThis, {
    location: { href: "https://example.org/", search: "", hash: "" },
    history: { pushState: write(true), replaceState: write(false), length: 200 },
    addEventListener() {},
  });
  const wait = (ms) => {
    for (let i = 0; i < ms; i += 10) t.mock.timers.tick(10);
  };
  // As much of a model as the address reads.
  const model = { text: "", history: new History({ text: "", broken: false }), canRedo: false };
  let tell;
  new Address("", () => {}).follow(Object.assign(model, { watch: (listener) => (tell = listener) }), () => "");
  const edit = async (text, settled) => {
    Object.assign(model, { text, isAhead: !settled, isEditing: !settled });
    if (settled) model.history.add({ text, broken: false });
    await tell();
  };
  return { browser, wait, edit };
}

test("a drag of two minutes stays under the limit, and is one entry with its last value", async (t) => {
  const { browser, wait, edit } = inOldSafari(t);
  for (let i = 1; i <= 6000; i++) {
    await edit(`kappa=${i}`, i === 6000);
    wait(20);
  }
  assert.deepEqual(browser, { entries: ["", "kappa=6000"], refused: 0 });
});

test("after more gestures than the limit allows, the last is written once it lifts", async (t) => {
  const { browser, wait, edit } = inOldSafari(t);
  for (let i = 1; i <= 150; i++) {
    await edit(`kappa=${i}`, false);
    await edit(`kappa=${i}`, true);
    wait(50);
  }
  assert.equal(browser.entries.at(-1), "kappa=99");
  wait(30_000);
  assert.deepEqual(browser.entries.slice(-2), ["kappa=149", "kappa=150"]);
});
