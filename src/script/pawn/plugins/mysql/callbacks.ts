// The public that a threaded query ends in, with its arguments as they were when it was sent.
import type { SessionAnswer } from "../../../../services/database/sessions/protocol.ts";
import { bytes, INVALID, optional, type Param, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { type Argument, argumentsOf, callWithCopies, copiesOf } from "../../library/call-arguments.ts";
import type { ByteString } from "../../machine/memory.ts";
import { slip } from "./declare.ts";
import type { Handle, Lane } from "./handle.ts";
import { type Plugin, scriptWith } from "./plugin.ts";

export interface Callback {
  readonly script: PawnScript;
  /** Empty for none. */
  readonly name: ByteString;
  call(): void;
}

/** The public through which the include of R33 to R39 runs inline functions. It reads its arguments with `getarg`. */
const INLINE_PUBLIC = "FJ37DH3JG_MYSQL_INTERNAL";

function argumentsFor(script: PawnScript, name: ByteString, specifiers: ByteString, addresses: Int32Array): Argument[] {
  const kinds = specifiers.replaceAll("z", "s").replace(/[^sa]/g, (kind) => (name === INLINE_PUBLIC ? "v" : kind));
  const copies = copiesOf(argumentsOf(script, kinds, addresses));
  // `r` passes the variable itself.
  return copies.map((copy, at) => (specifiers[at] === "r" ? addresses[at] : copy));
}

/** A public's name, its specifiers and their arguments. Where the plugin would not send the query, it throws. */
export function callbackParam({ context, families }: Plugin): Param<Callback> {
  const text = optional(bytes, "");
  return {
    cells: 2,
    read(call, at): Callback | typeof INVALID {
      const name = text.read(call, at);
      const specifiers = text.read(call, at + 1);
      const addresses = rest.read(call, at + 2);
      if (name === INVALID || specifiers === INVALID || addresses === INVALID) return INVALID;
      const { script } = call;
      if (name === "") return { script, name, call: (): void => {} };
      const family = families.of(script);
      if (family === "R41" && !script.has(name)) slip(`the query was not sent, since there is no public ${name}`);
      const isChecked = family === "R41" || (family === "R39" && specifiers !== "");
      if (isChecked && specifiers.length !== addresses.length)
        slip(
          `the query was not sent, since "${specifiers}" does not fit the ${addresses.length} arguments for ${name}`,
        );
      if (/a(?![id])/.test(specifiers)) slip('an array ("a") must be followed by its length ("i" or "d")');
      const args = argumentsFor(script, name, specifiers, addresses);
      return { script, name, call: () => void callWithCopies(scriptWith(context, script, name) ?? script, name, args) };
    },
  };
}

export interface Threaded {
  readonly handle: Handle;
  readonly lane: Lane;
  readonly sql: ByteString;
  readonly callback: Callback;
}

/** Calls `onResult`, or else `OnQueryError`. */
export function sendThreaded(
  { context, connections, families }: Plugin,
  { handle, lane, sql, callback: { script, name } }: Threaded,
  onResult: (answer: SessionAnswer) => void,
): void {
  connections.queue(script, handle, lane, sql, (answer) => {
    if (!answer.error) return onResult(answer);
    const hearer = families.of(script) === "R41" ? script : scriptWith(context, script, "OnQueryError");
    hearer?.call("OnQueryError", [answer.error.errno, answer.error.message, name, sql, handle.id]);
  });
}
