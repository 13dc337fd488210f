// Writes the site's files into a folder that may hold someone's own work.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The digest and name of each file that was written, which tells them from the owner's files and edits. */
export const RECORD = ".steadyline-files";

/** Version 0.1.0 kept no record. A folder with all of its files had them from it. */
const UNRECORDED = [
  ...["index.html", "page.js", "page.css", "icon.svg", "embed.html", "embed.js", "steadyline.js", "steadyline.d.ts"],
  ...["steadyline-offline.html", "LICENSE-MIT", "LICENSE-APACHE", "LICENSE-THIRD-PARTY"],
];

/** Blind to line ends, which git may change. @type {(name: string, content: string) => string} */
const entry = (name, content) => `${createHash("sha256").update(content.replaceAll("\r", "")).digest("hex")}  ${name}`;

/** The names of the files that were last written into a folder. @param {string} folder */
export const recorded = (folder) => readFileSync(join(folder, RECORD), "utf8").match(/(?<= {2}).+/g) ?? [];

/**
 * Writes `files`, and removes what an earlier call wrote that is no longer among them. If any other file is in the way
 * it writes nothing and throws, unless `overwrite` is set.
 * @type {(folder: string, files: Record<string, string>, overwrite?: boolean) => void}
 */
export function writeSite(folder, files, overwrite = false) {
  mkdirSync(folder, { recursive: true });
  const present = readdirSync(folder);
  // Asks the file system, which may take Index.html for index.html.
  const stat = (/** @type {string} */ name) => lstatSync(join(folder, name), { throwIfNoEntry: false });
  const read = (/** @type {string} */ name) => readFileSync(join(folder, name), "utf8");
  const record = existsSync(join(folder, RECORD)) ? read(RECORD).split(/\r?\n/) : null;
  const unrecorded = !record && UNRECORDED.every((name) => present.includes(name)) ? UNRECORDED : [];
  const isOurs = (/** @type {string} */ name) =>
    stat(name)?.isFile() &&
    (unrecorded.includes(name) || record?.includes(entry(name, read(name))) || read(name) === files[name]);

  const inTheWay = Object.keys(files).filter((name) => stat(name) && !isOurs(name));
  if (inTheWay.length > 0 && !overwrite) {
    const what = `${folder} has its own ${inTheWay.join(", ")}, which Steadyline would overwrite`;
    throw new Error(`Nothing was written: ${what}. Name another folder, such as ${join(folder, "steadyline")}.`);
  }
  const outdated = record
    ? recorded(folder).filter((name) => present.includes(name) && !Object.hasOwn(files, name))
    : [];
  for (const name of outdated) if (isOurs(name)) rmSync(join(folder, name));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const entries = Object.entries(files).map(([name, content]) => `${entry(name, content)}\n`);
  writeFileSync(join(folder, RECORD), entries.join(""));
}
