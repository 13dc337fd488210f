// Wasm code, sorted into streams of like bytes: opcodes, locals, constants and so on. gzip packs those 15 % smaller
// than their mixture. The build splits, and the loader joins.

const [OUTSIDE, OPCODES, READS, WRITES, INTEGERS, HIGH_BYTES, OFFSETS, CALLS, LABELS, FLOATS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];
const STREAMS = 10;
/** Where the code starts and ends, and the length of each stream, in 32 bits each. */
const HEADER = 4 * (2 + STREAMS);

/** No stream: the number after the prefix of a vector instruction, and a float's eight bytes. */
const [VECTOR, EIGHT] = [14, 15];
const PLACE = OPCODES | (OFFSETS << 4);

/** Where the operands of an opcode go: a stream in each four bits, the first one lowest. */
const OPERANDS = Uint8Array.from({ length: 256 }, (_, opcode) => {
  if (opcode >= 0x28 && opcode <= 0x3e) return PLACE;
  if ([0x02, 0x03, 0x04, 0x23, 0x24].includes(opcode)) return OPCODES;
  const others: Record<number, number> = {
    ...{ 12: LABELS, 13: LABELS, 16: CALLS, 32: READS, 33: WRITES, 34: WRITES },
    ...{ 65: INTEGERS, 66: FLOATS, 68: EIGHT, 253: VECTOR },
  };
  return others[opcode] ?? 0;
});

/** A state of the reader is the operands to come, or this plus the number of bytes left of a constant. */
const RAW = 128;

/** For each state, the stream of the next byte. */
const STREAM = Uint8Array.from({ length: 256 }, (_, state) => {
  const next = state & 15;
  return state > RAW || next === EIGHT ? FLOATS : next === 0 || next === VECTOR ? OPCODES : next;
});

/** Both directions go through the same states, so a misread instruction costs a little space, and never a byte. */
function after(state: number, byte: number): number {
  if (state === 0) return OPERANDS[byte] ?? 0;
  if (state > RAW) return state === RAW + 1 ? 0 : state - 1;
  if (state === EIGHT) return RAW + 7;
  if (state === VECTOR) return byte < 12 ? PLACE : byte < 14 ? RAW + 16 : byte > 127 ? OPCODES : 0;
  return byte < 128 ? state >> 4 : state === INTEGERS ? HIGH_BYTES : state;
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
  const [[start, end], streams] = [codeOf(wasm), Array.from({ length: STREAMS }, (): number[] => [])];
  streams[OUTSIDE] = [...wasm.subarray(0, start), ...wasm.subarray(end)];
  wasm.subarray(start, end).reduce((state, byte) => {
    streams[STREAM[state] ?? 0]?.push(byte);
    return after(state, byte);
  }, 0);
  const header = new Uint32Array([start, end, ...streams.map((stream) => stream.length)]);
  return new Uint8Array([...new Uint8Array(header.buffer), ...streams.flat()]);
}

export function join(packed: ArrayBuffer): Uint8Array<ArrayBuffer> {
  const [start = 0, end = 0, ...lengths] = new Int32Array(packed, 0, HEADER / 4);
  const [source, wasm] = [new Uint8Array(packed, HEADER), new Uint8Array(packed.byteLength - HEADER)];
  const next = Int32Array.from(lengths, (_, stream) => lengths.slice(0, stream).reduce((sum, n) => sum + n, 0));
  wasm.set(source.subarray(0, start));
  wasm.set(source.subarray(start, lengths[OUTSIDE]), end);
  for (let at = start, state = 0; at < end; at++) {
    const stream = STREAM[state] ?? 0;
    const from = next[stream] ?? 0;
    const byte = source[from] ?? 0;
    next[stream] = from + 1;
    wasm[at] = byte;
    state = after(state, byte);
  }
  return wasm;
}
