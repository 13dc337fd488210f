// Records docs/demo.gif from the real page: the line plays, and then the gain is dragged.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/bundle.mjs";
import { serve } from "./lib/serve.mjs";
import { launchChromium, npmPackages } from "./lib/setup.mjs";
import { main, root, say } from "./lib/shell.mjs";

const SIZE = { width: 1200, height: 770 };
const FRAME_MS = 100;
/** The gain is dragged this far along its slider, which is below the largest safe gain. */
const SAFE_SHARE = 0.38;

/** @typedef {{ png: Buffer, ms: number }} Frame */

/** Runs in the page: screenshots have no pointer, so this draws one. */
function showPointer() {
  const dot = document.body.appendChild(document.createElement("div"));
  dot.style.cssText = "position:fixed;z-index:9;padding:13px;border-radius:50%;background:#0004;pointer-events:none";
  dot.hidden = true;
  /** @param {PointerEvent} event */
  const follow = ({ clientX, clientY }) => {
    Object.assign(dot.style, { left: `${clientX - 13}px`, top: `${clientY - 13}px` });
    dot.hidden = false;
  };
  addEventListener("pointermove", follow, true);
}

/** @type {(page: import("playwright-core").Page, url: string) => Promise<Frame[]>} */
async function perform(page, url) {
  /** @type {Frame[]} */
  const frames = [];
  const shoot = async (ms = FRAME_MS) => {
    await page.clock.runFor(FRAME_MS);
    await page.waitForSelector("#plot[state=ready]");
    frames.push({ png: await page.screenshot(), ms });
  };
  // The page's clock moves only between frames, so the machine's speed does not show.
  await page.clock.install();
  await page.goto(url);
  await page.waitForSelector("#plot[state=ready]");
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 1000);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await shoot(1000);
  await page.getByRole("button", { name: "Play" }).dispatchEvent("click");
  for (let i = 0; i < 30; i++) await shoot();

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.clock.resume();
  await page.goto(url);
  await page.waitForSelector("#plot[state=ready]");
  await page.evaluate(showPointer);
  const slider = page.getByRole("slider", { name: /Gain/ });
  const box = /** @type {{ x: number, y: number, width: number, height: number }} */ (await slider.boundingBox());
  const from = await slider.evaluate(
    (/** @type {HTMLInputElement} */ { value, min, max }) => (+value - +min) / (+max - +min),
  );
  const moveTo = (/** @type {number} */ share) =>
    page.mouse.move(box.x + 8 + share * (box.width - 16), box.y + box.height / 2);
  await moveTo(from);
  await shoot(800);
  await page.mouse.down();
  for (let i = 1; i <= 10; i++) {
    await moveTo(from + ((SAFE_SHARE - from) * i) / 10);
    await shoot(i < 10 ? 1.5 * FRAME_MS : 2500);
  }
  return frames;
}

/** One palette, and in each frame only the pixels that have changed. @param {Frame[]} frames */
async function encode(frames) {
  const [{ default: gifenc }, { PNG }] = [await import("gifenc"), await import("pngjs")];
  const pictures = frames.map(({ png }) => new Uint8Array(PNG.sync.read(png).data));
  const sample = new Uint8Array(Buffer.concat(pictures.filter((_, i) => i % 10 === 0)));
  const palette = gifenc.quantize(sample, 127);
  const [gif, transparentIndex] = [gifenc.GIFEncoder(), palette.length];
  /** @type {Uint8Array | undefined} */
  let before;
  pictures.forEach((picture, i) => {
    /** @type {Uint8Array} */
    const pixels = gifenc.applyPalette(picture, palette);
    const changes = pixels.map((colour, at) => (colour === before?.[at] ? transparentIndex : colour));
    const first = i === 0 ? { palette: [...palette, [0, 0, 0]] } : { transparent: true, transparentIndex };
    gif.writeFrame(changes, SIZE.width, SIZE.height, { ...first, delay: frames[i]?.ms, dispose: 1 });
    before = pixels;
  });
  gif.finish();
  return /** @type {Uint8Array} */ (gif.bytes());
}

await main(async () => {
  const folder = join(root, "build", "draft");
  npmPackages();
  await build({ draft: true, folder });
  const [server, browser] = [await serve(folder), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: SIZE, reducedMotion: "reduce" });
    const gif = await encode(await perform(page, server.url));
    writeFileSync(join(root, "docs", "demo.gif"), gif);
    say(`wrote docs/demo.gif, ${Math.round(gif.length / 1000)} KB`);
  } finally {
    await browser.close();
    server.close();
  }
});
