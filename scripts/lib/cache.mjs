// Lets several checkouts share their draft builds, through the folder that STEADYLINE_CACHE names.
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root, say } from "./shell.mjs";

/** Makes `to` equal `from`. Equal files stay untouched, as cargo goes by their dates. @type {(from: string, to: string) => void} */
function mirror(from, to) {
  if (fs.statSync(from).isFile()) {
    const content = fs.readFileSync(from);
    if (!fs.existsSync(to) || !content.equals(fs.readFileSync(to))) fs.writeFileSync(to, content);
    return;
  }
  fs.mkdirSync(to, { recursive: true });
  const names = fs.readdirSync(from);
  for (const name of fs.readdirSync(to)) if (!names.includes(name)) fs.rmSync(join(to, name), { recursive: true });
  for (const name of names) mirror(join(from, name), join(to, name));
}

/** Takes a lock if it is free. One whose holder has ended is freed for the next try. @param {string} path */
function tryLock(path) {
  try {
    fs.writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch {}
  try {
    process.kill(Number(fs.readFileSync(path, "utf8")) || process.pid, 0);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH") fs.rmSync(path, { force: true });
  }
  return false;
}

/**
 * Fills build/ with the `products` that the cache has under `key`. If it has none, they are made in the cache's own copy
 * of the `sources`, so that every checkout gains from cargo's incremental work.
 * @param {string} cache
 * @param {{ key: string, sources: string[], products: string[], make: (workspace: string) => Promise<void> }} job
 */
export async function throughCache(cache, { key, sources, products, make }) {
  const [entry, workspace, lock] = [join(cache, key), join(cache, "workspace"), join(cache, "lock")];
  /** @type {(from: string, to: string) => void} */
  const copy = (from, to) => {
    for (const name of products) fs.cpSync(join(from, name), join(to, name));
  };
  fs.mkdirSync(workspace, { recursive: true });
  for (let tries = 0; !fs.existsSync(entry); tries++) {
    if (!tryLock(lock)) {
      if (tries === 1) say(`waiting for another build in ${cache}`);
      await sleep(250);
      continue;
    }
    try {
      for (const path of sources) mirror(join(root, path), join(workspace, path));
      await make(workspace);
      copy(join(workspace, "build"), `${entry}.part`);
      fs.renameSync(`${entry}.part`, entry);
    } finally {
      fs.rmSync(lock);
    }
  }
  copy(entry, join(root, "build"));
}
