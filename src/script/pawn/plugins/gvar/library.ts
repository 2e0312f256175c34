// GVar: variables in numbered groups, which outlast the scripts that set them.
import { defineLibrary } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { int, mapped, optional } from "../../adapters/params.ts";
import { type Allowance, ENTRY_BYTES, variablesAllowance } from "../../library/allowance.ts";
import { lowerCaseName, shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import { longBytes } from "../long-bytes.ts";

const TYPES = { Int: 1, String: 2, Float: 3 } as const;
/** About what an empty group takes. */
const GROUP_BYTES = 6 * ENTRY_BYTES;

interface Variable {
  readonly type: number;
  /** A float is kept as its cell. */
  readonly value: number | ByteString;
  readonly index: number;
}

/** A variable keeps its index, so that a script can delete while it goes through them. */
class Group {
  readonly variables = new Map<ByteString, Variable>();
  readonly names: (ByteString | undefined)[] = [];
  private readonly freeIndexes = new Set<number>();

  set(name: ByteString, type: number, value: Variable["value"]): void {
    const [free = this.names.length] = this.freeIndexes;
    const index = this.variables.get(name)?.index ?? free;
    this.freeIndexes.delete(index);
    this.names[index] = name;
    this.variables.set(name, { type, value, index });
  }

  delete(name: ByteString, { index }: Variable): void {
    this.variables.delete(name);
    this.names[index] = undefined;
    this.freeIndexes.add(index);
    while (this.freeIndexes.delete(this.names.length - 1)) this.names.pop();
  }
}

const bytesOf = (name: ByteString, value: Variable["value"]): number =>
  ENTRY_BYTES + name.length + (typeof value === "string" ? value.length : 0);

class Groups {
  readonly byId = new Map<number, Group>();

  constructor(private readonly allowance: Allowance) {}

  get(name: ByteString, id: number): Variable | undefined {
    return this.byId.get(id)?.variables.get(name);
  }

  set(name: ByteString, id: number, type: number, value: Variable["value"]): void {
    const [old, known] = [this.get(name, id), this.byId.get(id)];
    this.allowance.take(bytesOf(name, value) - (old ? bytesOf(name, old.value) : 0) + (known ? 0 : GROUP_BYTES));
    const group = known ?? new Group();
    this.byId.set(id, group);
    group.set(name, type, value);
  }

  delete(name: ByteString, id: number): boolean {
    const [variable, group] = [this.get(name, id), this.byId.get(id)];
    if (!variable || !group) return false;
    group.delete(name, variable);
    const isEmpty = group.variables.size === 0;
    if (isEmpty) this.byId.delete(id);
    this.allowance.take(-bytesOf(name, variable.value) - (isEmpty ? GROUP_BYTES : 0));
    return true;
  }
}

export const gvarPlugin = defineLibrary("GVar", ({ native, shared }) => {
  const groups = new Groups(shared(variablesAllowance));
  const key = mapped(shortBytes, lowerCaseName);
  const group = optional(int, 0);
  const read = (name: ByteString, id: number, type: number): Variable["value"] | undefined => {
    const variable = groups.get(name, id);
    return variable?.type === type ? variable.value : undefined;
  };
  const give = (put: (text: ByteString) => number, text: Variable["value"] | undefined): boolean =>
    text !== undefined && put(String(text)) >= 0;

  for (const kind of ["Int", "Float"] as const) {
    native(`SetGVar${kind}`, [key, int, group], (name, cell, id) => groups.set(name, id, TYPES[kind], cell));
    native(`GetGVar${kind}`, [key, group], (name, id) => Number(read(name, id, TYPES[kind]) ?? 0));
  }
  native("SetGVarString", [key, longBytes, group], (name, text, id) => groups.set(name, id, TYPES.String, text));
  native("GetGVarString", [key, out.bytes, group], (name, put, id) => give(put, read(name, id, TYPES.String)));
  native("GetGVarType", [key, group], (name, id) => groups.get(name, id)?.type ?? 0);
  native("DeleteGVar", [key, group], (name, id) => groups.delete(name, id));
  native("GetGVarsUpperIndex", [group], (id) => groups.byId.get(id)?.names.length ?? 0);
  native("GetGVarNameAtIndex", [int, out.bytes, group], (at, put, id) => give(put, groups.byId.get(id)?.names[at]));
});
