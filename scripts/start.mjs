// Builds the demo and serves it, on PORT if that is free.
import { build } from "./lib/bundle.mjs";
import { serve } from "./lib/serve.mjs";
import { dist, main } from "./lib/shell.mjs";

await main(async () => {
  await build({ draft: true });
  const start = (/** @type {number} */ port) =>
    serve(dist, { port, headers: { "access-control-allow-origin": "*", "cache-control": "no-cache" } });
  const { url } = await start(Number(process.env.PORT ?? 8080)).catch(() => start(0));
  console.log(`\nSteadyline is at ${url}  (Ctrl+C stops it)`);
});
