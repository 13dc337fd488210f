// www/ and the wasm to dist/.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { npmPackages } from "./setup.mjs";
import { dist, root, Stop, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

/** The most that one embedded figure may download, gzipped, in bytes. */
export const DOWNLOAD_LIMIT = 230_000;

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
export async function build({ draft = false } = {}) {
  npmPackages();
  buildWasm(draft);
  await assemble();
  if (draft) say("wrote a draft to dist/; `npm run build` writes the smaller files to publish");
  else say(`wrote dist/; an embedded figure downloads ${(downloads().element / 1000).toFixed(1)} KB gzipped`);
}

/** The part of the build that needs no Rust. */
async function assemble() {
  const esbuild = await import("esbuild");

  /** @type {import("esbuild").Plugin} */
  const stylesAsText = {
    name: "styles-as-text",
    setup(plugin) {
      plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await styles(path), loader: "text" }));
    },
  };
  const common = { absWorkingDir: root, bundle: true, minify: true, target: ["chrome111", "firefox115", "safari16.4"] };
  /** @type {(entry: string, options?: import("esbuild").BuildOptions) => Promise<string>} */
  const bundle = async (entry, options) =>
    (await esbuild.build({ ...common, ...options, entryPoints: [entry], write: false })).outputFiles[0]?.text ?? "";
  const styles = (/** @type {string} */ entry) => bundle(entry);

  const define = {
    PACKED_WASM: JSON.stringify(readFileSync(join(root, "build", "engine.wasm.gz"), "base64")),
    WORKER_SOURCE: JSON.stringify(await bundle("www/worker.ts")),
  };
  /** @type {import("esbuild").BuildOptions} */
  const scripts = { define, plugins: [stylesAsText], loader: { ".html": "text" } };
  const licence = "/*! Steadyline, MIT OR Apache-2.0; for its libraries see LICENSE-THIRD-PARTY */";
  // The page can save a copy of itself because it can read this function's text.
  const named = { banner: { js: `(function pageBundle(){${licence}` }, footer: { js: "})()" } };
  const [page, css] = [await bundle("www/page/main.ts", { ...scripts, ...named }), await styles("www/page/page.css")];
  const offline = await bundle("www/page/offline.ts", { format: "esm" });
  const { offlinePage } = await import(`data:text/javascript,${encodeURIComponent(offline)}`);
  const html = readFileSync(join(root, "index.html"), "utf8");

  const files = {
    "index.html": html,
    "page.css": css,
    "page.js": page,
    "steadyline.js": await bundle("www/steadyline.ts", { ...scripts, format: "esm", banner: { js: licence } }),
    "embed.js": await bundle("www/embed.ts", { ...scripts, banner: { js: licence } }),
    "steadyline-offline.html": offlinePage(html, css, page),
  };
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dist, name), text);
  for (const path of ["www/embed.html", "www/page/icon.svg", "LICENSE-MIT", "LICENSE-APACHE", "LICENSE-THIRD-PARTY"]) {
    copyFileSync(join(root, path), join(dist, basename(path)));
  }
  copyFileSync(join(root, "www", "public.d.ts"), join(dist, "steadyline.d.ts"));
}
