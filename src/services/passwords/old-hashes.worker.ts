import { createHash, timingSafeEqual } from "node:crypto";
import { bcryptVerify, whirlpool } from "hash-wasm";
import type { ThreadContext } from "../../core/messaging/channel.ts";
import { BCRYPT_HASH, Checks, type OldHashCheck, Verdicts } from "./old-hashes.ts";

const BCRYPT_MOST_BYTES = 72;

async function matches(password: Uint8Array, hash: string): Promise<boolean> {
  if (BCRYPT_HASH.test(hash)) {
    return password.length > 0 && bcryptVerify({ password: password.subarray(0, BCRYPT_MOST_BYTES), hash });
  }
  const digest = hash.length === 128 ? await whirlpool(password) : createHash("sha256").update(password).digest("hex");
  return timingSafeEqual(Buffer.from(digest, "hex"), Buffer.from(hash, "hex"));
}

async function check({ spellings, hash }: OldHashCheck): Promise<boolean> {
  for (const password of spellings) if (await matches(password, hash)) return true;
  return false;
}

export default function main({ consume, produce }: ThreadContext): void {
  const verdicts = produce(Verdicts);
  let last: Promise<unknown> = Promise.resolve();
  consume(Checks, (request) => {
    last = last.then(async () => verdicts.emit(await check(request)));
  });
}
