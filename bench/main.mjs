// Prints the table of docs/performance.md. Name `speed`, `map` or `page` to run only that part.
import { cpus } from "node:os";
import { build, downloads } from "../scripts/lib/bundle.mjs";
import { main } from "../scripts/lib/shell.mjs";
import { measureMap, measureSpeed } from "./engine.mjs";
import { measurePage } from "./page.mjs";
import { measurePlants } from "./plants.mjs";
import { row, short } from "./report.mjs";

await main(async () => {
  await build();
  const chosen = process.argv.slice(2);
  console.error(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
  row("measure", "result", "absolute");
  row("---", "---", "---");
  for (const [name, measure] of Object.entries({
    speed: measureSpeed,
    plants: measurePlants,
    map: measureMap,
    page: measurePage,
  })) {
    if (chosen.length === 0 || chosen.includes(name)) await measure();
  }
  const { element, iframe } = downloads();
  row(
    "download for one embedded figure, gzipped",
    `${short(element / 1000)} KB`,
    `${short(iframe / 1000)} KB as an iframe`,
  );
});
