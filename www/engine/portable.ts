// Links for people to copy.

export const encoded = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;

/**
 * The same link, spelled so that Markdown and mail leave it whole. They take `* ^ ( ) |` and a doubled `-`, `.` or `_`
 * for markup, and a sign at the end for the sentence's; what remains would be another scenario.
 */
export const portable = (link: string): string =>
  link.replace(/[*^()|]|(?:(?<=-)-|(?<=\.)\.|(?<![a-z\d])_|[-_.,;:]$)(?<=#.*)/gi, encoded);
