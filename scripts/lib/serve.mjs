// A static file server on the loopback interface.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/**
 * Serves `folder` under the path `base`. `pages` are extra files by path; `port` 0 picks a free one.
 * @param {string} folder
 * @param {{ port?: number, base?: string, headers?: Record<string, string>, pages?: Record<string, string> }} options
 * @returns {Promise<{ origin: string, url: string, close: () => void }>}
 */
export function serve(folder, { port = 0, base = "/", headers = {}, pages = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = path.endsWith("/") ? `${path}index.html` : path;
      if (!(file in pages) && !file.startsWith(base)) throw new Error("outside the base");
      const body = pages[file] ?? (await readFile(join(folder, normalize(`/${file.slice(base.length)}`))));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream", ...headers });
      response.end(body);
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
