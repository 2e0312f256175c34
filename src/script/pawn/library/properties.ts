// Properties: pairs of a name and a number that all scripts share, and find by either.
import { defineLibrary } from "../adapters/library.ts";
import { caller, int, optional } from "../adapters/params.ts";
import type { ByteString } from "../machine/memory.ts";
import { type Allowance, ENTRY_BYTES, variablesAllowance } from "./allowance.ts";
import { shortBytes, upperCaseName } from "./text/cell-string.ts";

interface Property {
  readonly id: number;
  readonly name: ByteString;
  readonly value: number;
}

const nameKey = (id: number, name: ByteString): string => `${id} ${upperCaseName(name)}`;
const valueKey = (id: number, value: number): string => `${id}=${value}`;
const bytesOf = ({ name }: Property): number => 3 * ENTRY_BYTES + 2 * name.length;

class Properties {
  /** Several may share a name or a value. The latest is last. */
  private readonly byKey = new Map<string, Property[]>();
  private usedBytes = 0;

  constructor(private readonly allowance: Allowance) {}

  /** By its name if one is given, or else by its value. */
  find(id: number, name: ByteString, value: number): Property | undefined {
    return this.byKey.get(name === "" ? valueKey(id, value) : nameKey(id, name))?.at(-1);
  }

  replace(old: Property | undefined, fresh: Property | undefined): void {
    const growth = (fresh ? bytesOf(fresh) : 0) - (old ? bytesOf(old) : 0);
    this.allowance.take(growth);
    this.usedBytes += growth;
    for (const key of old ? [nameKey(old.id, old.name), valueKey(old.id, old.value)] : []) {
      const sharing = this.byKey.get(key) as Property[];
      sharing.splice(sharing.lastIndexOf(old as Property), 1);
      if (sharing.length === 0) this.byKey.delete(key);
    }
    for (const key of fresh ? [nameKey(fresh.id, fresh.name), valueKey(fresh.id, fresh.value)] : []) {
      if (!this.byKey.has(key)) this.byKey.set(key, []);
      this.byKey.get(key)?.push(fresh as Property);
    }
  }

  clear(): void {
    this.byKey.clear();
    this.allowance.take(-this.usedBytes);
    this.usedBytes = 0;
  }
}

export const properties = defineLibrary("Pawn", ({ native, shared, onScriptLoaded }) => {
  const all = new Properties(shared(variablesAllowance));
  onScriptLoaded(({ isGamemode, owner }) => {
    if (isGamemode) owner.onEnd(() => all.clear());
  });

  const params = [int, shortBytes, int] as const;
  native(
    "getproperty",
    [caller, ...params, int, optional(int, 2 ** 29)],
    ({ memory }, id, name, value, address, size) => {
      const found = all.find(id, name, value);
      if (found && name === "") memory.writeString(address, found.name, size, true);
      return found?.value ?? 0;
    },
  );
  native("setproperty", [...params, shortBytes], (id, name, value, text) => {
    const old = all.find(id, name, value);
    all.replace(old, { id, name: name || text, value });
    return old?.value ?? 0;
  });
  native("deleteproperty", params, (id, name, value) => {
    const old = all.find(id, name, value);
    all.replace(old, undefined);
    return old?.value ?? 0;
  });
  native("existproperty", params, (id, name, value) => all.find(id, name, value) !== undefined);
});
