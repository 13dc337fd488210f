// Formatters, linters, the type checker, and the check against old browsers.
import { npmPackages } from "./lib/setup.mjs";
import { main, output, run, say } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

await main(async () => {
  npmPackages();
  // The type checker reads the bindings' types.
  await buildWasm(true);
  for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
    if (output("cargo", [command, "--version"])) continue;
    say(`installing ${component}`);
    run("rustup", ["component", "add", component]);
  }
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
  run("npm", ["exec", "--no", "--", "biome", "ci", "--error-on-warnings"]);
  run("npm", ["exec", "--no", "--", "tsc"]);
  run(process.execPath, ["scripts/browsers.mjs"]);
});
