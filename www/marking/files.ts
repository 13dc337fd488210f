// Files and folders that are chosen or dropped on the page, as sources of hand-ins.
import { asFault } from "../engine/scenario";
import { inOrder, isClutter, LARGEST_FILE, type Source } from "./hand-ins";

async function read(file: File, path: string, isInFolder: boolean): Promise<Source> {
  const content = await file
    .slice(0, LARGEST_FILE + 1)
    .arrayBuffer()
    .then(
      (bytes) => new Uint8Array(bytes),
      (thrown) => ({ problem: asFault(thrown).message }),
    );
  // The folder that was given is the same for all, so it is no part of a name.
  return { path: isInFolder ? path.slice(path.indexOf("/") + 1) : path, fullPath: path, isInFolder, content };
}

const tidied = (sources: Source[]): Source[] =>
  sources.filter(({ path }) => !isClutter(path)).sort((a, b) => inOrder(a.fullPath ?? "", b.fullPath ?? ""));

export async function chosen(files: File[]): Promise<Source[]> {
  const reading = files.map((file) => read(file, file.webkitRelativePath || file.name, !!file.webkitRelativePath));
  return tidied(await Promise.all(reading));
}

async function readEntry(entry: FileSystemEntry, isInFolder: boolean, isEmpty: string): Promise<Source[]> {
  const path = entry.fullPath.slice(1);
  const refused = (problem: string): Source[] => [{ path, content: { problem } }];
  try {
    if (entry.isFile) {
      const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
      return [await read(file, path, isInFolder)];
    }
    const [reader, sources] = [(entry as FileSystemDirectoryEntry).createReader(), [] as Source[]];
    const batch = () => new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    // Each call gives at most a hundred entries.
    for (let entries = await batch(); entries.length > 0; entries = await batch()) {
      for (const one of entries) sources.push(...(await readEntry(one, true, isEmpty)));
    }
    return sources.length > 0 ? sources : refused(isEmpty);
  } catch (thrown) {
    return refused(asFault(thrown).message);
  }
}

/** Call this during the drop event, after which the browser takes the files away. `isEmpty` is what to say of an empty folder. */
export async function dropped({ items, files }: DataTransfer, isEmpty: string): Promise<Source[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return chosen([...files]);
  return tidied((await Promise.all(entries.map((entry) => readEntry(entry, false, isEmpty)))).flat());
}
