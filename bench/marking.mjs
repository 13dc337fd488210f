// A class's hand-ins, marked by the command from its start to its end.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { dist, Stop } from "../scripts/lib/shell.mjs";
import { quantile, row, short, timed } from "./report.mjs";

const ASSIGNMENT = "preset=start&laws=mf,custom&open=inflow&goals=holds;holds*(delivered>=0.98*mf.delivered)";
const CLASS = 120;
const ROUNDS = 7;

export async function measureMarking() {
  const folder = mkdtempSync(join(tmpdir(), "steadyline-"));
  const mark = async () => {
    const args = [join(dist, "command.mjs"), "mark", `${ASSIGNMENT}&inflow=0.5*f2`, folder];
    const rows = (await promisify(execFile)(process.execPath, args)).stdout.split("\r\n").slice(1, -1);
    const marked = rows.filter((text) => /^Student \d+,\d,2,[01],[01],[01],\d/.test(text));
    if (marked.length !== CLASS) throw new Stop(`only ${marked.length} hand-ins were marked`);
  };
  try {
    for (let i = 1; i <= CLASS; i++) {
      const link = `https://example.org/#format=1&${ASSIGNMENT}&inflow=min(${i / CLASS}*f2,3)`;
      writeFileSync(join(folder, `${i}.txt`), `Student ${i} ${link}\n`);
    }
    const seconds = [];
    for (let round = 0; round < ROUNDS; round++) seconds.push((await timed(mark)) / 1000);
    const range = `${short(quantile(seconds, 0))} to ${short(quantile(seconds, 1))} s`;
    row(`marking ${CLASS} hand-ins on the paper's line, with Node's start`, `${short(quantile(seconds))} s`, range);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
