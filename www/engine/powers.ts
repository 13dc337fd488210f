// Rust's standard library reads decimals with a table of powers of five: 10 KB that gzip cannot pack. The build
// blanks the table, and the loader computes it again. Both do so by exclusive or, so no byte can be lost.

/** The exponents. Those between have runs of zeros, at which wasm-opt cuts the data into pieces. */
const STRETCHES = [
  [-342, -1],
  [56, 308],
] as const;

/** The leading 128 bits of each power, the higher half first. */
function table([first, last]: readonly [number, number]): Uint8Array {
  const words = new BigUint64Array(2 * (last - first + 1));
  for (let exponent = first; exponent <= last; exponent++) {
    const power = 5n ** BigInt(Math.abs(exponent));
    const bits = BigInt(Math.ceil(Math.abs(exponent) * Math.log2(5)));
    const roundsUp = exponent < 0 && exponent >= -27;
    const leading = exponent < 0 ? (1n << (bits + 127n)) / power + BigInt(roundsUp) : power >> (bits - 128n);
    words.set([leading >> 64n, leading], 2 * (exponent - first));
  }
  return new Uint8Array(words.buffer);
}

function toggle(wasm: Uint8Array, places: Int32Array): void {
  STRETCHES.forEach((stretch, i) => {
    const place = places[i] ?? -1;
    if (place < 0) return;
    table(stretch).forEach((byte, at) => {
      wasm[place + at] = (wasm[place + at] ?? 0) ^ byte;
    });
  });
}

/** The module with the table blanked where it has one, and then those places. */
export function blankPowers(wasm: Buffer): Buffer {
  const places = Int32Array.from(STRETCHES, (stretch) => wasm.indexOf(table(stretch).subarray(0, 32)));
  const blanked = Buffer.concat([wasm, new Uint8Array(places.buffer)]);
  toggle(blanked, places);
  return blanked;
}

export function restorePowers(blanked: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const end = blanked.length - 4 * STRETCHES.length;
  toggle(blanked, new Int32Array(new Uint8Array(blanked.subarray(end)).buffer));
  return blanked.subarray(0, end);
}
