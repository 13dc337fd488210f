// A made-up language, "qps", in which every message is bracketed and has no Latin letter.
import { po } from "gettext-parser";
import { template } from "../../scripts/lib/catalogue.mjs";

const cyrillic = (letter) => String.fromCharCode(letter.charCodeAt(0) + (letter < "a" ? 0x410 - 65 : 0x430 - 97));

export const pseudo = (english) =>
  `⟦${english.replace(/\{\w+\}|<\/?[a-z]+>|[a-zA-Z]/g, (part) => (part.length > 1 ? part : cyrillic(part)))}⟧`;

export async function pseudoCatalogue() {
  const catalogue = po.parse(await template());
  for (const entry of Object.values(catalogue.translations[""])) {
    if (entry.msgid) entry.msgstr = [entry.msgid, entry.msgid_plural].filter(Boolean).map(pseudo);
  }
  // Folded lines, as translators' tools write them.
  return String(po.compile(catalogue, { foldLength: 76 }));
}
