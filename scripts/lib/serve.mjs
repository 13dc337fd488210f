// A static file server on the loopback interface.
import { readFile, realpath, stat } from "node:fs/promises";
import { createServer } from "node:http";
import paths from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".po": "text/plain; charset=utf-8",
  ".pot": "text/plain; charset=utf-8",
};

/** What either system reads as more than a name: a separator, a drive or stream, a last dot or space, or a device. */
const NOT_A_NAME = /^$|[\\:\0]|[. ]$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/**
 * The path that a request's decoded `name` has in `folder` under a system's path rules, or null if it is no plain path.
 * @type {(folder: string, name: string, rules?: typeof paths) => string | null}
 */
export function pathInside(folder, name, rules = paths) {
  const parts = name.split("/");
  return parts.some((part) => NOT_A_NAME.test(part)) ? null : rules.join(folder, ...parts);
}

/** Reads a regular file that lies in `folder`, also when links are followed. @type {(folder: string, name: string) => Promise<Buffer>} */
async function readInside(folder, name) {
  const path = pathInside(folder, name);
  const [top, file] = [paths.join(await realpath(folder), paths.sep), path && (await realpath(path))];
  if (!file?.startsWith(top) || !(await stat(file)).isFile()) throw new Error("no file of the folder");
  return readFile(file);
}

/**
 * Serves `folder` under the path `base`. `pages` are extra files by path; `port` 0 picks a free one.
 * @param {string} folder
 * @param {{ port?: number, base?: string, gzip?: boolean, headers?: Record<string, string>, pages?: Record<string, string> }} options
 * @returns {Promise<{ origin: string, url: string, close: () => void }>}
 */
export function serve(folder, { port = 0, base = "/", gzip = false, headers = {}, pages = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = path.endsWith("/") ? `${path}index.html` : path;
      if (!(file in pages) && !file.startsWith(base)) throw new Error("outside the base");
      const body = pages[file] ?? (await readInside(folder, file.slice(base.length)));
      if (gzip) response.setHeader("content-encoding", "gzip");
      response.writeHead(200, { "content-type": TYPES[paths.extname(file)] ?? "application/octet-stream", ...headers });
      response.end(gzip ? gzipSync(body) : body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
      resolve({ origin, url: origin + base, close: () => server.close().closeAllConnections() });
    });
  });
}

/**
 * Serves the site for a look, also to notes on other origins, and gives its address. Without a `port`, on 8080 if that is free.
 * @type {(folder: string, port?: number) => Promise<string>}
 */
export async function show(folder, port) {
  const headers = { "access-control-allow-origin": "*", "cache-control": "no-cache" };
  const start = (/** @type {number} */ port) => serve(folder, { port, headers });
  const { url } = await (port === undefined ? start(8080).catch(() => start(0)) : start(port));
  return url;
}
