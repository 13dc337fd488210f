// Servers and folders that last until the test file ends. An open page may ask for a file at any time, such as its
// icon after a change of address, and would report an error if the test had already taken the source away.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { serve } from "../../scripts/lib/serve.mjs";

const undoings = [];

after(async () => {
  for (const undo of undoings.reverse()) await undo();
});

/** Closes a server when the file's tests have ended. */
export function lasting(server) {
  undoings.push(() => server.close());
  return server;
}

/** Serves a folder, with an empty icon for pages that name none. */
export const served = async (folder, { pages, ...options } = {}) =>
  lasting(await serve(folder, { ...options, pages: { "/favicon.ico": "", ...pages } }));

/** An empty folder outside the checkout. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "steadyline-"));
  undoings.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
