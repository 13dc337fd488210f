// Holds the browser code to the oldest supported browsers. It is the last step of `npm run lint`.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { checkBindings, checkScripts, checkStyles } from "./lib/browsers.mjs";
import { main, root, Stop } from "./lib/shell.mjs";

await main(() => {
  const paths = readdirSync(join(root, "www"), { recursive: true }).map((name) => join(root, "www", String(name)));
  const complaints = [
    ...checkScripts(paths.filter((path) => /(?<!\.d)\.ts$/.test(path))),
    ...checkBindings(join(root, "build", "engine.js")),
    ...paths.filter((path) => path.endsWith(".css")).flatMap(checkStyles),
  ];
  const advice = "Do without these, or, where one degrades well, put a comment `optional: why` above it.";
  if (complaints.length > 0) throw new Stop(`old browsers would fail:\n${complaints.join("\n")}\n${advice}`);
});
