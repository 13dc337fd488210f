// The text of --help.
import { msg } from "../www/words";
import { words } from "./words";

/** What to type, and what it does. */
const COMMANDS: [string, string][] = [
  ["steadyline [--port N]", msg("serves the demo and the lesson on this machine")],
  ["steadyline svg  SCENARIO", msg("the figures")],
  ["    --plain", msg("large type, and no verdict or address")],
  ["    --width N, --height N", msg("in pixels")],
  ["    --page ADDRESS", msg("the hosted page that the picture links to")],
  ["steadyline csv  SCENARIO", msg("every series, with one row for each law and step")],
  ["    --figure NAME", msg("that figure's own data instead, such as table or map; or histories, or bands")],
  ["steadyline json SCENARIO", msg("the scenario, and each run's verdict and series")],
  ["steadyline mark TASK HANDIN...", msg("marks links, files, lists or folders against an assignment")],
  ["    KEY=VALUE", msg("wins over the assignment, as seed=99 does")],
  ["    --page ADDRESS", msg("the hosted page that the table links to")],
  ["steadyline copy DIR", msg("puts the site's files into DIR, and overwrites none of yours")],
];

const OPTIONS: [string, string][] = [
  ["-o, --output FILE", msg("in place of standard output; a table becomes a spreadsheet if FILE ends in .xlsx")],
  ["-h, --help", msg("this text")],
  ["-v, --version", msg("the number of this version")],
];

const EXAMPLES = `  steadyline svg preset=surge kappa=0.5 -o surge.svg
  steadyline csv 'https://example.org/steadyline/#preset=wave&eta=1' -o wave.xlsx
  steadyline json line.json laws=mf`;

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([typed]) => typed.length));
  return rows.map(([typed, meaning]) => `  ${typed.padEnd(width)}   ${words.say(meaning)}`).join("\n");
}

export const help = (): string =>
  [
    words.say("Steadyline shows how feedback stabilizes a production line."),
    table(COMMANDS),
    table(OPTIONS),
    words.say("SCENARIO is a link, keys, a scenario file, or - for standard input. More keys may follow, and win."),
    EXAMPLES,
  ].join("\n\n");
