// The ways in which hosts break widgets: other origins, sandboxes, policies, MIME types and local files.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../../scripts/lib/shell.mjs";
import { tray } from "../page/helpers.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate } from "../support/built.mjs";
import { HEAVY, host, html, saved, scenarioOf, script, share, textOf, watchEngine } from "./support.mjs";

const site = useBrowser();
const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
/** The page's head has a copy of its style and of first.js, which the policy refuses. It then loads the files. */
const INLINE_HEAD = /(Applying|Executing) inline (style|script)/;
const SCENARIO = `${HEAVY}&controls=all`;
const NOTES = html(`${script("./")}<steadyline-plot scenario="${SCENARIO}">A figure</steadyline-plot>`);
const FORMS = { element: "notes.html", iframe: `embed.html#${SCENARIO}`, page: `index.html#${SCENARIO}` };
const [{ summary }] = (await simulate(HEAVY)).runs;

async function open(t, url, options) {
  const page = await site.page(t, options);
  await watchEngine(page);
  await page.goto(url);
  return page;
}

/** The heavy scenario is drawn with the verdict that Node gives. Returns what the worker was asked. */
async function drawn(scope) {
  await reaches(scope);
  assert.ok((await scope.locator(".verdicts").textContent()).normalize("NFKC").includes(summary.normalize("NFKC")));
  const inked = await scope
    .locator("canvas")
    .first()
    .evaluate((canvas) => new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size);
  assert.ok(inked > 10);
  return scope.evaluate(() => ({ slices: engine.slices, workers: engine.workers }));
}

test("the element comes from a second origin, and does heavy work in a worker", async (t) => {
  const url = await host(NOTES.replace(script("./"), script(site.url)));
  const page = await open(t, `${url}notes.html`);
  const { slices, workers } = await drawn(page);
  assert.ok(slices > 0);
  assert.match(workers.join(), /^blob:[^,]*$/);
  assert.ok((await page.locator("a.open").getAttribute("href")).startsWith(`${site.url}index.html#`));
});

for (const [form, path] of Object.entries(FORMS)) {
  test(`the ${form} works in a sandbox that allows only scripts`, async (t) => {
    // A sandboxed page has no origin, so even its own module script needs CORS.
    const headers = form === "element" ? { "access-control-allow-origin": "*" } : {};
    const inner = await host(NOTES, { headers });
    const outer = await host(
      html(`<iframe sandbox="allow-scripts" src="${inner}${path}" width=1200 height=850></iframe>`),
    );
    const page = await open(t, `${outer}notes.html`, { allow: /Clipboard API has been blocked/ });
    const frame = page.frames()[1];
    assert.equal(await frame.evaluate(() => self.origin), "null");
    assert.ok((await drawn(frame)).slices > 0);
    await frame.getByRole("textbox", { name: /Gain κ, value/ }).fill("0.25");
    await reaches(frame);
    assert.match(await scenarioOf(frame), /kappa=0\.25/);
    if (form !== "page") return;
    const dialog = await share(frame, "Link");
    assert.equal(await textOf(dialog, "Link"), `${inner}index.html#${await scenarioOf(frame)}`);
    await dialog.getByRole("button", { name: "Copy" }).click();
    await dialog.getByText("copy it yourself").waitFor();
  });

  test(`the ${form} works under a strict policy, with its worker and its exports`, async (t) => {
    const url = await host(NOTES, { headers: { "content-security-policy": STRICT } });
    const page = await open(t, url + path, { allow: form === "page" ? INLINE_HEAD : undefined });
    const { slices, workers } = await drawn(page);
    assert.ok(slices > 0);
    assert.match(workers.join(), /^http:[^,]*\.js$/);
    assert.equal(await page.locator(".root").evaluate((root) => getComputedStyle(root).containerType), "inline-size");
    const starts = { "Figures as PNG": /^.PNG/, "Figures as SVG": /^<svg/, "as CSV": /,/, "as JSON": /^\{/ };
    await page.locator("details.save > summary").click();
    for (const [name, start] of Object.entries(starts)) {
      assert.match((await saved(page, name)).bytes.toString("latin1", 0, 2000), start);
    }
    if (form !== "page") return;
    await share(page, "One file");
    assert.match((await saved(page, "one HTML file")).bytes.toString(), /^<!doctype html>/);
  });

  // Browsers ask for an icon late or never, so the console may miss one that the policy refuses.
  test(`the ${form} names no file that a strict policy refuses`, async (t) => {
    const url = await host(NOTES);
    const page = await open(t, url + path);
    await reaches(page);
    const named = await page.locator("link, [src]").evaluateAll((all) => all.map((tag) => tag.href ?? tag.src));
    assert.notDeepEqual(named, []);
    assert.deepEqual(
      named.filter((address) => !address.startsWith(url)),
      [],
    );
  });

  test(`the ${form} says so if the policy forbids wasm`, async (t) => {
    const url = await host(NOTES, { headers: { "content-security-policy": "script-src 'self'" } });
    const page = await open(t, url + path, { allow: form === "page" ? INLINE_HEAD : undefined });
    await reaches(page, "error");
    await page
      .getByRole("alert")
      .filter({ hasText: /could not load its WebAssembly.*'wasm-unsafe-eval'/ })
      .waitFor();
  });

  test(`the ${form} asks for no wasm file, so its MIME type cannot matter`, async (t) => {
    // This server calls all that it does not know, wasm included, application/octet-stream.
    const url = await host(NOTES, { headers: { "x-content-type-options": "nosniff" }, pages: { "/a.wasm": "" } });
    const page = await site.page(t);
    assert.equal((await page.request.get(`${url}a.wasm`)).headers()["content-type"], "application/octet-stream");
    const asked = [];
    page.on("request", (request) => asked.push(request.url()));
    await watchEngine(page);
    await page.goto(url + path);
    await drawn(page);
    assert.deepEqual(
      asked.filter((address) => !/\.(html|js|css|svg)(#|$)/.test(address)),
      [],
    );
  });
}

test("heavy work runs on the page where the policy forbids workers", async (t) => {
  const url = await host(NOTES, { headers: { "content-security-policy": `${STRICT}; worker-src 'none'` } });
  const page = await open(t, `${url}notes.html`, { allow: /worker-src 'none'/ });
  const first = await drawn(page);
  assert.equal(first.slices, 0);
  await page.locator("steadyline-plot").evaluate((plot, text) => plot.setAttribute("scenario", text), `${HEAVY}&eta=1`);
  await reaches(page);
  assert.deepEqual(await page.evaluate(() => engine.workers), first.workers, "the host is not asked again");
});

test("heavy work runs on the page where there are no workers", async (t) => {
  const page = await site.page(t);
  await page.addInitScript(() => Object.assign(globalThis, { Worker: undefined, engine: {} }));
  await page.goto(`${await host(NOTES)}notes.html`);
  await drawn(page);
});

test("the offline file works from file:// without a request", async (t) => {
  const file = pathToFileURL(join(dist, "steadyline-offline.html")).href;
  const page = await site.page(t, { offline: true });
  const asked = [];
  page.on("request", (request) => asked.push(request.url().replace(/#.*/, "")));
  await watchEngine(page);
  await page.goto(`${file}#${HEAVY}`);
  assert.ok((await drawn(page)).slices > 0);
  await page.locator("details.save > summary").click();
  assert.match((await saved(page, "Figures as SVG")).bytes.toString(), /^<svg/);
  await page.locator("#experiment").selectOption("surge");
  await page.waitForURL(/preset=surge/);
  assert.deepEqual(
    asked.filter((address) => !/^(blob|data):/.test(address)),
    [file],
  );
});

for (const name of ["index.html", "embed.html"]) {
  test(`${name} works from file://`, async (t) => {
    await drawn(await open(t, `${pathToFileURL(join(dist, name))}#${HEAVY}`));
  });
}

test("the element from a second origin needs only that origin and blob workers in a policy", async (t) => {
  const headers = { "content-security-policy": `${STRICT} ${site.origin}; worker-src blob:` };
  const url = await host(NOTES.replace(script("./"), script(site.url)), { headers });
  assert.ok((await drawn(await open(t, `${url}notes.html`))).slices > 0);
});

test("a sandbox that allows downloads and popups lets the iframe save, and open the full page", async (t) => {
  const sandbox = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";
  const url = await host(
    html(`<iframe sandbox="${sandbox}" src="${site.url}embed.html" width=800 height=850></iframe>`),
  );
  const page = await open(t, `${url}notes.html`);
  const frame = page.frameLocator("iframe");
  assert.match((await saved(page, "Save as SVG", await tray(frame, "lyapunov"))).bytes.toString(), /^<svg/);
  const [full] = await Promise.all([page.waitForEvent("popup"), frame.getByRole("link").click()]);
  await reaches(full);
  assert.equal(await full.evaluate(() => self.origin), site.origin);
});
