// The game's `NODES<area>.DAT`: the roads and pavements of one of the map's 64 squares, as a graph.

export interface NodeLink {
  readonly area: number;
  readonly node: number;
}

export interface PathNode {
  /** On the ground. */
  readonly position: { readonly x: number; readonly y: number; readonly z: number };
  readonly type: number;
  readonly links: readonly NodeLink[];
}

export interface NodeFile {
  /** Those of roads come first, and then those of pavements. */
  readonly nodes: readonly PathNode[];
  readonly roadCount: number;
  readonly navigationCount: number;
}

export const NODE_AREAS = 64;
const BYTES = { header: 20, node: 28, navigation: 14, link: 4 } as const;
const UNITS_PER_METRE = 8;
const LINK_COUNT_BITS = 0xf;

/** Throws for a file that is cut short or is no node file. `name` is for that message. */
export function readNodeFile(bytes: Uint8Array, name: string): NodeFile {
  if (bytes.length < BYTES.header) throw new Error(`${name} is cut short: it has only ${bytes.length} bytes`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, roadCount, pavementCount, navigationCount, linkCount] = [0, 4, 8, 12, 16].map((at) =>
    view.getUint32(at, true),
  );
  if (count !== roadCount + pavementCount) throw new Error(`${name} is no node file: its counts do not add up`);
  const linksAt = BYTES.header + count * BYTES.node + navigationCount * BYTES.navigation;
  const leastBytes = linksAt + linkCount * BYTES.link;
  if (bytes.length < leastBytes) throw new Error(`${name} is cut short: it has ${bytes.length} of ${leastBytes} bytes`);
  const linkAt = (at: number): NodeLink => ({ area: view.getUint16(at, true), node: view.getUint16(at + 2, true) });
  const nodes = Array.from({ length: count }, (_, index): PathNode => {
    const at = BYTES.header + index * BYTES.node;
    const [x, y, z] = [8, 10, 12].map((offset) => view.getInt16(at + offset, true) / UNITS_PER_METRE);
    const [first, length] = [view.getUint16(at + 16, true), view.getUint8(at + 24) & LINK_COUNT_BITS];
    if (length > 0 && first + length > linkCount)
      throw new Error(`${name} is no node file: node ${index} has links past the last`);
    const links = Array.from({ length }, (_, link) => linkAt(linksAt + (first + link) * BYTES.link));
    return { position: { x, y, z }, type: view.getUint8(at + 23), links };
  });
  return { nodes, roadCount, navigationCount };
}
