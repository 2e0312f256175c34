// Player and server variables, which all scripts share.
import { OnPlayerDisconnect } from "../../../world/players/messages.ts";
import { defineLibrary, type PawnContext } from "../adapters/library.ts";
import { out } from "../adapters/outputs.ts";
import { INVALID, int, mapped, type Param } from "../adapters/params.ts";
import type { ByteString } from "../machine/memory.ts";
import { type Allowance, ENTRY_BYTES, variablesAllowance } from "./allowance.ts";
import { shortBytes, upperCaseName } from "./text/cell-string.ts";
import { formattedBytes } from "./text/format.ts";

enum VariableType {
  None = 0,
  Int = 1,
  String = 2,
  Float = 3,
}

interface Variable {
  readonly name: ByteString;
  type: VariableType;
  /** A float is kept as its cell. */
  value: number | ByteString;
  place: number;
}

const lengthOf = (value: number | ByteString): number => (typeof value === "string" ? value.length : 0);

class Variables {
  readonly listed: Variable[] = [];
  private readonly byName = new Map<ByteString, Variable>();

  constructor(private readonly allowance: Allowance) {}

  get(name: ByteString): Variable | undefined {
    return this.byName.get(name);
  }

  /** A variable of another type has none. */
  valueOf(name: ByteString, type: VariableType): number | ByteString | undefined {
    const variable = this.byName.get(name);
    return variable?.type === type ? variable.value : undefined;
  }

  set(name: ByteString, type: VariableType, value: number | ByteString): void {
    const old = this.byName.get(name);
    this.allowance.take(lengthOf(value) + (old ? -lengthOf(old.value) : ENTRY_BYTES + name.length));
    if (old) {
      old.type = type;
      old.value = value;
      return;
    }
    const variable = { name, type, value, place: this.listed.length };
    this.byName.set(name, variable);
    this.listed.push(variable);
  }

  delete(name: ByteString): boolean {
    const variable = this.byName.get(name);
    if (!variable) return false;
    this.allowance.take(-(ENTRY_BYTES + name.length + lengthOf(variable.value)));
    const last = this.listed.pop() as Variable;
    last.place = variable.place;
    if (last !== variable) this.listed[last.place] = last;
    return this.byName.delete(name);
  }

  clear(): void {
    for (const name of this.byName.keys()) this.delete(name);
  }
}

const key = mapped(shortBytes, upperCaseName);

/** The two families differ in a letter of their names, and in whose variables the first argument means. */
function declare({ native }: PawnContext, family: "PVar" | "SVar", holder: Param<Variables>): void {
  const newKey = mapped(key, (name) => (name === "" && family === "SVar" ? INVALID : name));
  for (const kind of ["Int", "Float"] as const) {
    const type = VariableType[kind];
    native(`Set${family}${kind}`, [holder, newKey, int], (all, name, cell) => all.set(name, type, cell));
    native(`Get${family}${kind}`, [holder, key], (all, name) => Number(all.valueOf(name, type) ?? 0));
  }
  native(`Set${family}String`, [holder, newKey, formattedBytes()], (all, name, text) =>
    all.set(name, VariableType.String, text),
  );
  native(`Get${family}String`, [holder, key, out.bytes], (all, name, put) => {
    const text = String(all.valueOf(name, VariableType.String) ?? "");
    if (text !== "") put(text);
    return text.length;
  });
  native(`Get${family}Type`, [holder, key], (all, name) => all.get(name)?.type ?? VariableType.None);
  native(`Delete${family}`, [holder, key], (all, name) => all.delete(name));
  native(`Get${family}sUpperIndex`, [holder], (all) => all.listed.length);
  native(`Get${family}NameAtIndex`, [holder, int, out.bytes], (all, index, put) => put(all.listed[index]?.name ?? ""));
}

export const variables = defineLibrary("game", (context) => {
  const { module, player, shared, onScriptLoaded } = context;
  const allowance = shared(variablesAllowance);
  const ofServer = new Variables(allowance);
  declare(context, "SVar", { cells: 0, read: () => ofServer });

  const ofPlayers = new Set<Variables>();
  const { of } = module.playerData(() => new Variables(allowance));
  const ofPlayer = mapped(player, (self) => {
    ofPlayers.add(of(self));
    return of(self);
  });
  declare(context, "PVar", ofPlayer);

  module.subscribe(OnPlayerDisconnect, (self) => {
    const all = of(self);
    // Scripts read them in their own `OnPlayerDisconnect`.
    module.defer(() => {
      all.clear();
      ofPlayers.delete(all);
    });
  });
  onScriptLoaded(({ isGamemode, owner }) => {
    if (!isGamemode) return;
    owner.onEnd(() => {
      for (const all of ofPlayers) all.clear();
    });
  });
});
