// The command `steadyline`. The build writes it to dist/command.mjs, beside the site's files.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type ParseArgsConfig, parseArgs } from "node:util";
import { version } from "../package.json";
import { recorded, writeSite } from "../scripts/lib/folder.mjs";
import { show } from "../scripts/lib/serve.mjs";
import { pageAddress, toSvg } from "../www/api";
import { csvPieces } from "../www/engine/files";
import { asFault } from "../www/engine/scenario";
import { workbook } from "../www/engine/workbook";
import { readScenario } from "./input";
import { jsonPieces } from "./json";
import { onProgress, write } from "./output";

const HELP = `Steadyline shows how feedback stabilizes a production line.

  steadyline [--port N]       serves the demo and the lesson on this machine
  steadyline svg  SCENARIO    the figures
      --plain                   large type, and no verdict or address
      --width N, --height N     in pixels
      --page ADDRESS            the hosted page that the picture links to
  steadyline csv  SCENARIO    every series, with one row for each law and step
      --figure NAME             that figure's own data instead, such as table or map
  steadyline json SCENARIO    the scenario, and each run's verdict and series
  steadyline copy DIR         puts the site's files into DIR, and overwrites none of yours

  -o, --output FILE   in place of standard output; csv writes a spreadsheet if FILE ends in .xlsx
  -h, --help          this text
  -v, --version

SCENARIO is a link, keys, a scenario file, or - for standard input. More keys may follow, and win.

  steadyline svg preset=surge kappa=0.5 -o surge.svg
  steadyline csv 'https://example.org/steadyline/#preset=wave&eta=1' -o wave.xlsx
  steadyline json line.json laws=mf`;

const OPTIONS = {
  output: { type: "string", short: "o" },
  plain: { type: "boolean" },
  width: { type: "string" },
  height: { type: "string" },
  page: { type: "string" },
  figure: { type: "string" },
  port: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} satisfies ParseArgsConfig["options"];

type Given = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** A mistake in the command line itself. */
class Usage extends Error {}

const site = fileURLToPath(new URL(".", import.meta.url));

function whole(given: Given, name: "width" | "height" | "port"): number | undefined {
  const text = given[name];
  if (text !== undefined && !/^\d+$/.test(text)) throw new Usage(`--${name} must be a whole number, not "${text}".`);
  return text === undefined ? undefined : Number(text);
}

const COMMANDS: Record<string, { options: (keyof Given)[]; run(args: string[], given: Given): Promise<void> }> = {
  serve: {
    options: ["port"],
    async run(args, given) {
      if (args.length > 0) throw new Usage(`serve takes no ${args[0]}.`);
      const port = whole(given, "port");
      await show(site, port).catch((error) => {
        throw new Error(`Port ${port} cannot be used: ${error.message}`);
      });
    },
  },
  svg: {
    options: ["output", "plain", "width", "height", "page"],
    async run(args, given) {
      const size = { width: whole(given, "width"), height: whole(given, "height") };
      const page =
        given.page ?? (/^https?:\/\//.test(args[0] ?? "") ? (pageAddress(args[0] ?? "") ?? undefined) : undefined);
      const scenario = await readScenario(args, given.output);
      await write([await toSvg(scenario, { ...size, page, plain: given.plain, onProgress })], given.output);
    },
  },
  csv: {
    options: ["output", "figure"],
    async run(args, { output, figure }) {
      const pieces = csvPieces(await readScenario(args, output), { figure, onProgress });
      if (!/\.xlsx$/i.test(output ?? "")) return write(pieces, output);
      await write([new Uint8Array(await (await workbook(pieces)).arrayBuffer())], output);
    },
  },
  json: {
    options: ["output"],
    run: async (args, { output }) => write(jsonPieces(await readScenario(args, output), { onProgress }), output),
  },
  copy: {
    options: [],
    async run([folder, ...rest]) {
      if (!folder || rest.length > 0) throw new Usage("copy takes one folder, as in: steadyline copy docs/steadyline");
      const names = recorded(site).filter((name) => name !== "command.mjs");
      writeSite(folder, Object.fromEntries(names.map((name) => [name, readFileSync(join(site, name), "utf8")])));
      console.log(`Steadyline's ${names.length} files are in ${folder}.`);
    },
  },
};

function parse(): { values: Given; positionals: string[] } {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Usage(asFault(error).message.replace(/(?<=\.) To specify a positional.*/s, ""));
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parse();
  const [name = "serve", ...args] = positionals;
  if (values.help || name === "help") return write([`${HELP}\n`]);
  if (values.version) return write([`${version}\n`]);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new Usage(`There is no command "${name}". There are ${Object.keys(COMMANDS).join(", ")}.`);
  const stray = Object.keys(values).find((option) => !command.options.includes(option as keyof Given));
  if (stray) throw new Usage(`${name} has no option --${stray}.`);
  await command.run(args, values);
}

main().catch((thrown) => {
  const isUsage = thrown instanceof Usage;
  onProgress(1);
  console.error(`steadyline: ${asFault(thrown).message}${isUsage ? "\nSee steadyline --help." : ""}`);
  process.exitCode = isUsage ? 2 : 1;
});
