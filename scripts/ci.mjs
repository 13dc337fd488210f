// Lint, the build and every test. Each thing is built or installed once.
import { build } from "./lib/bundle.mjs";
import { lint } from "./lib/lint.mjs";
import { wasmToolchain } from "./lib/setup.mjs";
import { main, Stop } from "./lib/shell.mjs";
import { runTask } from "./lib/tasks.mjs";
import { allTests, runTests } from "./lib/tests.mjs";

await main(async () => {
  // This may need apt too, which runs only once at a time.
  wasmToolchain();
  // The downloads take minutes, so they run while Rust compiles.
  const installed = runTask({ name: "installing", program: process.execPath, args: ["scripts/install-hosts.mjs"] });
  await lint(false);
  await build();
  if (!(await installed)) throw new Stop("the programs for the tests could not be installed");
  await runTests(allTests());
});
