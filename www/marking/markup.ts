// HTML as plain lines with its links written out. It needs no DOM, so the command reads it as the page does.

const SIGNS: Record<string, string> = {
  ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", shy: "", ndash: "–", minus: "−", rsquo: "’" },
  ...{ szlig: "ß", aelig: "æ", AElig: "Æ", oslash: "ø", Oslash: "Ø" },
};

/** Names such as `&uuml;` are a letter and one of these accents. */
const ACCENTS: Record<string, string> = {
  ...{ grave: "\u0300", acute: "\u0301", circ: "\u0302", tilde: "\u0303" },
  ...{ uml: "\u0308", ring: "\u030a", caron: "\u030c", cedil: "\u0327" },
};

/** Only what ends in a semicolon is an entity, so that the key `&param.k` does not turn into ¶. */
function withoutEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|([a-z]{2,8}));/gi, (entity, code?: string, name = "") => {
    if (code) return String.fromCodePoint(Number(`0${code}`));
    if (Object.hasOwn(SIGNS, name)) return SIGNS[name] ?? "";
    return Object.hasOwn(ACCENTS, name.slice(1)) ? (name[0] + ACCENTS[name.slice(1)]).normalize() : entity;
  });
}

const TAG = /<\/?([a-z][\w:-]*)(\s[^<>"]*(?:"[^"<]*"[^<>"]*)*)?\/?>|<[!?][^<>]*>/gi;
const KNOWN_TAG =
  /<(!doctype|html|body|p|div|br|a|table|tr|li|span|b|i|em|strong|pre|iframe|svg|steadyline-plot)[\s/>]/i;
const BLOCK = /^(p|div|br|li|tr|h\d|pre|table|blockquote|body|text)$/;
// A one-file copy holds this script inline, where a comment's opening must not be written out.
const UNSEEN = /<(script|style|title)\b.*?(<\/\1>|$)|<!-{2}.*?(-->|$)/gis;
/** Where links, snippets and one-file copies keep a scenario. */
const SCENARIO_ATTRIBUTE = /\s(?:href|xlink:href|src|scenario|data-scenario)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i;

export const isMarkup = (text: string): boolean => KNOWN_TAG.test(text);

/** A table's cells are parted by tabs. */
export function plainText(html: string): string {
  const source = html.replace(UNSEEN, "");
  let [text, end, inRow] = ["", 0, false];
  let anchor: { start: number; link: string } | undefined;
  for (const { 0: tag, 1: written = "", 2: attributes = "", index = 0 } of source.matchAll(TAG)) {
    const [name, isEnd] = [written.toLowerCase(), tag.startsWith("</")];
    const between = withoutEntities(source.slice(end, index));
    text += inRow ? between.replace(/\s+/g, " ") : between;
    end = index + tag.length;
    const value = withoutEntities(SCENARIO_ATTRIBUTE.exec(attributes)?.slice(1).join("") ?? "");
    const isLink = /^[^#?]*[#?].*=/.test(value) || /^[\w.]+=/.test(value);
    const link = isLink ? value.replace(/^(?!https?:|file:)([^#?=]*[#?])?/i, "#").replaceAll(" ", "%20") : "";
    if (name === "tr" || name === "table") inRow = name === "tr" && !isEnd;
    if (name === "a" && !isEnd) anchor = link ? { start: text.length, link } : undefined;
    else if (name === "a" && anchor) {
      // A site that turns text into links may stop too early, at a bracket or a star. The text then goes on after it.
      const shown = text.slice(anchor.start).trim();
      if (shown !== anchor.link) {
        const isAddress = /^(https?:|www\.)|=/.test(shown);
        text = `${text.slice(0, anchor.start)} ${isAddress ? "" : shown} ${anchor.link} `;
      }
      anchor = undefined;
    } else if (link && name !== "link" && name !== "img") text += ` ${link} `;
    else if (/^t[dh]$/.test(name) && isEnd) text += "\t";
    else if (BLOCK.test(name)) text += inRow && name !== "tr" ? " " : "\n";
  }
  text += withoutEntities(source.slice(end)) + (anchor ? ` ${anchor.link}` : "");
  return text.replace(/\t ?\n/g, "\n").replace(/\n\s*\n/g, "\n");
}
