// The whole page as one file. The build and the share dialog both use this.

/** Text that stays text in HTML, inside an element or an attribute in double quotes. */
export const escapeHtml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

/** `scenario` opens when the address has none; `home` is the hosted page that shared links then lead to. */
export function offlinePage(html: string, css: string, script: string, scenario = "", home = ""): string {
  // Spelled in pieces, because this function's own text is part of `script`.
  const tag = (name: string): string => `<${name}>`;
  if (/<(!-{2}|\/script)/i.test(script)) throw new Error("The script would end its own element early.");
  return html
    .replace(/<link rel="icon"[^>]*>/, "")
    .replace(/<link rel="stylesheet"[^>]*>/, () => tag("style") + css + tag("/style"))
    .replace(/<script src="first\.js">\S*/, "")
    .replace("<html ", "<html data-other ")
    .replace("<body>", () => `<body data-scenario="${escapeHtml(scenario)}" data-home="${escapeHtml(home)}">`)
    .replace(/<script src="\w+\.js">/, () => tag("script") + script);
}
