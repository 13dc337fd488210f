// Collects the messages of the source into lang/steadyline.pot, and brings each language's file in step with it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { languages, merged, template } from "./lib/catalogue.mjs";
import { npmPackages } from "./lib/setup.mjs";
import { main, root, say } from "./lib/shell.mjs";

await main(async () => {
  npmPackages();
  const pot = await template();
  writeFileSync(join(root, "lang", "steadyline.pot"), pot);
  for (const [tag, po] of languages()) {
    const { text, missing } = await merged(po, pot);
    writeFileSync(join(root, "lang", `${tag}.po`), text);
    say(`lang/${tag}.po lacks ${missing} translations`);
  }
});
