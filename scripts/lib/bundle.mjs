// www/ and the wasm to dist/.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile, FOR_NODE, imported, withEngine, withoutComments } from "./compile.mjs";
import { InTheWay, writeSite } from "./folder.mjs";
import { withElementPictures, withInlineHead, withMarkedPictures } from "./pages.mjs";
import { npmPackages } from "./setup.mjs";
import { dist, root, Stop, say } from "./shell.mjs";
import { catalogueFiles, inEveryLanguage } from "./translations.mjs";
import { buildWasm } from "./wasm.mjs";

/** The most that one embedded figure may download, gzipped, in bytes. */
export const DOWNLOAD_LIMIT = 520_000;

/** As the first line of a script, it has Chromium compile the script off the main thread. */
const EAGER = "//# allFunctionsCalledOnLoad\n";

/** The gzipped size of what an embedded figure downloads. @param {Buffer[]} files */
export function checkedDownload(files) {
  const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  if (size > DOWNLOAD_LIMIT) throw new Stop(`a figure would download ${size} bytes; the limit is ${DOWNLOAD_LIMIT}`);
  return size;
}

/** The downloads of the element and of the iframe, as they stand in dist/. */
export function downloads() {
  const size = (/** @type {string[]} */ names) => checkedDownload(names.map((n) => readFileSync(join(dist, n))));
  return { element: size(["steadyline.js"]), iframe: size(["embed.html", "embed.js"]) };
}

/** A draft leaves the wasm unshrunk, so it is not held to the download limit. */
export async function build({ draft = false, folder = dist } = {}) {
  npmPackages(draft);
  await buildWasm(draft);
  say("bundling the pages, and drawing their pictures");
  const files = await assemble();
  try {
    // Only a folder that someone has named can hold their work.
    writeSite(folder, files, folder !== process.env.STEADYLINE_DIST);
  } catch (error) {
    if (!(error instanceof InTheWay)) throw new Stop(/** @type {Error} */ (error).message);
    throw new Stop(`Nothing was written: ${folder} has its own ${error.names.join(", ")}. Name another folder.`);
  }
  if (draft) say(`wrote a draft to ${folder}; \`npm run build\` writes the smaller files to publish`);
  else say(`wrote ${folder}; an embedded figure downloads ${(downloads().element / 1000).toFixed(1)} KB gzipped`);
}

const read = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");

/** The part of the build that needs no Rust: each file's text by its name. */
async function assemble() {
  const engine = await withEngine();
  const notices = `/*! Steadyline\n${read("LICENSE-THIRD-PARTY")}*/`;
  /** @type {(entry: string, options?: import("./compile.mjs").Options) => Promise<string>} */
  const script = (entry, options) => compile(entry, { ...engine, banner: { js: EAGER + notices }, ...options });
  // The page can save a copy of itself because it can read this function's text.
  const named = { banner: { js: `${EAGER}(function pageBundle(){${notices}` }, footer: { js: "})()" } };
  /** @type {typeof import("../../www/page/offline")} */
  const { offlinePage } = await imported("www/page/offline.ts");
  /** @type {typeof import("../../www/page/still")} */
  const { Stills } = await imported("www/page/still.ts", engine);
  const first = await compile("www/page/first.ts");

  /**
   * A page with its pictures, in every language. `css` is its style sheet with the pictures' rules.
   * @param {string} name @param {string} ownCss @param {typeof withMarkedPictures} draw
   */
  const withPictures = async (name, ownCss, draw) => {
    let css = ownCss;
    const pages = await inEveryLanguage(name, read(`${name}.html`), async (html, language) => {
      const stills = new Stills(language);
      const drawn = await draw(html, stills);
      // The pictures have the same colours in every language.
      css = ownCss + stills.css;
      // With this name, first.js finds the page in another language.
      return withInlineHead(drawn.replace("<html ", `<html data-page="${name}" `), css, first);
    });
    return { pages, css };
  };
  const demo = async () => {
    const [ownCss, js] = [await compile("www/page/page.css"), await script("www/page/main.ts", named)];
    const { pages, css } = await withPictures("index", ownCss, withMarkedPictures);
    // It starts at once, and can be saved with any scenario, so it has no picture.
    const offline = offlinePage(withoutComments(join(root, "index.html")), ownCss, js);
    return { ...pages, "page.css": css, "page.js": js, "steadyline-offline.html": offline };
  };
  const lesson = async () => {
    /** @type {typeof withMarkedPictures} */
    const draw = async (html, stills) => withElementPictures(await withMarkedPictures(html, stills), stills);
    const ownCss = (await compile("www/page/still.css")) + (await compile("www/learn/learn.css"));
    const js = await script("www/learn/main.ts");
    const { pages, css } = await withPictures("learn", ownCss, draw);
    const offline = await inEveryLanguage("learn-offline", read("learn.html"), async (html, language) =>
      offlinePage(await draw(html, new Stills(language)), css, first + js, "", "", language),
    );
    return { ...pages, ...offline, "learn.css": css, "learn.js": js };
  };
  return {
    ...(await demo()),
    ...(await lesson()),
    ...catalogueFiles(),
    "first.js": first,
    "icon.svg": read("www/page/icon.svg"),
    "embed.html": read("www/embed.html"),
    "embed.js": await script("www/embed.ts"),
    "steadyline.js": await script("www/steadyline.ts", { format: "esm" }),
    "command.mjs": await script("command/main.ts", { ...FOR_NODE, banner: { js: `#!/usr/bin/env node\n${notices}` } }),
    "steadyline.d.ts": read("www/public.d.ts"),
    ...Object.fromEntries(["LICENSE-MIT", "LICENSE-APACHE", "LICENSE-THIRD-PARTY"].map((name) => [name, read(name)])),
  };
}
