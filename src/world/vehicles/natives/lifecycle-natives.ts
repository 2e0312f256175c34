import Type from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import { PlayerType } from "../../players/player.ts";
import { exposeAll, exposeDestroy, exposeNear } from "../../space/collection-natives.ts";
import { Angle, Interior, Position, VirtualWorld } from "../../values.ts";
import { factoryColoursOf, Model, runsOnRails } from "../models/model.ts";
import { Colours, MaybeInteger, MaybeVehicle } from "../values.ts";
import { VehicleType } from "../vehicle.ts";
import type { Vehicles, VehiclesContext } from "../vehicles.ts";

const RespawnDelay = Type.Optional(
  Type.Integer({
    minimum: 0,
    maximum: 2 ** 31 - 1,
    description: "It respawns this long after the last player has left it. With none it stays, as trains always do.",
  }),
);

const Spawn = Type.Object(
  { model: Model, position: Position, angle: Angle, colours: Colours, interior: Interior },
  { title: "VehicleSpawn", description: "What a vehicle comes back as when it respawns." },
);

const VehicleOptions = Type.Object(
  {
    model: Model,
    position: Position,
    angle: annotate(Angle, { default: 0 }),
    colours: Type.Optional(annotate(Colours, { description: "By default, a pair that the model has in traffic." })),
    respawnDelayMs: RespawnDelay,
    hasSiren: Type.Boolean({ default: false, description: "Gives it a siren in place of its horn." }),
    virtualWorld: annotate(VirtualWorld, { default: 0 }),
    interior: annotate(Interior, { default: 0 }),
  },
  { title: "VehicleOptions" },
);

function exposeCollection(context: VehiclesContext, vehicles: Vehicles): void {
  const { expose, caller } = context;
  expose.function(
    "Vehicle.create",
    {
      description:
        "Makes a vehicle; the game has room for 1,999. A train engine (537, 538) comes with three carriages, and a " +
        "carriage (569, 570) made alone is never shown. When its script ends, an occupied one stays until it is left.",
      pawn: ["CreateVehicle", "AddStaticVehicle", "AddStaticVehicleEx"],
      params: [["options", VehicleOptions]],
      returns: VehicleType,
    },
    ({ model, position, angle, interior, virtualWorld, respawnDelayMs, hasSiren, colours }) => {
      const spawn = { model, position, angle, interior, colours: colours ?? factoryColoursOf(model, context.random()) };
      return Object.assign(vehicles.create(spawn, virtualWorld, caller()), { respawnDelayMs, hasSiren });
    },
  );
  expose.function(
    "Vehicle.byId",
    { description: "The vehicle that has this id now.", params: [["id", Type.Integer()]], returns: MaybeVehicle },
    (id) => vehicles.byId(id, caller()),
  );
  exposeAll(expose, VehicleType, () => vehicles.all(caller()), "GetVehicles");
  exposeDestroy(expose, VehicleType, "DestroyVehicle");
  exposeNear(expose, VehicleType, {
    visit: (world, centre, radius, visit) =>
      vehicles.sight.grid.visit(
        world,
        centre,
        radius,
        (each) => vehicles.byId(each.id, caller()) === each && visit(each),
      ),
  });
}

function exposeIdentity({ expose }: VehiclesContext, vehicles: Vehicles): void {
  const id = {
    description: "From 1 to 1,999. It passes to another vehicle once this one is gone.",
    type: Type.Integer(),
  };
  expose.getter(VehicleType, "id", id, (vehicle) => vehicle.id);
  expose.getter(
    VehicleType,
    "model",
    { description: "From 400 to 611.", pawn: "GetVehicleModel", type: Model },
    (vehicle) => vehicle.model,
  );
  expose.getter(
    VehicleType,
    "carriages",
    {
      description: "A train engine's three. They are in no list, and go with their engine.",
      type: Type.Array(VehicleType),
    },
    (vehicle) => [...vehicle.carriages],
  );
  expose.method(
    VehicleType,
    "isStreamedInFor",
    {
      description: "Whether the player's game has it.",
      pawn: "IsVehicleStreamedIn",
      params: [["player", PlayerType]],
      returns: Type.Boolean(),
    },
    (vehicle, player) => vehicles.sees(player, vehicle),
  );
}

function exposeSpawn({ expose }: VehiclesContext, vehicles: Vehicles): void {
  expose.method(
    VehicleType,
    "respawn",
    {
      description: "Puts it back at its spawn, empty and as new. The plate and paint job stay.",
      pawn: "SetVehicleToRespawn",
    },
    (vehicle) => vehicles.respawn(vehicle),
  );
  expose.getter(
    VehicleType,
    "spawn",
    { description: "What it respawns as.", pawn: "GetVehicleSpawnInfo", type: Spawn },
    (vehicle) => vehicle.spawn,
  );
  expose.method(
    VehicleType,
    "setSpawn",
    {
      description: "Changes what it respawns as. What is left out stays.",
      pawn: "SetVehicleSpawnInfo",
      params: [["changes", Type.Partial(Spawn)]],
    },
    (vehicle, changes) => {
      const { model = vehicle.model } = changes;
      if (model !== vehicle.model && [model, vehicle.model].some(runsOnRails)) {
        throw new Error("a train cannot become another model, nor another model a train");
      }
      vehicle.spawn = { ...vehicle.spawn, ...changes };
    },
  );
}

function exposeRespawnTimes({ expose, clock }: VehiclesContext, vehicles: Vehicles): void {
  expose.getter(
    VehicleType,
    "respawnDelayMs",
    {
      description: "How long after being left it respawns, if it does.",
      pawn: "GetVehicleRespawnDelay",
      type: MaybeInteger,
    },
    (vehicle) => vehicle.respawnDelayMs,
  );
  expose.method(
    VehicleType,
    "setRespawnDelay",
    {
      description: "Sets how long after being left it respawns.",
      pawn: "SetVehicleRespawnDelay",
      params: [["delayMs", RespawnDelay]],
    },
    (vehicle, delayMs) => {
      vehicle.respawnDelayMs = delayMs;
      vehicles.lifetime.plan(vehicle);
    },
  );
  expose.getter(
    VehicleType,
    "ageMs",
    {
      description: "The time since it was made or last respawned.",
      pawn: "GetVehicleRespawnTick",
      type: Type.Integer(),
    },
    (vehicle) => clock.now() - vehicle.condition.spawnedAtMs,
  );
  expose.getter(
    VehicleType,
    "idleMs",
    {
      description:
        "The time since it was last sat in, towed or wrecked; undefined if it has not been since it spawned.",
      pawn: ["GetVehicleOccupiedTick", "HasVehicleBeenOccupied"],
      type: MaybeInteger,
    },
    ({ condition: { usedAtMs }, isInUse, cab }) => {
      if (usedAtMs === undefined) return undefined;
      return isInUse || cab?.driver ? 0 : clock.now() - usedAtMs;
    },
  );
}

export function exposeLifecycle(context: VehiclesContext, vehicles: Vehicles): void {
  for (const group of [exposeCollection, exposeIdentity, exposeSpawn, exposeRespawnTimes]) group(context, vehicles);
}
