// Writes the site's files into a folder that may hold someone's own work.
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";

/** The digest and name of each file that was written, which tells them from the owner's files and edits. */
export const RECORD = ".steadyline-files";

/** Thrown, before anything is written, for files that are not known to be Steadyline's or that are protected. */
export class InTheWay extends Error {
  /** @param {string[]} names */
  constructor(names) {
    super(names.join(", "));
    this.names = names;
  }
}

/** Git may change line ends, so they do not count. @type {(name: string, content: string) => string} */
const entry = (name, content) => `${createHash("sha256").update(content.replaceAll("\r", "")).digest("hex")}  ${name}`;

/** The names of the files that were last written into a folder. @param {string} folder */
export const recorded = (folder) => fs.readFileSync(join(folder, RECORD), "utf8").match(/(?<= {2}).+/g) ?? [];

/**
 * Writes `files`, and removes what an earlier call wrote that is no longer among them. If any other file is in the way
 * it throws `InTheWay`, unless `overwrite` is set.
 * @type {(folder: string, files: Record<string, string>, overwrite?: boolean) => void}
 */
export function writeSite(folder, files, overwrite = false) {
  fs.mkdirSync(folder, { recursive: true });
  // The file system is asked for each name, as it may take Index.html for index.html.
  const stat = (/** @type {string} */ name) => fs.lstatSync(join(folder, name), { throwIfNoEntry: false });
  const read = (/** @type {string} */ name) => fs.readFileSync(join(folder, name), "utf8");
  const isWritableFile = (/** @type {string} */ name) => stat(name)?.isFile() && (stat(name)?.mode ?? 0) & 0o200;
  const lines = isWritableFile(RECORD) ? read(RECORD).split(/\r?\n/).filter(Boolean) : null;
  const record = lines?.every((line) => /^[\da-f]{64} {2}[^/\\]+$/.test(line)) ? lines : null;
  const isOurs = (/** @type {string} */ name) => {
    if (name === RECORD) return record !== null;
    const found = isWritableFile(name) && entry(name, read(name));
    return (
      found && (record?.includes(found) || (Object.hasOwn(files, name) && found === entry(name, files[name] ?? "")))
    );
  };

  const entries = Object.entries(files).map(([name, content]) => `${entry(name, content)}\n`);
  const all = { ...files, [RECORD]: entries.join("") };
  const inTheWay = Object.keys(all).filter((name) => stat(name) && !isOurs(name));
  if (inTheWay.length > 0 && !overwrite) throw new InTheWay(inTheWay);
  const outdated = record ? recorded(folder).filter((name) => !Object.hasOwn(all, name) && isOurs(name)) : [];

  // Every file is written aside first, so that a full disk leaves the folder as it was.
  const aside = join(folder, `.steadyline-${randomUUID()}`);
  try {
    for (const [name, content] of Object.entries(all)) {
      fs.writeFileSync(aside + name, content, { flag: "wx" });
      const old = stat(name);
      if (old?.isFile()) fs.chmodSync(aside + name, old.mode);
    }
    for (const name of outdated) fs.rmSync(join(folder, name));
    for (const name of Object.keys(all)) fs.renameSync(aside + name, join(folder, name));
  } finally {
    for (const name of Object.keys(all)) fs.rmSync(aside + name, { force: true });
  }
}
