import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import { provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { entryFile } from "../../core/package-file.ts";
import { codePageOf, isAscii, withoutUnassigned } from "../../formats/text/code-page.ts";
import { settingsModule } from "../../world/settings.ts";
import {
  BCRYPT_COSTS,
  BCRYPT_HASH,
  type BcryptOrder,
  Checks,
  HEX_HASH,
  type OldHashCheck,
  Verdicts,
} from "./old-hashes.ts";
import { type Cost, FULL_COST, hashWithScrypt, isCurrentHash, SCRYPT_HASH, verifyScrypt } from "./scrypt.ts";

const Password = Type.String({ maxLength: 1024 });
const Hash = Type.String({ maxLength: 256 });
const SALT_BYTES = 16;

/** bcrypt over a password's own bytes, for Pawn's plugins. Both throw if too many hashes are waiting. */
export interface Bcrypt {
  hash(password: Uint8Array, cost: number): Deferred<string>;
  /** Whether one of the spellings is the password. What is no bcrypt hash matches none. */
  verify(spellings: readonly Uint8Array[], hash: string): Deferred<boolean>;
}

interface AskThread {
  (check: OldHashCheck): Deferred<boolean>;
  (order: BcryptOrder): Deferred<string>;
}

/** Works on a thread that starts when it is first needed. Its answers come in the order of the questions. */
function oldHashThread({ produce, consume, expect, startThread }: ModuleContext): AskThread {
  const checks = produce(Checks);
  const waiting: Deferred<boolean | string>[] = [];
  let hasThread = false;
  const onExit = (reason: string): void => {
    hasThread = false;
    for (const verdict of waiting.splice(0)) verdict.reject(reason);
  };
  consume(Verdicts, (answer) => waiting.shift()?.resolve(answer));
  const ask = (question: OldHashCheck | BcryptOrder): Deferred<boolean | string> => {
    const file = entryFile("src/services/passwords/old-hashes.worker.ts");
    if (!hasThread) startThread({ file, consumes: [Checks], produces: [Verdicts], onExit });
    hasThread = true;
    checks.emit(question);
    expect(Verdicts);
    return waiting[waiting.push(new Deferred()) - 1];
  };
  return ask as AskThread;
}

/** bcrypt ends a password with a zero, so a lone zero is the empty password, which hash-wasm would refuse. */
const orZero = (password: Uint8Array): Uint8Array =>
  password.length > 0 ? Uint8Array.from(password) : Uint8Array.of(0);

/** The test kit hands over a low cost. It is no setting, so that no live server can have it. */
export const hashCostModule: ModuleDefinition<Cost> = provide("hashCost", FULL_COST);

export const passwordsModule: ModuleDefinition<Bcrypt> = defineModule({
  name: "passwords",
  description: "Hashes and verifies passwords off the game's thread, and makes tokens.",
  options: Type.Object({
    maxWaiting: Type.Integer({
      default: 1000,
      minimum: 1,
      maximum: 100_000,
      description: "The most hashes that may be waiting.",
    }),
  }),
  needs: { settings: settingsModule },
  wants: { scryptCost: hashCostModule },
  setup(context): Bcrypt {
    const { scryptCost = FULL_COST } = context.needs;
    const { expose, request, options } = context;
    const askThread = oldHashThread(context);
    const randomBytes = (count: number): Buffer =>
      Buffer.from(Array.from({ length: count }, () => context.random() * 256));
    let waiting = 0;
    let lastScrypt: Promise<unknown> = Promise.resolve();
    /** One at a time, which leaves the game its core and Node's pool its threads. */
    const inTurn = <T>(work: () => Promise<T>): Deferred<T> =>
      request(() => {
        const result = lastScrypt.then(work, work);
        lastScrypt = result;
        return result;
      });
    const counted = <T>(start: () => Deferred<T>): Deferred<T> => {
      if (waiting >= options.maxWaiting)
        throw new Error(`${waiting} hashes are waiting already (modules.passwords.maxWaiting)`);
      waiting++;
      return start().onSettled(() => waiting--);
    };

    expose.function(
      "passwords.hash",
      {
        description: "A salted scrypt hash to store, of 88 characters.",
        params: [["password", Password]],
        resolves: Type.String(),
      },
      (password) => {
        const salt = randomBytes(SALT_BYTES);
        return counted(() => inTurn(() => hashWithScrypt(password, salt, scryptCost)));
      },
    );
    expose.function(
      "passwords.verify",
      {
        description:
          "Whether a password is the one behind a hash: Ganton's own, bcrypt, or Whirlpool or SHA-256 in hexadecimal. If the old server salted those two, join the salt to the password as it did.",
        pawn: "SHA256_Hash",
        params: [
          ["password", Password],
          ["hash", Hash],
        ],
        resolves: Type.Boolean(),
      },
      (password, hash) => {
        if (SCRYPT_HASH.test(hash)) {
          // A hash from the first release has U+FFFD for each byte that the code page lacks.
          const lossy = withoutUnassigned(password);
          const verify = async (): Promise<boolean> =>
            (await verifyScrypt(password, hash)) || (lossy !== password && verifyScrypt(lossy, hash));
          return counted(() => inTurn(verify));
        }
        if (!BCRYPT_HASH.test(hash) && !HEX_HASH.test(hash))
          throw new Error("hash is not scrypt, bcrypt, Whirlpool or SHA-256");
        const codePage = codePageOf(context.needs.settings.encoding);
        const inCodePage = codePage.encode(password);
        const isOther = !isAscii(password) && codePage.decodeExactly(inCodePage) === password;
        return counted(() =>
          askThread({ hash, spellings: [new TextEncoder().encode(password), ...(isOther ? [inCodePage] : [])] }),
        );
      },
    );
    expose.function(
      "passwords.needsRehash",
      {
        description: "Whether a hash is of an older kind, to be replaced once it has been verified.",
        params: [["hash", Hash]],
        returns: Type.Boolean(),
      },
      (hash) => !isCurrentHash(hash, scryptCost),
    );
    expose.function(
      "randomToken",
      {
        description: "An unguessable token, in letters, digits, `-` and `_`. `Math.random` is not unguessable.",
        params: [["bytes", Type.Integer({ default: 24, minimum: 1, maximum: 256 })]],
        returns: Type.String(),
      },
      (bytes) => randomBytes(bytes).toString("base64url"),
    );
    return {
      hash(password, cost): Deferred<string> {
        const { least, most } = BCRYPT_COSTS;
        if (!(cost >= least && cost <= most)) throw new Error(`the cost must be from ${least} to ${most}, not ${cost}`);
        const salt = Uint8Array.from(randomBytes(SALT_BYTES));
        return counted(() => askThread({ password: orZero(password), salt, cost }));
      },
      verify(spellings, hash): Deferred<boolean> {
        if (!BCRYPT_HASH.test(hash)) return new Deferred<boolean>().resolve(false);
        return counted(() => askThread({ hash, spellings: spellings.map(orZero) }));
      },
    };
  },
});
