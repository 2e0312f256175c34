// The server's half of the SDK's `pawn.call` and `pawn.expose`.
import Type from "typebox";
import type { ModuleContext } from "../../core/modules/module.ts";
import { callback } from "../../core/schemas/schema.ts";
import { readerFor } from "../../core/schemas/schema-reader.ts";
import { playersModule } from "../../world/players/module.ts";
import { PlayerType } from "../../world/players/player.ts";
import { orNothing } from "../../world/values.ts";
import { vehiclesModule } from "../../world/vehicles/module.ts";
import { VehicleType } from "../../world/vehicles/vehicle.ts";
import type { PawnContext, Remote } from "./adapters/library.ts";
import type { PawnValue } from "./adapters/script.ts";
import { floatOfCell } from "./machine/memory.ts";
import type { PawnRuntime } from "./runtime.ts";
import { cellOf, pawnValueOf } from "./typed-calls.ts";

const Name = Type.String({ minLength: 1, maxLength: 63 });
const Float = Type.Object({ float: Type.Number() });
const cells = [Type.Number(), Type.Boolean(), PlayerType, VehicleType, Float] as const;
const Argument = Type.Union([...cells, Type.String(), Type.Array(Type.Number())]);
const Result = orNothing(Type.Union([...cells]));
const Kind = Type.Enum(["int", "float", "bool", "string", "array", "player", "vehicle"]);
const MOST_ARGUMENTS = 64;

/** Undefined for an id that names nothing, and for a value of another kind. */
function decode(kind: Type.Static<typeof Kind>, value: PawnValue | undefined, { kernel, codec }: PawnContext): unknown {
  if (kind === "string") return typeof value === "string" ? codec.decode(value) : undefined;
  if (kind === "array") return typeof value === "object" ? Array.from(value) : undefined;
  if (typeof value !== "number") return undefined;
  if (kind === "player") return kernel.get(playersModule).byId(value);
  if (kind === "vehicle") return kernel.get(vehiclesModule).byId(value);
  return kind === "int" ? value : kind === "float" ? floatOfCell(value) : value !== 0;
}

export function exposePawnCalls({ expose, caller }: ModuleContext, runtime: PawnRuntime): void {
  expose.function(
    "internal.callPawn",
    {
      description: "Calls a public in each Pawn script that has it, and gives the last result.",
      params: [
        ["name", Name],
        ["args", Type.Array(Argument, { maxItems: MOST_ARGUMENTS })],
      ],
      returns: orNothing(Type.Integer()),
    },
    (name, args) => {
      const { gamemode, filterscripts } = runtime.running;
      let result: number | undefined;
      for (const script of [gamemode ?? [], filterscripts].flat()) {
        const values = args.map((value) => pawnValueOf(value, runtime.registry.context));
        result = script.call(name, values) ?? result;
      }
      return result;
    },
  );
  expose.function(
    "internal.exposeToPawn",
    {
      description: "Lets Pawn's `CallRemoteFunction` reach a function.",
      params: [
        ["name", Name],
        ["kinds", Type.Array(Kind, { maxItems: MOST_ARGUMENTS })],
        ["run", callback([["args", Type.Array(Type.Unknown())]])],
      ],
    },
    (name, kinds, run) => {
      const remote: Remote = (values) => {
        const args = kinds.map((kind, at) => decode(kind, values[at], runtime.registry.context));
        const result = args.includes(undefined) ? undefined : run.call(name, args);
        return cellOf((readerFor(Result)(result) as Type.Static<typeof Result>) ?? 0);
      };
      caller().onEnd(() => runtime.remotes.get(name) === remote && runtime.remotes.delete(name));
      caller().whenRunning(() => runtime.remotes.set(name, remote));
    },
  );
}
