// A smoke test in Firefox. Playwright cannot drive it, so a page opens the demo and reports to a server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { firefox } from "../../scripts/lib/setup.mjs";
import { HEAVY, host, html } from "../embed/support.mjs";
import { simulate } from "../support/built.mjs";
import { scratch } from "../support/lasting.mjs";

const program = firefox();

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

/** Runs in Firefox. */
async function visit(heavy) {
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
    if (message[2] === "advance") slices++;
    postMessage.call(this, message);
  };

  const look = async () => {
    await until(() => /ready|error/.test(plot.getAttribute("state")));
    const canvas = plot.shadowRoot.querySelector("canvas");
    const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const verdicts = plot.shadowRoot.querySelector(".verdicts")?.textContent;
    return { state: plot.getAttribute("state"), inked: new Set(pixels).size > 10, verdicts };
  };
  const looks = [await look()];
  for (const scenario of [heavy, "preset=wave"]) {
    slices = 0;
    demo.location.hash = scenario;
    await new Promise((changed) => demo.addEventListener("hashchange", changed));
    looks.push({ ...(await look()), slices });
  }
  demo.document.querySelector("#share").click();
  return { looks, errors, link: demo.document.querySelector("dialog textarea").value };
}

test("the demo draws in Firefox, and does heavy work in a worker", { timeout: 180_000 }, async (t) => {
  const inbox = createServer().listen(0, "127.0.0.1");
  await once(inbox, "listening");
  t.after(() => inbox.close().closeAllConnections());
  const script = `
    const report = await (${visit})("${HEAVY}").catch((error) => ({ errors: [String(error)] }));
    navigator.sendBeacon("http://127.0.0.1:${inbox.address().port}/", JSON.stringify(report));`;
  const url = await host(html(`<script type="module">${script}</script>`));

  const profile = scratch();
  const preferences = Object.entries(QUIET).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  writeFileSync(join(profile, "user.js"), preferences.join("\n"));
  const options = { stdio: "ignore", env: { ...process.env, HOME: profile } };
  const browser = spawn(program, ["--headless", "--no-remote", "--profile", profile, `${url}notes.html`], options);
  const ended = once(browser, "exit");
  t.after(() => browser.kill() && ended);

  const [request] = await Promise.race([once(inbox, "request"), ended.then(() => [])]);
  assert.ok(request, "Firefox ended without a report");
  const { looks, errors, link } = JSON.parse(await text(request));
  assert.deepEqual(errors, []);
  for (const [i, scenario] of ["", HEAVY, "preset=wave"].entries()) {
    const { state, inked, verdicts } = looks[i];
    assert.deepEqual({ state, inked }, { state: "ready", inked: true });
    for (const { summary } of (await simulate(scenario)).runs) {
      assert.ok(verdicts.includes(summary.replaceAll("V_up", "Vup")), verdicts);
    }
  }
  assert.ok(looks[1].slices > 0);
  assert.equal(link, `${url}index.html#format=1&preset=wave`);
});
