// Opens scenario files, by picker or drop.

/** Far more than the 16 KB that a scenario may have, in any encoding. */
const LARGEST = 1e6;

/** UTF-8 or UTF-16 in either byte order, with or without a byte-order mark, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A file's text, for the core to read. It names what is wrong with anything that may be meant as a scenario. */
export function scenarioText(bytes: Uint8Array): string {
  if (bytes.length > LARGEST) throw new Error("it is far larger than the 16 KB that a scenario may have.");
  const text = decode(bytes).trim();
  if (text === "") throw new Error("it is empty.");
  const plausible = /^(\s*\{|```|~~~|\/[/*])/m.test(text) && !text.startsWith("<");
  if (!plausible && !/^[^\n<=]*=[^\n]*$/.test(text)) {
    throw new Error("it holds neither a JSON object of keys nor a link.");
  }
  return text;
}

const read = async (file: File): Promise<string> =>
  scenarioText(new Uint8Array(await file.slice(0, LARGEST + 1).arrayBuffer()));

export function acceptFiles(
  picker: HTMLInputElement,
  open: (text: string) => void,
  refuse: (message: string) => void,
): void {
  const take = (file: File | undefined): void => {
    if (file) read(file).then(open, (error: Error) => refuse(`${file.name} cannot be opened: ${error.message}`));
  };
  picker.addEventListener("change", () => {
    take(picker.files?.[0]);
    picker.value = "";
  });
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
}
