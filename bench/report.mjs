// Ratios with their spread, as the rows of a Markdown table.

/** @param {number} x */
export const short = (x) => String(Number(x.toPrecision(3)));

/** @type {(values: number[], share?: number) => number} */
export const quantile = (values, share = 0.5) =>
  [...values].sort((a, b) => a - b)[Math.round(share * (values.length - 1))] ?? Number.NaN;

/** The median and the quartiles. @param {number[]} ratios */
export const spread = (ratios) =>
  `${short(quantile(ratios))}× (${short(quantile(ratios, 0.25))}–${short(quantile(ratios, 0.75))})`;

/** @param {string[]} cells */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** The mean time of some calls. @param {() => Promise<unknown>} work */
export async function timed(work, calls = 1) {
  const start = performance.now();
  for (let i = 0; i < calls; i++) await work();
  return (performance.now() - start) / calls;
}

/**
 * Runs `first` and `second` in turn, so that both meet the same noise, and prints first / second.
 * @type {(measure: string, rounds: number, first: () => Promise<number>, second: () => Promise<number>) => Promise<void>}
 */
export async function compare(measure, rounds, first, second) {
  const pairs = [];
  // Each side runs twice, and the second counts: a process that has just been idle starts slowly.
  for (let round = 0; round < rounds; round++)
    pairs.push({ a: await first().then(first), b: await second().then(second) });
  const times = [pairs.map(({ a }) => a), pairs.map(({ b }) => b)];
  const [median, best] = [0.5, 0].map((share) => times.map((ms) => short(quantile(ms, share))).join(" against "));
  row(measure, spread(pairs.map(({ a, b }) => a / b)), `${median} ms; best rounds ${best}`);
}
