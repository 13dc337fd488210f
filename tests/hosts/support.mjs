// Copies of the project outside the checkout, and other people's programs run in them.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { dist, root } from "../../scripts/lib/shell.mjs";
import { scratch } from "../support/lasting.mjs";

/** A scratch copy of one of the examples. */
export function example(name) {
  const folder = scratch();
  cpSync(join(root, "examples", name), folder, { recursive: true });
  return folder;
}

/** Other programs get none of the settings of this checkout, the test runner or Vite. */
const LOCAL =
  /^(STEADYLINE_|NODE_(TEST_|ENV$)|GIT_(DIR|INDEX_FILE|WORK_TREE)$|npm_(package|lifecycle|config_local_prefix))/;
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCAL.test(name)));

/** What a program prints. */
export async function run(cwd, program, args, env = {}) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: { ...inherited, ...env }, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Starts a program that ends with the test. `prints` waits for a pattern in its output, and gives the match. */
export function start(t, program, args, env = {}, cwd = undefined) {
  const child = spawn(program, args, { cwd, env: { ...inherited, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      printed += text;
    });
  }
  t.after(async () => {
    child.kill();
    await ended;
    // Its own children may still hold the pipes.
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  });
  async function prints(pattern) {
    while (!pattern.test(printed)) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`${program} ended:\n${printed}`);
      await new Promise((wake) => setTimeout(wake, 20));
    }
    return printed.match(pattern);
  }
  return { ended, prints };
}

/** The blocks of code under a heading of docs/course-notes.md, with `site` as the hosted copy. */
export function recipe(heading, site) {
  const [, section] = readFileSync(join(root, "docs/course-notes.md"), "utf8").split(`\n## ${heading}\n`);
  const blocks = [...section.split("\n## ")[0].matchAll(/```\w+\n(.*?)\n```/gs)];
  return blocks.map(([, code]) => code.replaceAll("https://example.org/steadyline/", site));
}

/** A scratch copy of the sources as they stand, with nothing built or installed. */
export async function sources() {
  const folder = scratch();
  const names = (await run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])).split("\0");
  for (const name of names)
    if (name && existsSync(join(root, name))) cpSync(join(root, name), join(folder, name), { verbatimSymlinks: true });
  return folder;
}

/** The same with this checkout's wasm, which is current for them, so that a build there takes seconds and not minutes. */
export async function sourcesWithWasm() {
  const folder = await sources();
  for (const name of readdirSync(join(root, "build")).filter((name) => name.startsWith("engine"))) {
    cpSync(join(root, "build", name), join(folder, "build", name));
  }
  return folder;
}

/** A new app, outside the checkout, with the package installed from `source`. */
export async function install(source) {
  const app = example("vite");
  writeFileSync(join(app, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(app, "npm", ["install", "--no-audit", "--no-fund", source], { npm_config_allow_git: "root" });
  return app;
}

/** The package as `npm pack` writes it: its path, and the files in it. */
export async function tarball() {
  const folder = await sources();
  cpSync(dist, join(folder, "dist"), { recursive: true });
  // The build is there already, and some versions of npm prepare a package even with --ignore-scripts.
  writeFileSync(join(folder, "scripts/build.mjs"), "");
  const [{ filename, files }] = Object.values(JSON.parse(await run(folder, "npm", ["pack", "--json"])));
  return { path: join(folder, filename), files: files.map(({ path }) => path) };
}

/** The relative links in the Markdown files of a package that lead to nothing in it. */
export function brokenLinks(folder) {
  const pages = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".md"));
  return pages.flatMap((page) => {
    const prose = readFileSync(join(folder, page), "utf8").replace(/```.*?```|`.*?`/gs, "");
    const links = prose.match(/(?<=\]\()(?!https?:|#)[^)#]+/g) ?? [];
    const leadsNowhere = (path) => !path.startsWith(folder) || !existsSync(path);
    return links.filter((link) => leadsNowhere(join(folder, page, "..", link))).map((link) => `${page}: ${link}`);
  });
}

/** Makes a folder a git repository, and gives its address. */
export async function repository(folder) {
  const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  await run(folder, "git", ["init", "--quiet"]);
  await run(folder, "git", ["add", "--all", "--force"]);
  await run(folder, "git", [...settings, "commit", "--quiet", "--message", "Sources"]);
  return pathToFileURL(folder).href;
}
