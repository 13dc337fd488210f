// What the build supplies.

/** The wasm, gzipped, in base 64. */
declare const PACKED_WASM: string;
/** The text of worker.ts, bundled. */
declare const WORKER_SOURCE: string;
/** The function around page.js. */
declare const pageBundle: () => void;

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.html" {
  const text: string;
  export default text;
}
