// Finds what the code uses that the oldest supported browsers lack, by MDN's compatibility data.
// A use that degrades well is allowed by a comment with `optional: why` on its line or the one above.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, relative } from "node:path";
import { transformSync } from "esbuild";
import postcss from "postcss";
import * as ast from "typescript/ast";
import { API } from "typescript/sync";
import { BROWSERS, TARGETS } from "./compile.mjs";
import { root } from "./shell.mjs";

/** @typedef {import("@mdn/browser-compat-data").Identifier} Feature */
/** @typedef {{ line: number, name: string, feature: Feature | undefined, prefixed?: boolean }} Use */

/** @type {import("@mdn/browser-compat-data").CompatData} */
const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** @type {(tree: Feature | undefined, ...path: string[]) => Feature | undefined} */
const at = (tree, ...path) =>
  path.reduce((branch, name) => (branch && Object.hasOwn(branch, name) ? branch[name] : undefined), tree);

/** A version as a number that sorts. @param {string} version */
function rank(version) {
  const [major = Number.NaN, minor = 0] = version.replace("≤", "").split(".").map(Number);
  return major * 100 + minor;
}

/** The oldest browsers that lack a feature. @param {Use} use */
function lacking({ feature, prefixed }) {
  const support = feature?.__compat?.support;
  const lacks = (/** @type {[string, string]} */ [browser, oldest]) =>
    ![support?.[/** @type {keyof typeof BROWSERS} */ (browser)] ?? []].flat().some((entry) => {
      if (!entry.version_added || entry.flags || entry.alternative_name || (entry.prefix && !prefixed)) return false;
      return (
        rank(entry.version_added) <= rank(oldest) &&
        !(rank(entry.version_removed ?? "") <= rank(oldest) && entry.version_removed)
      );
    });
  return support
    ? Object.entries(BROWSERS)
        .filter(lacks)
        .map((browser) => browser.join(" "))
    : [];
}

/** @type {(path: string, uses: Use[]) => string[]} */
function complaints(path, uses) {
  const lines = ["", ...readFileSync(path, "utf8").split("\n")];
  const needed = uses.filter(({ line }) => !/optional: \S/.test(`${lines[line - 1]}${lines[line]}`));
  const missing = needed.filter((use) => lacking(use).length > 0);
  return missing.map(
    (use) => `${relative(root, path)}:${use.line}: ${use.name} is missing in ${lacking(use).join(", ")}`,
  );
}

/** A built-in or web interface, under the name that TypeScript gives it. @param {string} name */
function owner(name) {
  const plain = name
    .replace(/^Readonly|Constructor$/g, "")
    .replace(/^(Big)?(Float|Int|Uint)\d+(Clamped)?Array$/, "TypedArray")
    .replace(/^IteratorObject$/, "Iterator");
  return [name, plain].flatMap((n) => at(data.javascript, "builtins", n) ?? at(data.api, n) ?? []);
}

/** Globals, members and events. The types say whose member a name is. @param {string[]} paths */
export function checkScripts(paths) {
  const api = new API({ cwd: root });
  try {
    const program = api.createProgram(paths, { lib: ["lib.esnext.d.ts", "lib.dom.d.ts"], types: [] });
    const { checker } = program.getProject();

    /** The names of a type, of its alternatives and of all that they extend. @type {(type: any) => string[]} */
    const lineage = (type) => {
      if (!type) return [];
      if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().flatMap(lineage);
      const symbol = checker.getApparentType(type)?.getSymbol();
      const declared = symbol && checker.getDeclaredTypeOfSymbol(symbol);
      const bases = declared?.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
      return symbol ? [symbol.name, ...bases.flatMap(lineage)] : [];
    };
    /** @type {(holder: ast.Node, name: string) => Feature | undefined} */
    const member = (holder, name) => {
      const direct = ast.isIdentifier(holder) ? owner(holder.text) : [];
      const owners = [...direct, ...lineage(checker.getTypeAtLocation(holder)).flatMap(owner)];
      return owners.map((one) => (direct.includes(one) && at(one, `${name}_static`)) || at(one, name)).find(Boolean);
    };
    const isBuiltIn = (/** @type {ast.Node} */ node) =>
      checker.getSymbolAtLocation(node)?.declarations.some(({ path }) => basename(String(path)).startsWith("lib."));

    return paths.flatMap((path) => {
      const file = /** @type {ast.SourceFile} */ (program.getSourceFile(path));
      /** @type {Use[]} */
      const uses = [];
      /** @type {(node: ast.Node, name: string, feature: Feature | undefined) => void} */
      const use = (node, name, feature) => {
        uses.push({ line: file.text.slice(0, node.end).split("\n").length, name, feature });
      };
      /** @param {ast.Node} node */
      const visit = (node) => {
        if (ast.isTypeNode(node)) return;
        if (ast.isPropertyAccessExpression(node)) {
          if (isBuiltIn(node.name)) use(node, node.name.text, member(node.expression, node.name.text));
          return visit(node.expression);
        }
        if (ast.isBindingElement(node) && ast.isObjectBindingPattern(node.parent)) {
          const key = node.propertyName ?? node.name;
          if (key && ast.isIdentifier(key)) use(key, key.text, member(node.parent, key.text));
        }
        if (ast.isCallExpression(node) && ast.isPropertyAccessExpression(node.expression)) {
          const [{ name, expression }, [type]] = [node.expression, node.arguments];
          if (name.text === "addEventListener" && type && ast.isStringLiteral(type)) {
            use(type, `the event ${type.text}`, member(expression, `${type.text}_event`));
          }
        }
        if (ast.isIdentifier(node) && isBuiltIn(node)) {
          use(node, node.text, at(data.api, "Window", node.text) ?? owner(node.text)[0]);
        }
        node.forEachChild(visit);
      };
      visit(file);
      return complaints(path, uses);
    });
  } finally {
    api.close();
  }
}

/** What Rust calls on a canvas. The bindings have no types, and the canvas is all that it draws on. @param {string} path */
export function checkBindings(path) {
  const uses = readFileSync(path, "utf8")
    .split("\n")
    .flatMap((text, i) =>
      [...text.matchAll(/\barg0\.(\w+)/g)].map(([, name = ""]) => ({
        line: i + 1,
        name,
        feature: at(data.api, "CanvasRenderingContext2D", name),
      })),
    );
  return complaints(path, uses);
}

/** Every entry under `tree` with this name, however deep. @type {(tree: Feature | undefined, name: string) => Feature[]} */
const search = (tree, name) =>
  Object.keys(tree ?? {})
    .filter((key) => key !== "__compat")
    .flatMap((key) => (key === name ? (tree?.[key] ?? []) : search(tree?.[key], name)));

/** At-rules, selectors, properties, keywords, functions and units. @param {string} path */
export function checkStyles(path) {
  /** @type {Use[]} */
  const uses = [];
  postcss.parse(readFileSync(path, "utf8")).walk((node) => {
    for (let /** @type {any} */ outer = node; outer; outer = outer.parent) if (outer.name === "supports") return;
    const line = node.source?.start?.line ?? 0;
    /** @type {(name: string, feature: Feature | undefined, prefixed?: boolean) => void} */
    const use = (name, feature, prefixed) => void uses.push({ line, name, feature, prefixed });
    if (node.type === "atrule") {
      use(`@${node.name}`, at(data.css, "at-rules", node.name));
      for (const [word] of node.params.matchAll(/[a-z-]+/g)) use(word, at(data.css, "at-rules", node.name, word));
    } else if (node.type === "rule") {
      for (const [whole, name = ""] of node.selector.matchAll(/::?([a-z][a-z-]*)/g)) {
        use(whole, at(data.css, "selectors", name));
      }
    } else if (node.type === "decl" && node.prop !== "font-family") {
      const { prop, value } = node;
      // The build adds the prefixes that it knows.
      const prefixed = /-webkit-|-moz-/.test(
        transformSync(`a{${prop}:${value}}`, { loader: "css", target: TARGETS }).code,
      );
      use(prop, at(data.css, "properties", prop), prefixed);
      for (const [, word = "", call] of value.matchAll(/(?<![\w-])([a-z][a-z-]*)(\()?/g)) {
        const feature =
          at(data.css, "properties", prop, word) ?? (call ? search(at(data.css, "types"), word)[0] : undefined);
        use(call ? `${word}()` : `${prop}: ${word}`, feature, prefixed);
      }
      for (const [, unit = ""] of value.matchAll(/\d([a-z]+)/g))
        use(`the unit ${unit}`, at(data.css, "types", "length", unit));
    }
  });
  return complaints(path, uses);
}
