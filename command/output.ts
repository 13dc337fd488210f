// What the command writes: its result, and its progress on a terminal.
import { createWriteStream, lstatSync, renameSync, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";

type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Work that ends sooner shows no progress. */
const QUIET_MS = 300;

let shown = "";

/** Shows the share done, and takes it away at 1. */
export function onProgress(share: number): void {
  const text = share < 1 && performance.now() > QUIET_MS ? `Computing: ${Math.floor(100 * share)} %` : "";
  if (!process.stderr.isTTY || text === shown) return;
  process.stderr.write(`\r${text.padEnd(shown.length)}${text ? "" : "\r"}`);
  shown = text;
}

async function toStandardOutput(pieces: Pieces): Promise<void> {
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

/** The file changes only once all of it is there, so a failed run leaves no half result for `make` to trust. */
async function toFile(pieces: Pieces, file: string): Promise<void> {
  // A device, a pipe or a link must stay what it is.
  if (lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) return pipeline(pieces, createWriteStream(file));
  const part = `${file}.${process.pid}.part`;
  process.once("exit", () => rmSync(part, { force: true }));
  process.once("SIGINT", () => process.exit(130)).once("SIGTERM", () => process.exit(143));
  await pipeline(pieces, createWriteStream(part));
  renameSync(part, file);
}

export async function write(pieces: Pieces, file?: string): Promise<void> {
  try {
    await (file === undefined || file === "-" ? toStandardOutput(pieces) : toFile(pieces, file));
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new Error(`${file ?? "The output"} cannot be written: ${message.split(",")[0]}.`) : error;
  } finally {
    onProgress(1);
  }
}
