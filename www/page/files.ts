// Opens scenario files, by picker or drop.
import { english, type Words } from "../words";
import { pageWords } from "../words/page";

/** Far more than a scenario may have, in any encoding. */
const LARGEST = 1e6;

/** The characters of Windows-1252 from byte 0x80 on. Node 20 reads these bytes as control characters. */
const WINDOWS_SIGNS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-8 or UTF-16 in either byte order, with or without a byte-order mark, or else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS.charAt(sign.charCodeAt(0) - 0x80));
  }
}

/** Pictures, spreadsheets and archives have control characters that no text has. A PDF may lack them. */
export const isBinary = (text: string): boolean => /[^\P{Cc}\s]/u.test(text) || text.startsWith("%PDF-");

/** A file's text, for the core to read. It names what is wrong with anything that may be meant as a scenario. */
export function scenarioText(bytes: Uint8Array, words: Words = english): string {
  const text = decode(bytes.subarray(0, LARGEST)).trim();
  if (isBinary(text)) throw new Error(words.say("It is not text, so it holds no scenario. Open a JSON file instead."));
  if (bytes.length > LARGEST) throw new Error(words.say("It is far larger than a scenario may be."));
  if (text === "") throw new Error(words.say("It is empty."));
  const plausible = /^(\s*\{|```|~~~|\/[/*])/m.test(text) && !/^(<|\{\\rtf)/.test(text);
  if (!plausible && !/^[^\n<=]*=[^\n]*$/.test(text)) {
    throw new Error(words.say("It holds neither a JSON object of keys nor a link."));
  }
  return text;
}

export function acceptFiles(
  picker: HTMLInputElement,
  open: (text: string) => void,
  refuse: (message: string) => void,
  words: Words = pageWords,
): void {
  const take = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    try {
      open(scenarioText(new Uint8Array(await file.slice(0, LARGEST + 1).arrayBuffer()), words));
    } catch (thrown) {
      refuse(words.say("{file} cannot be opened. {reason}", { file: file.name, reason: (thrown as Error).message }));
    }
  };
  picker.addEventListener("change", () => {
    take(picker.files?.[0]);
    picker.value = "";
  });
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      // A part of the page that takes files of its own has already dealt with this one.
      if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") take(event.dataTransfer.files[0]);
    });
  }
}
