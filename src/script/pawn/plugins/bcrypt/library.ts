// The two bcrypt plugins: `bcrypt` with `bcrypt_check`, and `samp_bcrypt` with `bcrypt_verify`.
import type { Deferred } from "../../../../core/door/deferred.ts";
import { type Bcrypt, passwordsModule } from "../../../../services/passwords/module.ts";
import { BCRYPT_COSTS } from "../../../../services/passwords/old-hashes.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { caller, INVALID, int, optional, type Param, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { type Argument, callWithCopies, copiesOf } from "../../library/call-arguments.ts";
import { passedOn } from "../../library/calls.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";

const HASH_CELLS = 61;
/** About what one core takes. */
const TYPICAL = { cost: 12, ms: 250 };

interface Callback {
  readonly script: PawnScript;
  readonly name: string;
  readonly args: readonly Argument[];
}

/** The arguments of `bcrypt_hash`, which the two plugins put in different orders. */
interface HashRequest {
  readonly password: ByteString;
  readonly cost: number;
  readonly name: ByteString;
  readonly leading: readonly number[];
}

const isCost = (cell: number): boolean => cell >= 4 && cell <= 31;

/** A script that only hashes imports nothing that tells. Then a cost in the second place does, unless it is an address. */
function takesPlayerFirst({ imports, memory, machine }: PawnScript, [, second, , fourth]: Int32Array): boolean {
  if (imports.has("bcrypt_verify") !== imports.has("bcrypt_check")) return imports.has("bcrypt_verify");
  return !isCost(second) || (isCost(fourth) && second % 4 === 0 && machine.findPublic(memory.string(second)) >= 0);
}

const hashRequest: Param<HashRequest> = {
  cells: 3,
  read(call, at): HashRequest | typeof INVALID {
    const cells = rest.read(call, at) as Int32Array;
    if (cells.length < 3) return INVALID;
    const isPlayerFirst = takesPlayerFirst(call.script, cells);
    const [password, name] = (isPlayerFirst ? [2, 1] : [0, 2]).map((place) => shortBytes.read(call, at + place));
    if (password === INVALID || name === INVALID) return INVALID;
    return { password, name, cost: cells[isPlayerFirst ? 3 : 1], leading: isPlayerFirst ? [cells[0]] : [] };
  },
};

const passedOnByHash: typeof passedOn = {
  cells: 0,
  read: (call, at) => passedOn.read(call, at + Number(takesPlayerFirst(call.script, rest.read(call, 0) as Int32Array))),
};

/** `samp_bcrypt` hashed a password with U+FFFD for each byte that is not UTF-8. */
function spellingsOf(password: Buffer): Buffer[] {
  const lossy = Buffer.from(password.toString());
  return lossy.equals(password) ? [password] : [password, lossy];
}

class Hasher {
  /** For the callback that is running. */
  result: string | boolean = false;

  constructor(private readonly context: PawnContext) {}

  get bcrypt(): Bcrypt {
    const { kernel } = this.context;
    if (!kernel.has(passwordsModule.name)) throw new Error("the module passwords is turned off");
    return kernel.get(passwordsModule);
  }

  /** With `tellsResult`, that follows the first argument. */
  callBack(work: () => Deferred<string> | Deferred<boolean>, callback: Callback, tellsResult = false): void {
    const { script, name } = callback;
    if (!script.has(name)) throw new Error(`the script has no public ${JSON.stringify(name)}`);
    const args = copiesOf(callback.args);
    script.after(`bcrypt for ${name}`, work() as Deferred<string | boolean>, (outcome) => {
      if ("error" in outcome) return script.log("error", `${name} was not called, as bcrypt failed: ${outcome.error}`);
      this.result = outcome.value;
      callWithCopies(script, name, tellsResult ? args.toSpliced(1, 0, Number(outcome.value)) : args);
      this.result = false;
    });
  }
}

export const bcryptPlugin = defineLibrary("bcrypt", (context) => {
  const { native } = context;
  const hasher = new Hasher(context);
  const bytesOf = (text: ByteString): Buffer => Buffer.from(text, "latin1");

  native("bcrypt_hash", [caller, hashRequest, passedOnByHash], (script, { password, cost, name, leading }, read) =>
    hasher.callBack(() => hasher.bcrypt.hash(bytesOf(password), cost), { script, name, args: [...leading, ...read()] }),
  );
  native("bcrypt_check", [caller, shortBytes, shortBytes, shortBytes, passedOn], (script, password, hash, name, read) =>
    hasher.callBack(() => hasher.bcrypt.verify([bytesOf(password)], hash), { script, name, args: read() }),
  );
  native(
    "bcrypt_verify",
    [caller, int, shortBytes, shortBytes, shortBytes, passedOn],
    (script, playerId, name, password, hash, read) => {
      const verify = (): Deferred<boolean> => hasher.bcrypt.verify(spellingsOf(bytesOf(password)), hash);
      hasher.callBack(verify, { script, name, args: [playerId, ...read()] }, true);
    },
  );
  native("bcrypt_get_hash", [caller, int, optional(int, HASH_CELLS)], ({ memory }, buffer, size) => {
    return typeof hasher.result === "string" && memory.writeString(buffer, hasher.result, size) > 0;
  });
  native("bcrypt_is_equal", [], () => hasher.result === true);
  native("bcrypt_needs_rehash", [shortBytes, int], (hash, cost) => {
    return Number(/^\$2y\$(\d\d)\$.{53}$/.exec(hash)?.[1]) !== cost;
  });
  native("bcrypt_find_cost", [optional(int, TYPICAL.ms)], (ms) => {
    const cost = TYPICAL.cost + Math.round(Math.log2(Math.max(ms, 1) / TYPICAL.ms));
    return Math.max(BCRYPT_COSTS.least, Math.min(cost, BCRYPT_COSTS.most));
  });
  native("bcrypt_set_thread_limit", [int], (limit) => limit >= 1, { inert: "one thread makes all hashes" });
  native("bcrypt_debug", [], () => true, { inert: "failures go to the server's log" });
});
