// Builds, then runs every test but those in other people's tools; or those whose names contain one of the arguments.
// With --built it tests dist/ as it is.
import { build } from "./lib/bundle.mjs";
import { installHosts } from "./lib/hosts.mjs";
import { main } from "./lib/shell.mjs";
import { allTests, isOfHosts, runTests } from "./lib/tests.mjs";

await main(async () => {
  const parts = process.argv.slice(2).filter((argument) => argument !== "--built");
  const names = allTests().filter((name) =>
    parts.length === 0 ? !isOfHosts(name) : parts.some((part) => name.includes(part)),
  );
  if (!process.argv.includes("--built")) await build();
  // Tests that run side by side must not install the same thing at once.
  if (names.filter(isOfHosts).length > 1) installHosts();
  await runTests(names);
});
