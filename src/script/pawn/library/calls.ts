// Calling publics by name or by index, in the same script or in others.
import { defineLibrary } from "../adapters/library.ts";
import { type Call, caller, INVALID, int, mapped, optional, type Param, rest } from "../adapters/params.ts";
import type { PawnScript, PawnValue } from "../adapters/script.ts";
import { type Argument, argumentsOf, callWithCopies } from "./call-arguments.ts";
import { shortBytes } from "./text/cell-string.ts";

/** The specifiers and all that follows them. They are read on demand, as a missing public needs none. */
export const passedOn: Param<() => Argument[]> = {
  cells: 1,
  read(call: Call, at: number): (() => Argument[]) | typeof INVALID {
    const specifiers = optional(shortBytes, "").read(call, at);
    if (specifiers === INVALID) return INVALID;
    return () => argumentsOf(call.script, specifiers, rest.read(call, at + 1) as Int32Array);
  },
};

/** Within one script, strings, arrays and references go by their own addresses, so that writes to them show. */
function callPublic(from: PawnScript, to: PawnScript, name: string | undefined, read: () => Argument[]): number {
  if (name === undefined || !to.has(name)) return 0;
  if (from !== to) return callWithCopies(to, name, read()) ?? 0;
  const cells = read().map((argument) => (typeof argument === "number" ? argument : argument.address));
  return to.call(name, cells) ?? 0;
}

/** An argument as a TypeScript script gets it. */
function plainValueOf({ memory }: PawnScript, argument: Argument): PawnValue {
  if (typeof argument === "number") return argument;
  const { specifier, address, cells } = argument;
  return specifier === "s" ? memory.string(address) : specifier === "v" ? cells[0] : cells;
}

export const calls = defineLibrary("game", ({ native, scripts, remotes, scriptData, onScriptLoaded }) => {
  const running = (): PawnScript[] => [...(scripts.gamemode ? [scripts.gamemode] : []), ...scripts.filterscripts];
  const nameAt = (script: PawnScript, index: number): string | undefined => {
    script.checkBudget();
    return script.machine.publics()[index];
  };

  native("CallLocalFunction", [caller, shortBytes, passedOn], (self, name, read) => callPublic(self, self, name, read));
  native("Script_CallByIndex", [caller, int, passedOn], (self, index, read) =>
    callPublic(self, self, nameAt(self, index), read),
  );
  native("CallRemoteFunction", [caller, shortBytes, passedOn], (self, name, read) => {
    const args = read();
    let result = 0;
    for (const script of running()) if (script.has(name)) result = callWithCopies(script, name, args) ?? result;
    const remote = remotes.get(name);
    return remote ? remote(args.map((argument) => plainValueOf(self, argument))) : result;
  });

  let lastId = 0;
  const idOf = scriptData(() => ++lastId);
  onScriptLoaded(idOf);
  const target = mapped(int, (id) => running().find((script) => idOf(script) === id) ?? INVALID);
  native("Script_GetID", [caller], idOf);
  native("Script_CallTargeted", [caller, target, shortBytes, passedOn], callPublic);
  native("Script_CallTargetedByIndex", [caller, target, int, passedOn], (self, to, index, read) =>
    callPublic(self, to, nameAt(to, index), read),
  );
});
