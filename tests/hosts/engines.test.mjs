// Firefox and WebKit. Playwright cannot drive the system's own, so a page opens the demo and reports to a server.
import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { firefox, program, webkit } from "../../scripts/lib/hosts.mjs";
import { dist } from "../../scripts/lib/shell.mjs";
import { HEAVY, host, html } from "../embed/support.mjs";
import { EDITED, editPlant } from "../page/editor-path.mjs";
import { simulate } from "../support/built.mjs";
import { scratch, served } from "../support/lasting.mjs";
import { start } from "./support.mjs";

const FIREFOX = firefox();
const [WEBKIT, XVFB] = process.platform === "linux" ? [webkit(), program("Xvfb")] : [];
const LONG = { timeout: 180_000 };

const QUIET = {
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  // Whatever else it would fetch, it can look up no name.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

/** Runs in the browser. `other` is a copy of the site on another origin. */
async function visit(heavy, other, editPlant) {
  const until = async (check) => {
    while (!check()) await new Promise((wake) => setTimeout(wake, 20));
  };
  const frame = Object.assign(document.createElement("iframe"), { src: "index.html", width: 1200, height: 700 });
  await new Promise((loaded) => document.body.appendChild(frame).addEventListener("load", loaded));
  const demo = frame.contentWindow;
  const plot = demo.document.querySelector("#plot");
  const errors = [];
  let slices = 0;
  demo.addEventListener("error", ({ message }) => errors.push(message));
  demo.addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));
  const { postMessage } = demo.Worker.prototype;
  demo.Worker.prototype.postMessage = function (message) {
    if (message.question === "advance") slices++;
    postMessage.call(this, message);
  };

  const look = async (plot) => {
    await until(() => /ready|error/.test(plot.getAttribute("state")));
    const canvas = plot.shadowRoot.querySelector("canvas");
    const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const verdicts = plot.shadowRoot.querySelector(".verdicts")?.textContent;
    return { state: plot.getAttribute("state"), inked: new Set(pixels).size > 10, verdicts };
  };
  const looks = [await look(plot)];
  const edited = await editPlant(demo);
  for (const scenario of [heavy, "preset=wave"]) {
    slices = 0;
    demo.location.hash = scenario;
    await new Promise((changed) => demo.addEventListener("hashchange", changed));
    looks.push({ ...(await look(plot)), slices });
  }
  demo.document.querySelector("#share").click();
  const link = demo.document.querySelector("dialog textarea").value;

  await import(`${other}steadyline.js`);
  document.body.innerHTML = `<steadyline-plot scenario="${heavy}"></steadyline-plot>`;
  looks.push(await look(document.body.firstChild));
  document.body.innerHTML = `<iframe src="${other}embed.html#preset=surge" width="700" height="700"></iframe>`;
  const framed = await new Promise((heard) =>
    addEventListener("message", ({ data }) => data.type === "steadyline-result" && heard(data.runs[0].summary)),
  );
  return { looks, errors, link, framed, edited };
}

/** The page sets subscripts as plain letters, and keeps some spaces from breaking. */
const plain = (text) => text.normalize("NFKC");

/** Has the browser that `launch` starts at an address make the visit, and checks its report. */
async function check(t, launch) {
  const inbox = createServer().listen(0, "127.0.0.1");
  await once(inbox, "listening");
  t.after(() => inbox.close().closeAllConnections());
  const other = await served(dist, { headers: { "access-control-allow-origin": "*" } });
  const script = `
    const report = await (${visit})("${HEAVY}", "${other.url}", ${editPlant}).catch((error) => ({ errors: [String(error)] }));
    navigator.sendBeacon("http://127.0.0.1:${inbox.address().port}/", JSON.stringify(report));`;
  const url = await host(html(`<script type="module">${script}</script>`));

  const { ended } = await launch(`${url}notes.html`, scratch());
  const [request] = await Promise.race([once(inbox, "request"), ended.then(() => [])]);
  assert.ok(request, "the browser ended without a report");
  const { looks, errors, link, framed, edited } = JSON.parse(await text(request));
  assert.deepEqual(errors, []);
  for (const [i, scenario] of ["preset=start", HEAVY, "preset=wave", HEAVY].entries()) {
    const { state, inked, verdicts } = looks[i];
    assert.deepEqual({ state, inked }, { state: "ready", inked: true });
    for (const { summary } of (await simulate(scenario)).runs) {
      assert.ok(plain(verdicts).includes(plain(summary)), verdicts);
    }
  }
  assert.deepEqual(edited, EDITED);
  assert.ok(looks[1].slices > 0);
  assert.equal(link, `${url}index.html#format=1&preset=wave`);
  assert.equal(framed, (await simulate("preset=surge")).runs[0].summary);
}

test("Firefox draws the demo, the element and the iframe, edits a plant, and does heavy work in a worker", LONG, (t) =>
  check(t, (url, profile) => {
    const preferences = Object.entries(QUIET).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
    writeFileSync(join(profile, "user.js"), preferences.join("\n"));
    return start(t, FIREFOX, ["--headless", "--no-remote", "--profile", profile, url], { HOME: profile });
  }),
);

test("so does WebKit", { ...LONG, skip: !WEBKIT && "WebKitGTK runs on Linux" }, (t) =>
  check(t, async (url, home) => {
    const screen = start(t, XVFB, ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]);
    const [, display] = await screen.prints(/^(\d+)$/m);
    const env = { HOME: home, DISPLAY: `:${display}`, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
    return start(t, WEBKIT, ["--geometry=1300x900", url], env);
  }),
);
