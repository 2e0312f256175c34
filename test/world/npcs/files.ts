// Builds recordings and node files byte by byte, from their published layouts.

/** `frames` are `[timeMs, x, y, z]`. */
export function recordingOf(kind, frames) {
  const [number, frameBytes, positionAt, rotationAt] = kind === "driver" ? [1, 67, 28, 12] : [2, 72, 10, 22];
  const file = Buffer.alloc(8 + frames.length * frameBytes);
  file.writeUInt32LE(1000, 0);
  file.writeUInt32LE(number, 4);
  frames.forEach(([timeMs, ...position], index) => {
    const at = 8 + index * frameBytes;
    file.writeUInt32LE(timeMs, at);
    for (const [axis, value] of position.entries()) file.writeFloatLE(value, at + positionAt + 4 * axis);
    file.writeFloatLE(1, at + rotationAt);
  });
  return file;
}

/** A frame every 100 ms, each a metre further east. */
export const eastward = (kind, count, y = 0) =>
  recordingOf(
    kind,
    Array.from({ length: count }, (_, index) => [100 * index, index, y, 3]),
  );

/** Each node is `[x, y, z, ...links]`, and a link is `[area, node]`. */
export function nodeFileOf(roads, pavements = []) {
  const nodes = [...roads, ...pavements];
  const links = nodes.flatMap((node) => node.slice(3));
  const linksAt = 20 + 28 * nodes.length + 14;
  const file = Buffer.alloc(linksAt + 4 * links.length);
  for (const [at, count] of [nodes.length, roads.length, pavements.length, 1, links.length].entries())
    file.writeUInt32LE(count, 4 * at);
  let first = 0;
  nodes.forEach(([x, y, z, ...own], index) => {
    const at = 20 + 28 * index;
    for (const [axis, value] of [x, y, z].entries()) file.writeInt16LE(8 * value, at + 8 + 2 * axis);
    file.writeUInt16LE(first, at + 16);
    file.writeUInt8(7, at + 23);
    file.writeUInt32LE(0xf000 | own.length, at + 24);
    first += own.length;
  });
  for (const [at, [area, node]] of links.entries()) file.writeUInt32LE(area + 65_536 * node, linksAt + 4 * at);
  return file;
}
