import { installHosts } from "./lib/hosts.mjs";
import { main } from "./lib/shell.mjs";

await main(installHosts);
