// Whirlpool (ISO/IEC 10118-3). A native must answer at once, and OpenSSL has retired it and hash-wasm's is asynchronous.

const BLOCK_BYTES = 64;
const LENGTH_BYTES = 32;
const ROUNDS = 10;
const E = [1, 11, 9, 12, 13, 6, 15, 3, 14, 8, 7, 4, 10, 2, 5, 0];
const R = [7, 12, 11, 13, 14, 4, 9, 15, 6, 3, 8, 10, 2, 5, 1, 0];
const DIFFUSION = [1, 1, 4, 1, 8, 5, 2, 9];

function substituted(byte: number): number {
  const [high, low] = [E[byte >> 4], E.indexOf(byte & 15)];
  const mixed = R[high ^ low];
  return (E[high ^ mixed] << 4) | E.indexOf(low ^ mixed);
}

/** In GF(2⁸), modulo x⁸ + x⁴ + x³ + x² + 1. */
const times = (byte: number, factor: number): number =>
  factor === 0 ? 0 : (factor & 1 ? byte : 0) ^ times((byte << 1) ^ (byte & 0x80 ? 0x11d : 0), factor >> 1);

/** For each column and each byte in it, the eight bytes that it adds to a row. */
function makeTable(): Int32Array {
  const bytes = Uint8Array.from({ length: 8 * 256 * 8 }, (_, at) =>
    times(substituted((at >> 3) & 255), DIFFUSION[(at - (at >> 11)) & 7]),
  );
  return new Int32Array(bytes.buffer);
}

let knownTable: Int32Array | undefined;

/** Substitutes, shifts the columns and mixes the rows of an 8 by 8 state, and adds the key. */
function round(table: Int32Array, state: Uint8Array, key: Uint8Array): Uint8Array<ArrayBuffer> {
  const result = key.slice();
  const halves = new Int32Array(result.buffer);
  for (let row = 0; row < 8; row++) {
    for (let column = 0; column < 8; column++) {
      const at = 2 * (256 * column + state[8 * ((row - column) & 7) + column]);
      halves[2 * row] ^= table[at];
      halves[2 * row + 1] ^= table[at + 1];
    }
  }
  return result;
}

const ROUND_CONSTANTS = Array.from({ length: ROUNDS }, (_, number) =>
  Uint8Array.from({ length: BLOCK_BYTES }, (_, at) => (at < 8 ? substituted(8 * number + at) : 0)),
);

/** `onBlock` lets the caller give up on a long message. */
export function whirlpool(message: Uint8Array, onBlock: () => void): Uint8Array {
  knownTable ??= makeTable();
  const padded = new Uint8Array(Math.ceil((message.length + 1 + LENGTH_BYTES) / BLOCK_BYTES) * BLOCK_BYTES);
  padded.set(message);
  padded[message.length] = 0x80;
  new DataView(padded.buffer).setBigUint64(padded.length - 8, BigInt(message.length) * 8n);
  let hash = new Uint8Array(BLOCK_BYTES);
  for (let from = 0; from < padded.length; from += BLOCK_BYTES) {
    onBlock();
    const mixed = hash.map((byte, at) => byte ^ padded[from + at]);
    let [key, state] = [hash, mixed];
    for (const constant of ROUND_CONSTANTS) {
      key = round(knownTable, key, constant);
      state = round(knownTable, state, key);
    }
    hash = state.map((byte, at) => byte ^ mixed[at]);
  }
  return hash;
}
