// Builds a draft and serves it, on PORT if that is free. It stays out of dist/, which is what people publish.
import { join } from "node:path";
import { build } from "./lib/bundle.mjs";
import { show } from "./lib/serve.mjs";
import { main, root } from "./lib/shell.mjs";

await main(async () => {
  const folder = join(root, "build", "draft");
  await build({ draft: true, folder });
  const url = await show(folder, process.env.PORT ? Number(process.env.PORT) : undefined).catch(() => show(folder, 0));
  console.log(`Steadyline is at ${url}  (Ctrl+C stops it)`);
});
