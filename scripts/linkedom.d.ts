// The package's own types contradict the DOM's, so tsconfig.json takes these in their place.
export function parseHTML(html: string): { document: Document };
