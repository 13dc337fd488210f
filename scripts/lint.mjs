// Formatters, linters and the type checker.
import { build } from "./lib/bundle.mjs";
import { main, output, run, say } from "./lib/shell.mjs";

await main(async () => {
  // The type checker reads the bindings' types, which the build writes.
  await build({ draft: true });
  for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
    if (output("cargo", [command, "--version"])) continue;
    say(`installing ${component}`);
    run("rustup", ["component", "add", component]);
  }
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
  run("npm", ["exec", "--no", "--", "biome", "ci", "--error-on-warnings"]);
  run("npm", ["exec", "--no", "--", "tsc"]);
});
