// What the command writes: its result, and its progress on a terminal.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Format, formatOf } from "./endings";
import { cause, Usage, words } from "./words";

type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Work that ends sooner shows no progress. */
const QUIET_MS = 300;
/** Names for what the shell has opened already, perhaps to append to it. */
const OPENED_BY_THE_SHELL = /^\/(dev\/(stdout$|stderr$|fd\/)|proc\/self\/fd\/)/;

let shown = "";

/** Shows the share done, and takes it away at 1. */
export function onProgress(share: number): void {
  if (!process.stderr.isTTY) return;
  const isShown = share < 1 && performance.now() > QUIET_MS;
  const text = isShown ? words.say("Computing: {percent} %", { percent: Math.floor(100 * share) }) : "";
  if (text === shown) return;
  process.stderr.write(`\r${text.padEnd(shown.length)}${text ? "" : "\r"}`);
  shown = text;
}

export async function print(pieces: Pieces): Promise<void> {
  async function* clearingProgress(): AsyncGenerator<string | Uint8Array> {
    for await (const piece of pieces) {
      if (process.stdout.isTTY) onProgress(1);
      yield piece;
    }
  }
  try {
    await pipeline(clearingProgress, process.stdout, { end: false });
  } catch (error) {
    // The reader, such as `head`, has all that it wants.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

/** Where a chain of symbolic links ends, even if no file is there yet. */
function followed(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  const target = fs.readlinkSync(path);
  // `join` would cancel a `..` against the name before it, which may itself be a link.
  return followed(isAbsolute(target) ? target : folder + sep + target);
}

/** Where the result goes. It is checked before any work is done. */
export class Output {
  readonly format: Format;
  private readonly name: string | undefined;
  /** The regular file to make or replace; none for standard output, a device or a pipe. */
  private readonly file: string | undefined;
  private readonly old: fs.BigIntStats | undefined;

  constructor(name: string | undefined, formats: [Format, ...Format[]]) {
    if (name === "") throw new Usage(words.say("--output needs the name of a file."));
    this.name = name === "-" ? undefined : name;
    this.format = formatOf(this.name, formats);
    if (this.name === undefined || OPENED_BY_THE_SHELL.test(this.name)) return;
    try {
      this.old = fs.statSync(this.name, { bigint: true, throwIfNoEntry: false });
      if (this.old?.isDirectory() || /[/\\]$/.test(this.name)) throw new Error(words.say("It is a folder."));
      if (this.old && !this.old.isFile()) return;
      this.file = followed(this.name);
      // Replacing a file needs no right to it, and root has every right, so its protection is honoured here.
      if (this.old && (this.old.mode & 0o222n) === 0n) throw new Error(words.say("It is write-protected."));
      if (this.old) fs.accessSync(this.file, fs.constants.W_OK);
    } catch (error) {
      throw this.failure(error);
    }
    // A link and its file may have different endings, and both must fit.
    if (formatOf(this.file, formats) !== formats[0]) this.format = formatOf(this.file, formats);
    for (const path of [this.name, this.file]) formatOf(path, [this.format]);
  }

  /** Whether writing would replace this file, under whichever name. A number is an open file, such as standard input. */
  replaces(input: string | number): boolean {
    if (!this.file || !this.old) return false;
    const found =
      typeof input === "number"
        ? fs.fstatSync(input, { bigint: true })
        : fs.statSync(input, { bigint: true, throwIfNoEntry: false });
    return found?.ino === this.old.ino && found.dev === this.old.dev;
  }

  async write(pieces: Pieces): Promise<void> {
    try {
      if (this.file) await this.replace(this.file, pieces);
      else if (this.name === undefined || this.name === "/dev/stdout") await print(pieces);
      else await pipeline(pieces, fs.createWriteStream(this.name, { flags: "a" }));
    } catch (error) {
      throw (error as NodeJS.ErrnoException).syscall ? this.failure(error) : error;
    } finally {
      onProgress(1);
    }
  }

  /** The file changes only once all of it is there, so a failed run leaves no half result for `make` to trust. */
  private async replace(file: string, pieces: Pieces): Promise<void> {
    const part = join(dirname(file), `.steadyline-${randomUUID()}.part`);
    process.once("exit", () => fs.rmSync(part, { force: true }));
    for (const [signal, status] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
      process.once(signal, () => process.exit(status));
    }
    const fd = fs.openSync(part, "wx", this.old ? 0o600 : 0o666);
    await pipeline(pieces, fs.createWriteStream(part, { fd }));
    if (this.old) {
      try {
        fs.chownSync(part, Number(this.old.uid), Number(this.old.gid));
      } catch {
        // Only root may give a file away. For others it becomes their own, as it does in an editor.
      }
      fs.chmodSync(part, Number(this.old.mode));
    }
    fs.renameSync(part, file);
  }

  private failure(error: unknown): Error {
    const reason = cause(error);
    return new Error(
      this.name === undefined
        ? words.say("The output cannot be written. {reason}", { reason })
        : words.say("{file} cannot be written. {reason}", { file: this.name, reason }),
    );
  }
}
