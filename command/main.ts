// The command `steadyline`. The build writes it to dist/command.mjs, beside the site's files.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type ParseArgsConfig, parseArgs } from "node:util";
import { version } from "../package.json";
import { InTheWay, recorded, writeSite } from "../scripts/lib/folder.mjs";
import { show } from "../scripts/lib/serve.mjs";
import { pageAddress, toSvg } from "../www/api";
import { columnPieces, csvPieces } from "../www/engine/files";
import { asFault } from "../www/engine/scenario";
import { workbook } from "../www/engine/workbook";
import { markClass } from "../www/marking/marks";
import { columnsOf, csvOf } from "../www/marking/table";
import { lookBeside } from "../www/words/load";
import { help } from "./help";
import { readScenario } from "./input";
import { jsonPieces } from "./json";
import { isOverride, readSources } from "./mark";
import { Output, onProgress, print } from "./output";
import { cause, Usage, warn, words } from "./words";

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

const site = fileURLToPath(new URL(".", import.meta.url));

function whole(given: Given, option: "width" | "height" | "port"): number | undefined {
  const text = given[option];
  if (text === undefined || /^\d+$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new Usage(words.say('--{option} must be a whole number, not "{text}".', { option, text }));
}

/** The hosted page that --page names, or that a link came from. */
const hostedPage = (given: Given, link = ""): string | undefined =>
  given.page ?? (/^https?:\/\//.test(link) ? (pageAddress(link) ?? undefined) : undefined);

async function spreadsheet(columns: Parameters<typeof workbook>[0]): Promise<Uint8Array[]> {
  return [new Uint8Array(await (await workbook(columns, words)).arrayBuffer())];
}

function copy(folder: string): void {
  const names = recorded(site).filter((name) => name !== "command.mjs");
  try {
    if (existsSync(folder) && realpathSync.native(folder) === realpathSync.native(site)) {
      throw new Error(words.say("It is the folder that Steadyline is installed in."));
    }
    writeSite(folder, Object.fromEntries(names.map((name) => [name, readFileSync(join(site, name), "utf8")])));
  } catch (error) {
    if (!(error instanceof InTheWay)) {
      throw new Error(words.say("{file} cannot be written. {reason}", { file: folder, reason: cause(error) }));
    }
    throw new Error(
      words.say(
        "Nothing was written: {folder} has its own {files}, which Steadyline would overwrite. Name another folder, such as {other}.",
        { folder, files: error.names.join(", "), other: join(folder, "steadyline") },
      ),
    );
  }
  console.log(words.say("Steadyline's {number} files are in {folder}.", { number: names.length, folder }));
}

const COMMANDS: Record<string, { options: (keyof Given)[]; run(args: string[], given: Given): Promise<void> }> = {
  serve: {
    options: ["port"],
    async run([argument], given) {
      if (argument !== undefined) throw new Usage(words.say("serve takes no {argument}.", { argument }));
      const port = whole(given, "port");
      const address = await show(site, port).catch((error) => {
        throw new Error(words.say("Port {port} cannot be used. {reason}", { port: port ?? 0, reason: cause(error) }));
      });
      console.log(words.say("Steadyline is at {address}  (Ctrl+C stops it)", { address }));
    },
  },
  svg: {
    options: ["output", "plain", "width", "height", "page"],
    async run(args, given) {
      const size = { width: whole(given, "width"), height: whole(given, "height") };
      const output = new Output(given.output, ["svg"]);
      const options = { ...size, page: hostedPage(given, args[0]), plain: given.plain, onProgress };
      await output.write([await toSvg(await readScenario(args, output), options)]);
    },
  },
  csv: {
    options: ["output", "figure"],
    async run(args, given) {
      const { figure } = given;
      if (figure !== undefined && !/^(?!none$|auto$)[\w-]+$/i.test(figure)) {
        throw new Usage(words.say('--figure must name one figure, such as table, not "{text}".', { text: figure }));
      }
      const output = new Output(given.output, ["csv", "xlsx"]);
      const text = await readScenario(args, output);
      if (output.format === "csv") return output.write(csvPieces(text, { figure, onProgress, words }));
      await output.write(await spreadsheet(columnPieces(text, { figure, onProgress, words })));
    },
  },
  json: {
    options: ["output"],
    async run(args, given) {
      const output = new Output(given.output, ["json"]);
      await output.write(jsonPieces(await readScenario(args, output), { onProgress }));
    },
  },
  mark: {
    options: ["output", "page"],
    async run([first, ...rest], given) {
      const handIns = rest.filter((argument) => !isOverride(argument));
      if (first === undefined || handIns.length === 0) {
        throw new Usage(
          words.say("mark takes an assignment and its hand-ins, as in: steadyline mark task.json hand-ins"),
        );
      }
      if (given.page !== undefined && pageAddress(given.page) === null) {
        throw new Usage(words.say("--page must be a whole address, such as https://example.org/steadyline/."));
      }
      const output = new Output(given.output, ["csv", "xlsx"]);
      const assignment = await readScenario([first], output);
      const marks = await markClass(assignment, await readSources(handIns, output), {
        overrides: rest.filter(isOverride).join("&"),
        words,
        onProgress: (done, total) => onProgress(done / total),
      });
      const columns = columnsOf(marks, pageAddress(hostedPage(given, assignment) ?? "") ?? undefined);
      await output.write(output.format === "csv" ? [csvOf(columns)] : await spreadsheet([columns]));
    },
  },
  copy: {
    options: [],
    async run([folder, ...rest]) {
      if (folder && rest.length === 0) return copy(folder);
      throw new Usage(words.say("copy takes one folder, as in: steadyline copy docs/steadyline"));
    },
  },
};

function parse(): { values: Given; positionals: string[] } {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node's message goes on with advice that is meant for programmers.
    throw new Usage(asFault(error).message.replace(/(?<=\.) To specify a positional.*/s, ""));
  }
}

async function main(): Promise<void> {
  lookBeside(import.meta.url);
  const { values, positionals } = parse();
  const [name = "serve", ...args] = positionals;
  if (values.help || name === "help") return print([`${help()}\n`]);
  if (values.version) return print([`${version}\n`]);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    const commands = words.list(Object.keys(COMMANDS));
    throw new Usage(words.say('There is no command "{name}". There are {commands}.', { name, commands }));
  }
  const option = Object.keys(values).find((option) => !command.options.includes(option as keyof Given));
  if (option) throw new Usage(words.say("{name} has no option --{option}.", { name, option }));
  await command.run(args, values);
}

main().catch((thrown) => {
  onProgress(1);
  warn(asFault(thrown).message);
  if (thrown instanceof Usage) console.error(words.say("See steadyline --help."));
  process.exitCode = thrown instanceof Usage ? 2 : 1;
});
