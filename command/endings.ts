// A file's ending and its content must agree.
import { extname } from "node:path";
import { Usage, words } from "./words";

export type Format = "svg" | "csv" | "xlsx" | "json";

/** Endings that promise no format, such as that of `out.tmp` or of `kappa0.5`. */
const NEUTRAL = /^(|txt|text|dat|data|out|log|tmp|temp|part|new|bak|\d+)$/;

/** The one of `formats` that a file's name asks for; the first if it asks for none. */
export function formatOf(file: string | undefined, formats: [Format, ...Format[]]): Format {
  // Windows drops dots and spaces from the end of a name. The x lets a name such as .pdf count as an ending.
  const ending = extname((file ?? "").replace(/[. ]+$/, "").replace(/[^/\\]*$/, "x$&"))
    .slice(1)
    .toLowerCase();
  const format = NEUTRAL.test(ending) ? formats[0] : formats.find((name) => name === ending);
  if (format) return format;
  const endings = words.list(
    formats.map((name) => `.${name}`),
    "or",
  );
  throw new Usage(
    words.say("{file} would not hold what its ending promises. Name a file that ends in {endings}.", {
      file: file ?? "",
      endings,
    }),
  );
}
