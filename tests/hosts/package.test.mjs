// The npm package, installed outside the checkout.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { HEAVY, watchEngine } from "../embed/support.mjs";
import { reaches, useBrowser } from "../support/browser.mjs";
import { simulate, toSvg } from "../support/built.mjs";
import { lasting, served } from "../support/lasting.mjs";
import { brokenLinks, install, repository, run, sources, sourcesWithWasm, start, tarball } from "./support.mjs";

const site = useBrowser();
const SCENARIO = "capacity=8,4&laws=mf";

const IN_NODE = `
  import { simulate, toSvg } from "steadyline";
  const { runs } = await simulate("${SCENARIO}");
  console.log(JSON.stringify({ V: [...runs[0].V], svg: await toSvg("preset=small-gain") }));`;

const IN_TYPESCRIPT = `
  import { type Run, simulate, toSvg } from "steadyline";
  const runs: Run[] = (await simulate({ capacity: [8, 4] })).runs;
  export const V: Float64Array | undefined = runs[0]?.V;
  export const svg: string = await toSvg("preset=small-gain");
  const plot = document.createElement("steadyline-plot");
  plot.scenario = { kappa: 0.5 };
  plot.addEventListener("steadyline-result", ({ detail }) => detail.runs[0]?.verdict.holds);
  // @ts-expect-error
  await simulate(5);`;

async function checkInstalled(t, app) {
  const [expected] = (await simulate(SCENARIO)).runs;

  await t.test("has every built file", () => {
    assert.deepEqual(readdirSync(join(app, "node_modules/steadyline/dist")), readdirSync(dist));
  });

  await t.test("runs in Node", async () => {
    const { V, svg } = JSON.parse(await run(app, process.execPath, ["--input-type=module", "--eval", IN_NODE]));
    assert.deepEqual(V, [...expected.V]);
    assert.equal(svg, await toSvg("preset=small-gain"));
  });

  await t.test("has the command", async () => {
    const svg = await run(app, "npx", ["--no", "steadyline", "svg", "preset=small-gain"]);
    assert.equal(svg, await toSvg("preset=small-gain"));
    await run(app, "npx", ["--no", "steadyline", "copy", "site"]);
    assert.deepEqual([...readdirSync(join(app, "site")), "command.mjs"].sort(), readdirSync(dist).sort());
  });

  await t.test("runs the Python example of the docs", async () => {
    const [, example] = readFileSync(join(root, "docs/command.md"), "utf8").match(/```python\n(.*?)```/s);
    const [{ summary }] = (await simulate("capacity=8,4")).runs;
    assert.ok((await run(app, "python3", ["-c", example], { PYTHONUTF8: "1" })).includes(summary));
  });

  await t.test("type-checks in strict TypeScript", async () => {
    writeFileSync(join(app, "typed.ts"), IN_TYPESCRIPT);
    for (const module of ["nodenext", "preserve"]) {
      const compilerOptions = { strict: true, noEmit: true, module, target: "es2022", lib: ["es2022"], types: [] };
      writeFileSync(join(app, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["typed.ts"] }));
      assert.equal(await run(app, process.execPath, [join(root, "node_modules/typescript/bin/tsc")]), "");
    }
  });

  async function shows(t, url) {
    const page = await site.page(t, { allow: /favicon\.ico/ });
    await watchEngine(page);
    await page.goto(url);
    await page.locator("#verdict", { hasText: expected.summary }).waitFor();
    assert.equal(await page.locator("a.open").isVisible(), false, "a bundle has no full page beside it");
    await page.locator("steadyline-plot").evaluate((plot, text) => plot.setAttribute("scenario", text), HEAVY);
    await reaches(page);
    assert.ok(await page.evaluate(() => engine.slices > 0));
  }

  await t.test("shows the element in a built Vite app", async (t) => {
    await build({ root: app, logLevel: "error" });
    await shows(t, (await served(join(app, "dist"))).url);
  });

  await t.test("shows the element on Vite's development server", async (t) => {
    const server = await createServer({ root: app, logLevel: "error", server: { host: "127.0.0.1", port: 0 } });
    await lasting(server).listen();
    await shows(t, server.resolvedUrls.local[0]);
  });
}

test("the tarball", async (t) => {
  const { path, files } = await tarball();
  const others = files.filter((name) => !/^(dist|docs|examples|www)\//.test(name));
  assert.deepEqual(others.sort(), [
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "LICENSE-THIRD-PARTY",
    "README.md",
    "package.json",
  ]);
  const app = await install(path);
  assert.deepEqual(readdirSync(join(app, "node_modules")).sort(), [".bin", ".package-lock.json", "steadyline"]);
  await t.test("has docs whose links work", () => {
    assert.deepEqual(brokenLinks(join(app, "node_modules/steadyline")), []);
  });
  await checkInstalled(t, app);
});

test("a git URL", async (t) => {
  await checkInstalled(t, await install(`git+${await repository(await sourcesWithWasm())}`));
});

test("npm start in a new checkout says what it does, installs little, and leaves no dist/ to publish", async (t) => {
  const folder = await sourcesWithWasm();
  const server = start(t, process.execPath, ["scripts/start.mjs"], { PORT: "0" }, folder);
  const [, url] = await server.prints(/installing the npm packages.*drawing their pictures.*Steadyline is at (\S+) /s);
  const page = await site.page(t);
  await page.goto(url);
  await reaches(page);
  assert.deepEqual(
    ["dist", "node_modules/binaryen"].filter((name) => existsSync(join(folder, name))),
    [],
  );
});

test("npm ci --ignore-scripts builds nothing", async () => {
  const folder = await sources();
  await run(folder, "npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"]);
  assert.deepEqual(
    ["node_modules", "target", "build", "dist"].filter((name) => existsSync(join(folder, name))),
    ["node_modules"],
  );
});
