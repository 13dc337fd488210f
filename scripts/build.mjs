import { build } from "./lib/bundle.mjs";
import { main } from "./lib/shell.mjs";

await main(() => build({ draft: process.argv.includes("--draft") }));
