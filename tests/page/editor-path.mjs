// The plant editor's main path as a script for the page itself, because Playwright cannot drive every browser.

/** The keys in the address after each step. */
export const EDITED = ["", ",3-2:0.5", ",3-2:0.4", ",3-2:0.5", ",3-2:0.4", ",3-2:0.5"].map(
  (route) => `#format=1&preset=start&capacity=6,4,4&routes=1-2,1-3${route}`,
);

/** Runs in the browser. `demo` is the window of the full page at `preset=start`. */
export async function editPlant(demo) {
  const plot = demo.document.querySelector("#plot");
  const find = (selector) => plot.shadowRoot.querySelector(selector);
  const named = (text) => [...plot.shadowRoot.querySelectorAll("button")].find((one) => one.textContent === text);
  const addresses = [];
  const step = async (act) => {
    const before = demo.location.hash;
    act();
    const isDone = () => demo.location.hash !== before && demo.location.hash === `#${plot.scenario}`;
    for (let i = 0; i < 1500 && !(isDone() && plot.getAttribute("state") === "ready"); i++) {
      await new Promise((wake) => setTimeout(wake, 20));
    }
    addresses.push(demo.location.hash);
  };
  const point = (type, processor) => {
    const mark = find(`.mark[data-processor="${processor}"]`);
    const { x, y, width, height } = mark.getBoundingClientRect();
    mark.dispatchEvent(new demo.PointerEvent(type, { bubbles: true, clientX: x + width / 2, clientY: y + height / 2 }));
  };

  find("[data-figure=line] .options").click();
  named("Edit").click();
  await step(() => named("Add beside").click());
  await step(() => {
    point("pointerdown", 3);
    point("pointerup", 2);
  });
  await step(() => {
    find('.mark[data-route="3-2"]').click();
    const share = find('[aria-label="Share of the route from 3 to 2"]');
    for (const text of ["0", "0.", "0.4"]) {
      share.value = text;
      share.dispatchEvent(new demo.InputEvent("input", { bubbles: true }));
    }
    point("pointerdown", 2);
    point("pointerup", 2);
  });
  await step(() => named("Undo").click());
  await step(() => demo.history.forward());
  await step(() => demo.history.back());
  return addresses;
}
