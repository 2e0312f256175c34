import { createCipheriv, createHash } from "node:crypto";

const BLOCK_BYTES = 512;

/**
 * A repeatable stream of numbers in [0, 1), 32 bits each. It is a cipher's key stream, so that players who see some of
 * it (in cookies and tokens) cannot work out the rest.
 */
export function randomStream(seed: string, streamName: string): () => number {
  let refill: (() => Buffer) | undefined;
  let block: Buffer = Buffer.alloc(0);
  let offset = 0;
  const start = (): (() => Buffer) => {
    const key = createHash("sha256").update(`${seed}\n${streamName}`).digest();
    const cipher = createCipheriv("aes-256-ctr", key, Buffer.alloc(16));
    const zeros = Buffer.alloc(BLOCK_BYTES);
    return (): Buffer => cipher.update(zeros);
  };
  return (): number => {
    if (offset === block.length) {
      refill ??= start();
      block = refill();
      offset = 0;
    }
    offset += 4;
    return block.readUInt32LE(offset - 4) / 2 ** 32;
  };
}
