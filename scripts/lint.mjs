import { lint } from "./lib/lint.mjs";
import { main } from "./lib/shell.mjs";

await main(() => lint(true));
