// Runs one method of the host's `crypto.subtle`, with keys that travel as plain data.
import { createHash, KeyObject, webcrypto } from "node:crypto";
import { types } from "node:util";

type Fields = Record<string, unknown>;

export const SUBTLE_METHODS = [
  ...["digest", "sign", "verify", "encrypt", "decrypt", "deriveBits", "deriveKey", "generateKey"],
  ...["importKey", "exportKey", "wrapKey", "unwrapKey"],
] as const;

interface PackedKey extends webcrypto.CryptoKey {
  readonly keyMaterial: Uint8Array;
}

const FORMATS = { secret: "raw", public: "spki", private: "pkcs8" } as const;
const MOST = { iterations: 2_000_000, modulusLength: 4096, length: 65_536 };
const MOST_STRETCHED_BITS = 1024;
const EXPONENTS = /^(00)*(03|010001)$/;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function checkAtMost(name: string, value: unknown, most: number): void {
  if (Number(value) > most) throw new DOMException(`${name} may be ${most} at most in the sandbox`, "OperationError");
}

/** Work on another thread cannot be called off, so whatever would take long is refused. */
function checkEffort(args: readonly unknown[]): void {
  const params = args.map((arg) => Object(arg) as Fields);
  const mostBits = params[0]?.iterations === undefined ? MOST.length : MOST_STRETCHED_BITS;
  // The third argument of `deriveBits` is a count of bits; that of `deriveKey` is an algorithm that has one.
  if (!(args[2] instanceof Uint8Array)) checkAtMost("length", isFields(args[2]) ? args[2].length : args[2], mostBits);
  for (const fields of params.filter((arg) => "name" in arg)) {
    for (const [name, most] of Object.entries(MOST)) checkAtMost(name, fields[name], most);
    const { publicExponent } = fields;
    if (publicExponent instanceof Uint8Array && !EXPONENTS.test(Buffer.from(publicExponent).toString("hex")))
      throw new DOMException("publicExponent must be 3 or 65537", "OperationError");
  }
}

async function unpack(value: unknown, isNested = false): Promise<unknown> {
  if (!isFields(value)) return value;
  if ("keyMaterial" in value) {
    const { type, keyMaterial, algorithm, extractable, usages } = value as unknown as PackedKey;
    return webcrypto.subtle.importKey(FORMATS[type], keyMaterial, algorithm, extractable, usages);
  }
  return isNested || !("public" in value) ? value : { ...value, public: await unpack(value.public, true) };
}

function packKey(key: webcrypto.CryptoKey): PackedKey {
  const { type, extractable, algorithm, usages } = key;
  const object = KeyObject.from(key);
  const bytes = type === "secret" ? object.export() : object.export({ format: "der", type: FORMATS[type] });
  return { type, extractable, algorithm: structuredClone(algorithm), usages, keyMaterial: new Uint8Array(bytes) };
}

/** A secret key that is generated comes from `seed`, so that a test gets the same one each time. */
export async function runSubtle(method: string, args: readonly unknown[], seed: Uint8Array): Promise<unknown> {
  checkEffort(args);
  const unpacked = await Promise.all(args.map((arg) => unpack(arg)));
  const result: unknown = await Reflect.apply(Reflect.get(webcrypto.subtle, method), webcrypto.subtle, unpacked);
  if (result instanceof ArrayBuffer) return new Uint8Array(result);
  if (types.isCryptoKey(result)) {
    const key = packKey(result as webcrypto.CryptoKey);
    const outputLength = key.keyMaterial.length;
    if (method === "generateKey") key.keyMaterial.set(createHash("shake256", { outputLength }).update(seed).digest());
    return key;
  }
  if (method !== "generateKey") return result;
  const { publicKey, privateKey } = result as webcrypto.CryptoKeyPair;
  return { publicKey: packKey(publicKey), privateKey: packKey(privateKey) };
}
