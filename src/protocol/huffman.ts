import type { BitReader, BitWriter } from "./bits.ts";

/** How often each ASCII byte occurs in the English sample that the game builds its tree from. Others count as 1. */
const FREQUENCIES: readonly number[] = [
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 722, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 11084, 58, 63, 1, 0,
  31, 0, 317, 64, 64, 44, 0, 695, 62, 980, 266, 69, 67, 56, 7, 73, 3, 14, 2, 69, 1, 167, 9, 1, 2, 25, 94, 0, 195, 139,
  34, 96, 48, 103, 56, 125, 653, 21, 5, 23, 64, 85, 44, 34, 7, 92, 76, 147, 12, 14, 57, 15, 39, 15, 1, 1, 1, 2, 3, 0,
  3611, 845, 1077, 1884, 5870, 841, 1057, 2501, 3212, 164, 531, 2019, 1330, 3056, 4037, 848, 47, 2586, 2919, 4771, 1707,
  535, 1106, 152, 1243, 100, 0, 2, 0, 10,
];

/** Whole bytes, and below the 32768 that some decoders read as a negative length. */
export const MAX_HUFFMAN_BITS = 32760;

interface Node {
  weight: number;
  byte: number;
  branches?: [Node, Node];
}

interface Tree {
  root: Node;
  codes: Uint16Array;
  codeBits: Uint8Array;
}

function buildTree(): Tree {
  // Heaviest first. Among equal weights the newest node is last, so it is taken first.
  const queue: Node[] = [];
  const add = (node: Node): void => {
    queue.splice(queue.findLastIndex((other) => other.weight >= node.weight) + 1, 0, node);
  };
  for (let byte = 0; byte < 256; byte++) add({ weight: FREQUENCIES[byte] || 1, byte });
  while (queue.length > 1) {
    const [one, zero] = queue.splice(-2);
    add({ weight: zero.weight + one.weight, byte: 0, branches: [zero, one] });
  }
  const tree = { root: queue[0], codes: new Uint16Array(256), codeBits: new Uint8Array(256) };
  const visit = (node: Node, code: number, bitCount: number): void => {
    if (node.branches) {
      visit(node.branches[0], code * 2, bitCount + 1);
      visit(node.branches[1], code * 2 + 1, bitCount + 1);
    } else {
      tree.codes[node.byte] = code;
      tree.codeBits[node.byte] = bitCount;
    }
  };
  visit(tree.root, 0, 0);
  return tree;
}

let builtTree: Tree | undefined;

function tree(): Tree {
  builtTree ??= buildTree();
  return builtTree;
}

/** The bits that the codes of `bytes` take, before padding. */
export function huffmanBits(bytes: Uint8Array): number {
  const { codeBits } = tree();
  let bitCount = 0;
  for (const byte of bytes) bitCount += codeBits[byte];
  return bitCount;
}

/** Writes a length and the codes of `bytes`, which must take at most `MAX_HUFFMAN_BITS`. */
export function writeHuffman(writer: BitWriter, bytes: Uint8Array): void {
  const { codes, codeBits } = tree();
  const bitCount = huffmanBits(bytes);
  const paddingBits = -bitCount & 7;
  writer.c16(bitCount + paddingBits);
  for (const byte of bytes) writer.bits(codes[byte], codeBits[byte]);
  // The start of a long code decodes to nothing. Zeros would add letters.
  if (paddingBits > 0) writer.bits(codes[0] >> (codeBits[0] - paddingBits), paddingBits);
}

export function readHuffman(reader: BitReader): Uint8Array {
  const { root } = tree();
  const bytes: number[] = [];
  let node = root;
  for (let bitsLeft = reader.c16(); bitsLeft > 0; bitsLeft--) {
    if (node.branches) node = node.branches[reader.bit() ? 1 : 0];
    if (node.branches) continue;
    bytes.push(node.byte);
    node = root;
  }
  return Uint8Array.from(bytes);
}
