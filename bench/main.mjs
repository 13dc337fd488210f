// Prints the table of docs/performance.md. Name some of the `PARTS` to run only those.
// With --built it measures dist/ as it is.
import { cpus } from "node:os";
import { build, downloads } from "../scripts/lib/bundle.mjs";
import { main } from "../scripts/lib/shell.mjs";
import { measureMap, measureSpeed } from "./engine.mjs";
import { measureHistories } from "./histories.mjs";
import { measureLoad } from "./load.mjs";
import { measureMapCores } from "./map.mjs";
import { measureMarking } from "./marking.mjs";
import { measurePage } from "./page.mjs";
import { measurePlants } from "./plants.mjs";
import { row, short } from "./report.mjs";
import { measureSteering } from "./steer.mjs";

const PARTS = {
  speed: measureSpeed,
  plants: measurePlants,
  map: () => measureMap().then(measureMapCores),
  histories: measureHistories,
  marking: measureMarking,
  page: measurePage,
  steer: measureSteering,
  load: measureLoad,
};

await main(async () => {
  if (!process.argv.includes("--built")) await build();
  const chosen = process.argv.slice(2).filter((argument) => argument !== "--built");
  console.error(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
  row("measure", "result", "absolute");
  row("---", "---", "---");
  for (const [name, measure] of Object.entries(PARTS)) {
    if (chosen.length === 0 || chosen.includes(name)) await measure();
  }
  const { element, iframe } = downloads();
  row(
    "download for one embedded figure, gzipped",
    `${short(element / 1000)} KB`,
    `${short(iframe / 1000)} KB as an iframe`,
  );
});
