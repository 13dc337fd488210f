// What an author and a script can ask of the element.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { controlsOf, figuresOf, host, html, openNotes, scenarioOf, script } from "./support.mjs";

const site = useBrowser();

async function open(t, attributes = "", options = {}) {
  const page = await openNotes(t, site, `<steadyline-plot ${attributes}></steadyline-plot>`, options);
  await reaches(page, options.state);
  return page;
}

async function give(page, name, value, state) {
  const change = (plot, [name, value]) =>
    value === null ? plot.removeAttribute(name) : plot.setAttribute(name, value);
  await page.locator("steadyline-plot").evaluate(change, [name, value]);
  await reaches(page, state);
}

const gain = (page) => page.getByRole("textbox", { name: /Gain κ, value/ });
const themeOf = (page) => page.locator(".root").getAttribute("data-theme");

test("attributes choose the scenario, the figures and the theme, and win over its keys", async (t) => {
  const page = await open(t, 'scenario="preset=surge&figures=norm&theme=light" figures="queues,outflow" theme="dark"');
  assert.deepEqual(await figuresOf(page), ["queues", "outflow"]);
  assert.equal(await themeOf(page), "dark");
  await give(page, "figures", "control");
  assert.deepEqual(await figuresOf(page), ["control"]);
  await give(page, "theme", null);
  assert.equal(await themeOf(page), "light");
  await give(page, "scenario", "preset=wave");
  assert.match(await scenarioOf(page), /preset=wave/);
  assert.deepEqual(await figuresOf(page), ["control"]);
});

test("without its figures attribute, it goes back to the scenario's figures", async (t) => {
  const page = await open(t, 'scenario="figures=norm" figures="queues"');
  await give(page, "figures", null);
  assert.deepEqual(await figuresOf(page), ["norm"]);
});

test("the controls are the preset's, all, none or a named few", async (t) => {
  const page = await open(t, 'scenario="preset=growing-queue"');
  assert.deepEqual(await controlsOf(page), ["capacity"]);
  await give(page, "controls", "κ, queue");
  assert.deepEqual(await controlsOf(page), ["kappa", "queue"]);
  await give(page, "controls", "none");
  assert.deepEqual(await controlsOf(page), []);
  await give(page, "controls", "all");
  assert.deepEqual(await controlsOf(page), ["capacity"]);
  await page.getByText("More settings").click();
  await page.getByText("Laws and target").click();
  await page.locator("[data-key=kappa]").waitFor();
});

test("a bad attribute is named, and mending it brings the figure back", async (t) => {
  const page = await open(t);
  for (const [name, bad, good] of [
    ["controls", "kapa", "kappa"],
    ["theme", "blue", "dark"],
    ["figures", "queus", "queues"],
    ["scenario", "kappa = minus", "kappa=0.5"],
  ]) {
    await give(page, name, bad, "error");
    assert.match(await page.locator(".problem [role=alert]").textContent(), new RegExp(bad));
    await give(page, name, good);
  }
});

test("its link opens the current state on the full page", async (t) => {
  const page = await open(t, 'scenario="preset=surge&controls=kappa" figures="queues"');
  await gain(page).fill("0.25");
  await reaches(page);
  const [full] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: /Open in/ }).click()]);
  await reaches(full);
  assert.ok(full.url().startsWith(site.url));
  assert.equal(await scenarioOf(full), "format=1&preset=surge&kappa=0.25&figures=queues");
  assert.deepEqual(await controlsOf(full), ["kappa", "disturbance"]);
});

test("the page attribute moves that link or removes it, and takes no script", async (t) => {
  const page = await open(t, 'page="/app/"');
  assert.equal(await page.locator("a.open").getAttribute("href"), new URL("/app/#format=1", page.url()).href);
  for (const value of ["none", "javascript:alert(1)"]) {
    await give(page, "page", value);
    assert.equal(await page.locator("a.open").isVisible(), false);
  }
});

test("scripts set the scenario, and hear of results, changes and errors", async (t) => {
  const page = await open(t);
  await page.evaluate(() => {
    globalThis.heard = [];
    for (const type of ["change", "result", "error"]) {
      document.addEventListener(`steadyline-${type}`, ({ detail }) => heard.push({ type, ...detail }));
    }
    document.querySelector("steadyline-plot").scenario = { capacity: [8, 4], laws: "mf" };
  });
  const take = async (state) => {
    await reaches(page, state);
    return page.evaluate(() => heard.splice(0));
  };
  const [{ law, kappa, verdict, summary }] = (await simulate("capacity=8,4&laws=mf")).runs;
  const scenario = "format=1&capacity=8,4&laws=mf";
  assert.deepEqual(await take(), [{ type: "result", scenario, runs: [{ law, kappa, verdict, summary }] }]);

  await gain(page).fill("0.25");
  await gain(page).blur();
  const changes = (await take()).filter(({ type }) => type === "change");
  const edited = await scenarioOf(page);
  assert.match(edited, /kappa=0\.25/);
  assert.deepEqual(
    changes,
    [false, true].map((settled) => ({ type: "change", scenario: edited, settled })),
  );

  await give(page, "scenario", "cfl=2", "error");
  assert.deepEqual(
    (await take("error")).map(({ type, key }) => [type, key]),
    [["error", "cfl"]],
  );
});

test("a scenario set before the script loads is taken, or refused in words", async (t) => {
  const early = '<script>good.scenario = { preset: "surge" }; bad.scenario = 5</script>';
  const plots = '<steadyline-plot id="bad"></steadyline-plot><steadyline-plot id="good"></steadyline-plot>';
  const page = await openNotes(t, site, plots + early);
  await reaches(page, "ready", "#good");
  assert.equal(await scenarioOf(page, "#good"), "format=1&preset=surge");
  await page.locator("#bad").getByText("A scenario must be text").waitFor();
  await page.evaluate(() => Object.assign(bad, { scenario: "preset=wave" }));
  await reaches(page, "ready", "#bad");
});

test("its child content shows until it loads", async (t) => {
  const page = await site.page(t);
  await page.goto(`${await host(html("<steadyline-plot><p>V falls.</p></steadyline-plot>"))}notes.html`);
  assert.equal(await page.getByText("V falls.").isVisible(), true);
  await page.addScriptTag({ type: "module", url: `${site.url}steadyline.js` });
  await reaches(page);
  assert.equal(await page.getByText("V falls.").isVisible(), false);
});

test("the reader's state outlives a move and a removal", async (t) => {
  const page = await open(t);
  await gain(page).fill("0.25");
  await page.evaluate(async () => {
    const plot = document.querySelector("steadyline-plot");
    document.body.prepend(plot);
    plot.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(plot);
  });
  await reaches(page);
  assert.equal(await gain(page).inputValue(), "0.25");
});

test("two copies of the script get along", async (t) => {
  const page = await open(t, "", { head: script(site.url).replace(".js", ".js?v=2") });
  assert.deepEqual(await figuresOf(page), ["lyapunov", "ratio"]);
});

test("Reset returns to what the author gave, however often, and though the host mirrors each edit", async (t) => {
  const page = await open(t, 'scenario="preset=start&capacity=9,5" figures="ratio"');
  const [given, reset] = [await scenarioOf(page), page.getByRole("button", { name: "Reset" })];
  const resets = async (expected) => {
    for (let i = 0; i < 2; i++) {
      await reset.click();
      await reaches(page);
      assert.equal(await scenarioOf(page), expected);
    }
  };
  assert.match(given, /capacity=9,5.*figures=ratio/);
  await resets(given);
  await page.evaluate(() =>
    addEventListener("steadyline-change", ({ target, detail }) =>
      queueMicrotask(() => target.setAttribute("scenario", detail.scenario)),
    ),
  );
  await gain(page).fill("0.25");
  await gain(page).press("Enter");
  await resets(given);
  await give(page, "scenario", "capacity=7,3");
  await gain(page).fill("0.25");
  await resets("format=1&capacity=7,3&figures=ratio");
});
