// Builds, then runs the Rust, API and browser tests; or, given `hosts`, the tests in other people's tools.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/bundle.mjs";
import { chromium } from "./lib/setup.mjs";
import { main, root, run } from "./lib/shell.mjs";

const hosts = process.argv[2] === "hosts";

await main(async () => {
  await build();
  chromium();
  if (!hosts) run("cargo", ["test", "--locked", "--workspace"], { stdio: "inherit" });
  const folders = readdirSync(join(root, "tests"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const chosen = folders.map(({ name }) => name).filter((name) => (name === "hosts") === hosts);
  const files = chosen.flatMap((folder) =>
    readdirSync(join(root, "tests", folder))
      .filter((name) => name.endsWith(".test.mjs"))
      .map((name) => join("tests", folder, name)),
  );
  run(process.execPath, ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files], { stdio: "inherit" });
});
