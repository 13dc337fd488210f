// Formatters, linters, the type checker, and the check against old browsers.
import { npmPackages } from "./setup.mjs";
import { output, run, say } from "./shell.mjs";
import { buildWasm } from "./wasm.mjs";

/** The quickest checks come first. The types of the bindings come from a build, or from its `draft`. @param {boolean} draft */
export async function lint(draft) {
  npmPackages();
  for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
    if (output("cargo", [command, "--version"])) continue;
    say(`installing ${component}`);
    run("rustup", ["component", "add", component]);
  }
  run("cargo", ["fmt", "--all", "--check"]);
  run("npm", ["exec", "--no", "--", "biome", "ci", "--error-on-warnings"]);
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
  await buildWasm(draft);
  run("npm", ["exec", "--no", "--", "tsc"]);
  run(process.execPath, ["scripts/browsers.mjs"]);
}
