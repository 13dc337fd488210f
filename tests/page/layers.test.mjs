// The scripts in www/ stand in layers, each of which uses only those before it, and no file's imports lead back to it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

const LAYERS = [
  /^(words\.ts|words\/(?!page\.ts).*|public\.d\.ts|globals\.d\.ts)$/,
  /^(engine\/|api\.ts$)/,
  /^dom\.ts$/,
  /^state\//,
  /^controls\//,
  /^(element\/|steer\/|assignment\/(panel|hand-in|work)\.ts$)/,
  /./,
];
const layer = (file) => LAYERS.findIndex((pattern) => pattern.test(file));

/** For each script, the scripts that it imports, be it only for types. */
function imports() {
  const www = join(root, "www");
  const files = readdirSync(www, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts"));
  const used = (file) =>
    [...readFileSync(join(www, file), "utf8").matchAll(/(?:from|import)\s*\(?"(\.[^"]+)"/g)]
      .map(([, path]) => posix.join(posix.dirname(file), path))
      .flatMap((path) => files.filter((other) => [path, `${path}.ts`, `${path}.d.ts`].includes(other)));
  return new Map(files.map((file) => [file, used(file)]));
}

const upward = (graph) =>
  [...graph].flatMap(([file, used]) => used.filter((to) => layer(to) > layer(file)).map((to) => `${file} → ${to}`));

function circles(graph) {
  const done = new Set();
  const walk = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" → ")];
    if (done.has(file)) return [];
    const found = graph.get(file).flatMap((next) => walk(next, [...path, file]));
    done.add(file);
    return found;
  };
  return [...graph.keys()].flatMap((file) => walk(file, []));
}

test("each layer uses only those before it, and no import leads in a circle", () => {
  assert.deepEqual(upward(imports()), []);
  assert.deepEqual(circles(imports()), []);
});

test("an import that points the wrong way is found", () => {
  const graph = imports();
  graph.get("controls/form.ts").push("element/plot.ts");
  assert.deepEqual(upward(graph), ["controls/form.ts → element/plot.ts"]);
  assert.match(circles(graph).join(), /controls\/form\.ts → element\/plot\.ts/);
});
