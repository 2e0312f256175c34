// The compact encoding of code and data: a cell is one to five bytes of seven bits each, the most significant first.
// Bit 7 says that another byte follows, and bit 6 of the first byte is the sign.

const enum Bits {
  More = 0x80,
  Value = 0x7f,
}

/** How many cells the bytes hold, or -1 if they end within one. */
export function countCells(bytes: Uint8Array): number {
  if (bytes[bytes.length - 1] >= Bits.More) return -1;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  let continued = 0;
  let at = 0;
  // Four at a time: the product adds up the four top bits in its highest byte.
  for (; at + 4 <= length; at += 4) continued += Math.imul((view.getInt32(at) >> 7) & 0x01010101, 0x01010101) >> 24;
  for (; at < length; at++) continued += bytes[at] >> 7;
  return length - continued;
}

/** `cells` must be zeroed. Zeros are not written, so the pages of a large empty array are never touched. */
export function expandCells(bytes: Uint8Array, cells: Int32Array): void {
  const { length } = bytes;
  for (let at = 0, index = 0; at < length; index++) {
    let byte = bytes[at++];
    if (byte === 0) continue;
    let cell = (byte << 25) >> 25;
    while (byte >= Bits.More) {
      byte = bytes[at++];
      cell = (cell << 7) | (byte & Bits.Value);
    }
    cells[index] = cell;
  }
}
