// A scenario in its author's own words: the title and text, a plant of one's own, and what the link may show or lock.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotes, scenarioOf } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { button, eventually, figure, hasKeys, keys, menu, PHONE, slider, type, verdicts, visit } from "./helpers.mjs";

const site = useBrowser();

const [TITLE, TEXT] = ["Saw, drill & <b>paint</b>", "100 % of V_up = a+b?\n<img src=x onerror=alert(1)> #2"];
const WORDED = `title=${encodeURIComponent(TITLE)}&text=${encodeURIComponent(TEXT)}`;

const wording = (scope) => scope.locator(".authored :is(.title, .text)").allInnerTexts();
const byline = (scope) => scope.getByText("The author of this scenario writes:");
const typed = (page, name) => page.locator(".authored").getByRole("textbox", { name, exact: true });

test("a link's words stay text, are marked as its author's, and take the caption's place", async (t) => {
  const page = await site.open(t, `preset=start&${WORDED}`);
  const notes = await openNotes(t, site, `<steadyline-plot scenario="${WORDED}"></steadyline-plot>`);
  await reaches(notes);
  for (const scope of [page, notes]) {
    assert.deepEqual(await wording(scope), [TITLE, TEXT]);
    assert.ok(await byline(scope).isVisible());
    assert.equal(await scope.locator(".authored :is(b, img, sub)").count(), 0);
  }
  assert.deepEqual([await page.innerText("#caption"), await page.title()], ["", `${TITLE} · Steadyline`]);
  assert.equal(await button(notes, "Edit title and text").count(), 0);
  await visit(page, "preset=hold-and-deliver");
  assert.equal((await wording(page)).length, 2);
  assert.equal(await byline(page).isVisible(), false, "a preset's task is Steadyline's own");
  await visit(page, "preset=hold-and-deliver&text=Mine");
  assert.ok(await byline(page).isVisible());
});

test("the title and text are written where they stand, each as one edit, and nothing typed is lost", async (t) => {
  const page = await site.open(t, "preset=start", PHONE);
  await button(await menu(page), "Write a title and text").click();
  await page.keyboard.type(TITLE);
  await typed(page, "Text").fill(TEXT);
  await button(page, "Done").click();
  await hasKeys(page, { preset: "start", title: TITLE, text: TEXT });
  assert.deepEqual(await wording(page), [TITLE, TEXT]);
  await page.goBack();
  await hasKeys(page, { preset: "start", title: TITLE });

  await button(page, "Edit title and text").click();
  await typed(page, "Title").fill("x".repeat(121));
  await button(page, "Done").click();
  await page.locator(".authored").getByRole("alert").getByText(/120/).waitFor();
  assert.equal((await typed(page, "Title").inputValue()).length, 121);
  await type(typed(page, "Title"), "");
  await button(page, "Done").click();
  await hasKeys(page, { preset: "start" });
  await page.getByText("money tied up").waitFor();
});

test("from an empty address, a plant of one's own gets a name, a verdict on its flow and a title", async (t) => {
  const page = await site.open(t, "");
  await page.click("#own-plant");
  await type(page.getByLabel("Capacity of Drill"), "45/h\n");
  await type(page.getByLabel("Processing time of Drill"), "25 min\n");
  await reaches(page);
  assert.match(await verdicts(page), /delivers 32\/h.*a part takes (50 min|0\.833 h)/s);
  assert.doesNotMatch(await page.locator("#plot .root").innerText(), /[✗✓ηζ]|bound|cfl/);
  await button(page, "Add a title and text").click();
  await page.keyboard.type("Our shop\n");
  await eventually(async () => assert.equal((await keys(page)).title, "Our shop"));
});

test("Reset on the page returns to the link that was opened", async (t) => {
  const page = await site.open(t, "preset=start&capacity=9,5");
  await slider(page, "kappa").fill("0.3");
  await page.getByText("More settings").click();
  await button(page, "Reset").click();
  await hasKeys(page, { preset: "start", capacity: "9,5" });
});

test("Reset still knows that link after a reload, and after going back across one", async (t) => {
  const page = await site.open(t, "laws=lf&kappa=0.9&open=kappa&goals=holds");
  const task = { laws: "lf", open: "kappa", goals: "holds" };
  const resets = async (from) => {
    await reaches(page);
    await hasKeys(page, { ...task, kappa: from });
    await button(page, "Reset").click();
    await hasKeys(page, { ...task, kappa: "0.9" });
  };
  await slider(page, "kappa").fill("0.3");
  await page.waitForURL(/kappa=0\.3/);
  await page.reload();
  await resets("0.3");
  await page.waitForURL(/kappa=0\.9/);
  await page.reload();
  await reaches(page);
  await page.goBack();
  await resets("0.3");
});

test("so it does for a German reader, whose page has another file", async (t) => {
  const page = await site.open(t, "laws=lf&kappa=0.9&open=kappa&goals=holds", { locale: "de-DE" });
  await slider(page, "kappa").fill("0.3");
  await page.waitForURL(/kappa=0\.3/);
  await page.reload();
  await button(page, "Zurücksetzen").click();
  await hasKeys(page, { laws: "lf", open: "kappa", goals: "holds", kappa: "0.9" });
  assert.ok(await button(page, "Teilen").isVisible());
});

test("the key show acts as the attribute does, which wins over it", async (t) => {
  const page = await openNotes(t, site, '<steadyline-plot scenario="preset=start&show=verdicts"></steadyline-plot>');
  const shows = async () => {
    await reaches(page);
    const hint = page.locator(".brief").getByText("Feeding less");
    const parts = [page.locator(".brief"), page.locator(".results > .legend"), hint, page.getByText("safe gain")];
    return Promise.all(parts.map((part) => part.first().isVisible()));
  };
  assert.deepEqual(await shows(), [true, false, false, false]);
  const give = (show) =>
    page.locator("steadyline-plot").evaluate((plot, show) => plot.setAttribute("show", show), show);
  await give("verdicts legend tools answers");
  assert.deepEqual(await shows(), [true, true, true, true]);
  await give("verdicts tools");
  assert.deepEqual(await shows(), [true, false, false, false]);
  assert.match(await scenarioOf(page), /show=verdicts$/);
});

test("in an assignment, neither the map, the picture nor the heading edits what is locked", async (t) => {
  const page = await site.open(t, "figures=line,map&map_size=4&horizon=5&open=kappa&goals=holds&title=Task");
  const before = page.url();
  await figure(page, "map").getByRole("application").press("Enter");
  await figure(page, "map").locator(".cell").getByText("κ =").waitFor();
  await page.locator(".authored .title").dblclick();
  await reaches(page);
  assert.equal(page.url(), before);
  assert.equal(await page.locator("#plot :is(.grip, .authored button, .authored input):visible").count(), 0);
  assert.equal(await button(await menu(page), "Write a title and text").count(), 0);
});

test("a random scenario shows one history at once, and is ready when all are in", async (t) => {
  const page = await site.open(t, "format=1");
  const seen = await page.evaluate(
    (scenario) =>
      new Promise((resolve) => {
        const [plot, texts] = [document.getElementById("plot"), []];
        const list = plot.shadowRoot.querySelector(".verdicts");
        const note = () => texts.push([plot.getAttribute("state"), list.ariaBusy]);
        new MutationObserver(note).observe(list, { childList: true });
        plot.addEventListener("steadyline-result", () =>
          resolve([...texts, [plot.getAttribute("state"), list.ariaBusy]]),
        );
        location.hash = scenario;
      }),
    "capacity=8,6,7,6&processing_time=0.5&zeta=0.7&uptime=10&repair=0.5&histories=3000&figures=line,wip",
  );
  assert.deepEqual(
    [seen[0], seen.at(-1)],
    [
      ["loading", "true"],
      ["ready", null],
    ],
  );
});
