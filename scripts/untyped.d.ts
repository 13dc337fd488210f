// Packages that come without types.
declare module "gifenc";
declare module "pngjs";
declare module "gettext-parser";

// This one's types contradict the DOM's own.
declare module "linkedom" {
  export function parseHTML(html: string): { document: Document };
}
