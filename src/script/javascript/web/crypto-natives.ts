import Type from "typebox";
import type { ModuleContext } from "../../../core/modules/module.ts";
import { ResultBytes } from "../../../core/schemas/bytes.ts";
import { type Answer, AnyAnswer, refusalOf } from "./answers.ts";
import { runSubtle, SUBTLE_METHODS } from "./subtle.ts";

const SEED_BYTES = 32;
const MOST_WAITING = 1024;
const MOST_WAITING_BYTES = 64 * 2 ** 20;

/** Near enough to what a value holds on to. It may contain itself. */
function sizeOf(value: unknown, seen = new Set<unknown>()): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length;
  if (typeof value !== "object" || value === null || seen.has(value)) return 0;
  seen.add(value);
  const members = value instanceof Map || value instanceof Set ? [...value] : Object.entries(value).flat();
  return members.reduce((sum: number, member) => sum + 32 + sizeOf(member, seen), 0);
}

export function exposeCrypto({ expose, random, request }: Pick<ModuleContext, "expose" | "random" | "request">): void {
  const randomBytes = (count: number): Buffer =>
    Buffer.from(Uint32Array.from({ length: Math.ceil(count / 4) }, () => random() * 2 ** 32).buffer, 0, count);
  expose.function(
    "internal.randomBytes",
    {
      description: "Unguessable bytes.",
      params: [["count", Type.Integer({ minimum: 0, maximum: 65_536 })]],
      returns: ResultBytes,
    },
    randomBytes,
  );
  expose.function(
    "internal.randomUuid",
    { description: "A UUID of version 4.", params: [], returns: Type.String() },
    () => {
      const bytes = randomBytes(16);
      bytes[6] = (bytes[6] & 0x0f) | 0x40;
      bytes[8] = (bytes[8] & 0x3f) | 0x80;
      return bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    },
  );

  const waiting = { count: 0, bytes: 0 };
  /** Calls run one at a time, which leaves Node's other threads to passwords and name look-ups. */
  let last: Promise<Answer> = Promise.resolve([undefined]);
  expose.function(
    "internal.subtle",
    {
      description: "Calls a method of `crypto.subtle`.",
      params: [
        ["method", Type.Enum(SUBTLE_METHODS)],
        ["args", Type.Array(Type.Unknown(), { maxItems: 7 })],
      ],
      resolves: AnyAnswer,
    },
    (method, args) => {
      const bytes = sizeOf(args);
      if (waiting.count >= MOST_WAITING || waiting.bytes > MOST_WAITING_BYTES)
        throw new Error(`${waiting.count} calls are waiting already`);
      const seed = randomBytes(method === "generateKey" ? SEED_BYTES : 0);
      waiting.count++;
      waiting.bytes += bytes;
      return request(() => {
        last = last.then(() => runSubtle(method, args, seed)).then((value): Answer => [value], refusalOf);
        return last;
      }).onSettled(() => {
        waiting.count--;
        waiting.bytes -= bytes;
      });
    },
  );
}
