// A scenario with its results, as JSON in pieces: a long run would not fit in one string.
import { simulate, stabilityMap } from "../www/api";
import { field, inspect, json } from "../www/engine/scenario";
import type { Options } from "../www/public";

const NUMBERS_IN_A_PIECE = 50_000;

function* pieces(value: unknown): Generator<string> {
  if (ArrayBuffer.isView(value)) {
    const numbers = value as Float64Array;
    yield "[";
    for (let i = 0; i < numbers.length; i += NUMBERS_IN_A_PIECE) {
      yield (i ? "," : "") + JSON.stringify([...numbers.subarray(i, i + NUMBERS_IN_A_PIECE)]).slice(1, -1);
    }
    yield "]";
  } else if (typeof value === "object" && value !== null) {
    const isList = Array.isArray(value);
    yield isList ? "[" : "{";
    for (const [i, [key, item]] of Object.entries(value).entries()) {
      yield (i ? "," : "") + (isList ? "" : `${JSON.stringify(key)}:`);
      yield* pieces(item);
    }
    yield isList ? "]" : "}";
  } else yield JSON.stringify(value ?? null);
}

export async function* jsonPieces(text: string, options: Options): AsyncGenerator<string> {
  const results = await simulate(text, { ...options, bands: true });
  const map = field(inspect(text), "figures").items.includes("map") && { map: await stabilityMap(text, options) };
  yield* pieces({ scenario: JSON.parse(json(text)), ...results, ...map });
  yield "\n";
}
