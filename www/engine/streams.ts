// Wasm code, sorted into streams of like bytes: opcodes, locals, constants and so on. gzip packs those 15 % smaller
// than their mixture. The build splits, and the loader joins.

const [OUTSIDE, OPCODES, READS, WRITES, INTEGERS, HIGH_BYTES, OFFSETS, CALLS, LABELS, FLOATS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];
const STREAMS = 10;
/** Where the code starts and ends, and the length of each stream, in 32 bits each. */
const HEADER = 4 * (2 + STREAMS);

/**
 * Names the stream of each byte in turn; `move` copies that byte, and returns it. Both directions take the same way,
 * so an instruction that is misread here costs a little space, and never a byte.
 */
function walk(length: number, start: number, end: number, move: (stream: number, at: number) => number): void {
  let at = 0;
  const byte = (stream: number): number => (at < length ? move(stream, at++) : 0);
  const bytes = (stream: number, count: number): void => {
    for (let i = 0; i < count; i++) byte(stream);
  };
  const number = (stream: number, later = stream): number => {
    const first = byte(stream);
    for (let last = first; last > 127; ) last = byte(later);
    return first;
  };
  bytes(OUTSIDE, start);
  while (at < end) {
    const opcode = byte(OPCODES);
    const vector = opcode === 0xfd ? number(OPCODES) : Number.NaN;
    if (opcode >= 0x20 && opcode <= 0x22) number(opcode === 0x20 ? READS : WRITES);
    else if (opcode === 0x41) number(INTEGERS, HIGH_BYTES);
    else if (opcode === 0x42) number(FLOATS);
    else if ((opcode >= 0x28 && opcode <= 0x3e) || vector < 12) {
      number(OPCODES);
      number(OFFSETS);
    } else if (opcode === 0x10) number(CALLS);
    else if (opcode === 0x0c || opcode === 0x0d) number(LABELS);
    else if (opcode === 0x44 || vector === 12 || vector === 13) bytes(FLOATS, opcode === 0x44 ? 8 : 16);
    else if ((opcode >= 2 && opcode <= 4) || opcode === 0x23 || opcode === 0x24) byte(OPCODES);
  }
  bytes(OUTSIDE, length - at);
}

/** Where a module's code section starts and ends. */
function codeOf(wasm: Uint8Array): [start: number, end: number] {
  for (let at = 8; at < wasm.length; ) {
    const id = wasm[at++];
    let size = 0;
    for (let shift = 0, last = 128; last > 127; shift += 7) {
      last = wasm[at++] ?? 0;
      size |= (last & 127) << shift;
    }
    if (id === 10) return [at, at + size];
    at += size;
  }
  throw new Error("The module has no code.");
}

export function split(wasm: Uint8Array): Uint8Array {
  const [code, streams] = [codeOf(wasm), Array.from({ length: STREAMS }, (): number[] => [])];
  walk(wasm.length, ...code, (stream, at) => {
    streams[stream]?.push(wasm[at] ?? 0);
    return wasm[at] ?? 0;
  });
  const header = new Uint32Array([...code, ...streams.map((stream) => stream.length)]);
  return new Uint8Array([...new Uint8Array(header.buffer), ...streams.flat()]);
}

export function join(packed: ArrayBuffer): Uint8Array<ArrayBuffer> {
  const [start = 0, end = 0, ...lengths] = new Uint32Array(packed, 0, HEADER / 4);
  const [source, wasm] = [new Uint8Array(packed, HEADER), new Uint8Array(packed.byteLength - HEADER)];
  const next = lengths.map((_, stream) => lengths.slice(0, stream).reduce((sum, length) => sum + length, 0));
  walk(wasm.length, start, end, (stream, at) => {
    const from = next[stream] ?? 0;
    next[stream] = from + 1;
    wasm[at] = source[from] ?? 0;
    return source[from] ?? 0;
  });
  return wasm;
}
