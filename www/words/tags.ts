// Language tags, such as `de` and `pt-BR`.

/** The languages that come with Steadyline, each with its name in itself. */
export const SHIPPED: Record<string, string> = { en: "English", de: "Deutsch" };

export const isShipped = (tag: string): boolean => Object.hasOwn(SHIPPED, tag);

export const primary = (tag: string): string => tag.replace(/-.*/, "");

/** A tag in its usual spelling, or undefined for `auto` and for anything that is no tag. So it is safe in a file's name. */
export function cleanTag(text: string | null | undefined): string | undefined {
  // These are the usual cases, and the first use of Intl takes long.
  if (!text || text === "auto") return undefined;
  try {
    const [tag] = Intl.getCanonicalLocales(text.trim().replaceAll("_", "-"));
    return tag;
  } catch {
    return undefined;
  }
}
