// The wasm travels inside the script, so no host can lose it, mislabel it or forbid fetching it.
import init from "../../build/engine.js";
import { english } from "../words";
import { listenForPanics } from "./panic";

let loading: Promise<WebAssembly.Module> | undefined;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // optional: the loop below does the same, more slowly
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function compile(): Promise<WebAssembly.Module> {
  const stream = new Response(decode(PACKED_WASM)).body?.pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  await init({ module_or_path: module });
  listenForPanics();
  return module;
}

/** Loads the wasm, once for all callers. If that fails, each is told why in its own `words`. */
export function load(words = english): Promise<WebAssembly.Module> {
  loading ??= compile();
  return loading.catch((cause) => {
    const message = words.say(
      "Steadyline could not load its WebAssembly. It needs a browser from 2023 or later, and 'wasm-unsafe-eval' if the page has a security policy. ({cause})",
      { cause: String(cause) },
    );
    throw new Error(message, { cause });
  });
}
