import { createHash, timingSafeEqual } from "node:crypto";
import { bcrypt, bcryptVerify, whirlpool } from "hash-wasm";
import type { ThreadContext } from "../../core/messaging/channel.ts";
import { BCRYPT_HASH, type BcryptOrder, Checks, type OldHashCheck, Verdicts } from "./old-hashes.ts";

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

/** `$2y$` is what the plugins and PHP write. It is the same as `$2a$`, but for some passwords with a byte 255. */
async function make({ password, salt, cost }: BcryptOrder): Promise<string> {
  const hash = await bcrypt({ password: password.subarray(0, BCRYPT_MOST_BYTES), salt, costFactor: cost });
  return password.includes(0xff) ? hash : `$2y$${hash.slice("$2a$".length)}`;
}

export default function main({ consume, produce }: ThreadContext): void {
  const verdicts = produce(Verdicts);
  let last: Promise<unknown> = Promise.resolve();
  consume(Checks, (request) => {
    last = last.then(async () => verdicts.emit(await ("cost" in request ? make(request) : check(request))));
  });
}
