// The SDK's natives as plain functions, so that Pawn drives the world through the very code that TypeScript does.
import type * as Declared from "../../../../sdk/public.generated.js";
import type { Deferred } from "../../../core/door/deferred.ts";
import type { Entity, EntityType } from "../../../core/entities/entity.ts";
import type { Api, Native } from "../../../core/modules/api.ts";
import { type Reader, readerFor, ValueError } from "../../../core/schemas/schema-reader.ts";
import type { Player } from "../../../world/players/player.ts";
import type { Vehicle } from "../../../world/vehicles/vehicle.ts";

type Exports = typeof Declared;
type SdkEntity = { readonly exists: boolean };

/** A type of the SDK as the host has it. */
type Hosted<T> = T extends Declared.Player
  ? Player
  : T extends Declared.Vehicle
    ? Vehicle
    : T extends SdkEntity
      ? Entity
      : T extends Promise<infer Value>
        ? Deferred<Hosted<Value>>
        : T extends object
          ? { [Key in keyof T]: Hosted<T[Key]> }
          : T;

type AsFunction<Member, Self extends unknown[] = []> = Member extends (...args: infer Args) => infer Result
  ? (...args: [...Self, ...Extract<Hosted<Args>, unknown[]>]) => Hosted<Result>
  : (...self: Self) => Hosted<Member>;

type Statics<Holder> = { readonly [Name in Exclude<keyof Holder, "prototype">]: AsFunction<Holder[Name]> };
type Members<Instance> = {
  readonly [Name in Exclude<keyof Instance, "exists">]: AsFunction<Instance[Name], [self: Hosted<Instance>]>;
};

/** `sdk.player.setHealth(player, 100)`, `sdk.player.health(player)`, `sdk.Vehicle.create(…)`, `sdk.server.name()` */
export type Sdk = {
  readonly [Name in keyof Exports]: Exports[Name] extends (...args: never[]) => unknown
    ? AsFunction<Exports[Name]>
    : Statics<Exports[Name]>;
} & {
  readonly [Name in keyof Exports as Exports[Name] extends { prototype: SdkEntity }
    ? Exports[Name] extends (...args: never[]) => unknown
      ? never
      : Uncapitalize<Name>
    : never]: Exports[Name] extends { prototype: infer Instance } ? Members<Instance> : never;
};

type AnyFunction = (...args: unknown[]) => unknown;

/** Arguments are checked, converted and given their defaults as a TypeScript script's are. */
function checked({ self, params, run }: Native): AnyFunction {
  if (params.length === 0) return run as AnyFunction;
  const skipped = self ? 1 : 0;
  let readers: Reader[] | undefined;
  return (...args) => {
    readers ??= params.map(([, type]) => readerFor(type));
    for (let index = 0; index < readers.length; index++) {
      try {
        args[skipped + index] = readers[index](args[skipped + index]);
      } catch (error) {
        throw error instanceof ValueError ? new RangeError(error.about(params[index][0])) : error;
      }
    }
    return (run as AnyFunction)(...args);
  };
}

export function sdkOf(api: Api): Sdk {
  const root: Record<string, AnyFunction | Record<string, AnyFunction>> = {};
  const holderNamed = (name: string): Record<string, AnyFunction> => {
    root[name] ??= {};
    return root[name] as Record<string, AnyFunction>;
  };
  const membersOf = ({ entity }: EntityType): Record<string, AnyFunction> =>
    holderNamed(entity.name.replace(/^./, (first) => first.toLowerCase()));
  const types = new Map<string, EntityType>();
  for (const native of api.natives.values()) {
    const { self, holder, name } = native;
    if (self) types.set(holder, self);
    (self ? membersOf(self) : holder === "" ? root : holderNamed(holder))[name] = checked(native);
  }
  for (const type of types.values()) {
    for (let base = type.entity.extends; base; base = base.entity.extends) {
      for (const [name, member] of Object.entries(membersOf(base))) membersOf(type)[name] ??= member;
    }
  }
  return root as unknown as Sdk;
}
