import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { Priority } from "../../../core/messaging/subscribers.ts";
import { NO_ID, VEHICLE_EVENTS } from "../../../protocol/constants.ts";
import { type Incoming, type Outgoing, RemoveComponent, VehicleEvent } from "../../../protocol/index.ts";
import { OnGameRestart, OnPlayerDisconnect, OnPlayerStateChange } from "../../players/messages.ts";
import { type Player, PlayerType } from "../../players/player.ts";
import { Interior, orNothing } from "../../values.ts";
import { COMPONENT_SLOTS, componentFits, slotIndexOf } from "../models/components.ts";
import { modelNameOf } from "../models/model.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import { sendPlate } from "../sync/stream-in.ts";
import { Colours, MaybeInteger } from "../values.ts";
import { type Vehicle, VehicleType } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";

const NO_PAINT_JOB = 3;
/** What games send when a paint job is taken off. */
const PAINT_JOB_REMOVALS = [NO_PAINT_JOB, 0xff, 0xffffffff];

const Component = Type.Integer({ minimum: 1000, maximum: 1193, description: "A tuning part, from 1000 to 1193." });
const Slot = Type.Enum(COMPONENT_SLOTS, { title: "ComponentSlot", description: "A vehicle has one part in each." });

export const OnVehicleMod = defineMessage({
  name: "OnVehicleMod",
  description: "A driver has had a part fitted that suits the model. `false` takes it off again.",
  pawn: "OnVehicleMod",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
    ["component", Component],
  ],
});

export const OnVehiclePaintjob = defineMessage({
  name: "OnVehiclePaintjob",
  description: "A driver has chosen a paint job from 0 to 2, or none. `false` puts the old one back.",
  pawn: "OnVehiclePaintjob",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
    ["paintJob", MaybeInteger],
  ],
});

export const OnVehicleRespray = defineMessage({
  name: "OnVehicleRespray",
  description: "A driver's game reports the vehicle's colours, on leaving a mod shop. `false` puts the old ones back.",
  pawn: "OnVehicleRespray",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
    ["colours", Colours],
  ],
});

export const OnEnterExitModShop = defineMessage({
  name: "OnEnterExitModShop",
  description:
    "A driver has gone into a mod shop, or come out. One who dies, quits or is taken from the wheel inside has come out.",
  pawn: "OnEnterExitModShop",
  params: [
    ["player", PlayerType],
    ["entered", Type.Boolean()],
    ["interior", Interior],
  ],
  result: "none",
});

type EventPacket = Outgoing<typeof VehicleEvent>;

function eventOf({ id }: Vehicle, kind: keyof typeof VEHICLE_EVENTS, arg1: number, arg2 = 0): EventPacket {
  return { player: NO_ID, event: VEHICLE_EVENTS[kind], vehicle: id, arg1, arg2 };
}

const paintJobEvent = (vehicle: Vehicle): EventPacket => eventOf(vehicle, "paintJob", vehicle.paintJob ?? NO_PAINT_JOB);

const coloursEvent = (vehicle: Vehicle): EventPacket =>
  eventOf(vehicle, "colours", vehicle.colours.primary, vehicle.colours.secondary);

function fit(vehicles: Vehicles, vehicle: Vehicle, component: number): void {
  vehicle.condition.components[slotIndexOf(component)] = component;
  vehicles.tell(vehicle, VehicleEvent, eventOf(vehicle, "component", component));
}

function isPossible({ model }: Vehicle, { event, arg1, arg2 }: Incoming<typeof VehicleEvent>): boolean {
  if (event === VEHICLE_EVENTS.component) return componentFits(model, arg1);
  if (event === VEHICLE_EVENTS.paintJob) return arg1 < NO_PAINT_JOB || PAINT_JOB_REMOVALS.includes(arg1);
  if (event === VEHICLE_EVENTS.colours) return arg1 <= 255 && arg2 <= 255;
  return event === VEHICLE_EVENTS.modShop && arg1 <= 1 && arg2 <= 255;
}

/** Puts a driver's request to the handlers. The driver's game has made the change already, so a refusal undoes it. */
function judge(
  { publish, needs }: PartContext,
  player: Player,
  vehicle: Vehicle,
  packet: Incoming<typeof VehicleEvent>,
): void {
  const { event, arg1, arg2 } = packet;
  const { condition } = vehicle;
  const isSameVehicle = (): boolean => vehicle.exists && vehicle.condition === condition;
  const announce = (allowed: boolean, outcome: EventPacket): void =>
    allowed ? needs.vehicles.tell(vehicle, VehicleEvent, outcome) : player.send(VehicleEvent, outcome);
  if (event === VEHICLE_EVENTS.component) {
    const allowed = publish(OnVehicleMod, player, vehicle, arg1);
    if (!isSameVehicle()) return;
    if (allowed) condition.components[slotIndexOf(arg1)] = arg1;
    else player.send(RemoveComponent, { vehicle: vehicle.id, component: arg1 });
    const fitted = condition.components[slotIndexOf(arg1)];
    if (fitted !== 0) announce(allowed, eventOf(vehicle, "component", fitted));
  } else if (event === VEHICLE_EVENTS.paintJob) {
    const paintJob = arg1 < NO_PAINT_JOB ? arg1 : undefined;
    const allowed = publish(OnVehiclePaintjob, player, vehicle, paintJob);
    if (!isSameVehicle()) return;
    if (allowed) vehicle.paintJob = paintJob;
    announce(allowed, paintJobEvent(vehicle));
  } else {
    const colours = { primary: arg1, secondary: arg2 };
    const allowed = publish(OnVehicleRespray, player, vehicle, colours);
    if (!isSameVehicle()) return;
    if (allowed) condition.respray = colours;
    announce(allowed, coloursEvent(vehicle));
  }
}

/** Only a driver's game reports the way out. */
function endVisits({ subscribe, publish }: PartContext, { riders }: Vehicles): void {
  const leave = (player: Player): void => {
    if (!riders.of(player).isInModShop) return;
    riders.of(player).isInModShop = false;
    publish(OnEnterExitModShop, player, false, 0);
  };
  subscribe(OnPlayerStateChange, leave, Priority.High);
  subscribe(OnPlayerDisconnect, leave, Priority.High);
  subscribe(OnGameRestart, (player) => Object.assign(riders.of(player), { isInModShop: false }));
}

function takeModShops(context: PartContext, vehicles: Vehicles): void {
  const { onIncoming, onAccepted, publish, expose, needs } = context;
  expose.messages(OnVehicleMod, OnVehiclePaintjob, OnVehicleRespray, OnEnterExitModShop);
  onIncoming(VehicleEvent, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    return vehicle?.driver === player && isPossible(vehicle, packet);
  });
  onAccepted(VehicleEvent, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined) return;
    if (packet.event !== VEHICLE_EVENTS.modShop) return judge(context, player, vehicle, packet);
    vehicles.riders.of(player).isInModShop = packet.arg1 === 1;
    needs.sync.relay(
      player,
      VehicleEvent,
      packet,
      vehicles.viewersOf(vehicle).filter((viewer) => viewer !== player),
    );
    publish(OnEnterExitModShop, player, packet.arg1 === 1, packet.arg2);
  });
  expose.getter(
    PlayerType,
    "isInModShop",
    {
      description: "Whether their game has reported them inside a mod shop.",
      pawn: "IsPlayerInModShop",
      type: Type.Boolean(),
    },
    (player) => vehicles.riders.of(player).isInModShop,
  );
}

function exposeComponents({ expose }: PartContext, vehicles: Vehicles): void {
  const params = [["component", Component]] as const;
  expose.method(
    VehicleType,
    "addComponent",
    {
      description: "Fits a part, in place of any in its slot. `Vehicle.modelInfo` lists those that fit.",
      pawn: "AddVehicleComponent",
      params,
    },
    (vehicle, component) => {
      if (!componentFits(vehicle.model, component))
        throw new Error(`component ${component} does not fit a ${modelNameOf(vehicle.model)}`);
      fit(vehicles, vehicle, component);
    },
  );
  expose.method(
    VehicleType,
    "removeComponent",
    { description: "Takes a part off, if it is fitted.", pawn: "RemoveVehicleComponent", params },
    (vehicle, component) => {
      const { components } = vehicle.condition;
      if (!components.includes(component)) return;
      components[slotIndexOf(component)] = 0;
      vehicles.tell(vehicle, RemoveComponent, { vehicle: vehicle.id, component });
    },
  );
  expose.getter(
    VehicleType,
    "components",
    { description: "The parts that are fitted.", type: Type.Array(Type.Integer()) },
    (vehicle) => vehicle.condition.components.filter(Boolean),
  );
  expose.method(
    VehicleType,
    "componentIn",
    {
      description: "The part in a slot.",
      pawn: "GetVehicleComponentInSlot",
      params: [["slot", Slot]],
      returns: MaybeInteger,
    },
    (vehicle, slot) => vehicle.condition.components[COMPONENT_SLOTS.indexOf(slot)] || undefined,
  );
  expose.function(
    "Vehicle.slotOf",
    { description: "The slot that a part goes in.", pawn: "GetVehicleComponentType", params, returns: Slot },
    (component) => COMPONENT_SLOTS[slotIndexOf(component)],
  );
}

function exposePaint({ expose }: PartContext, vehicles: Vehicles): void {
  expose.getter(
    VehicleType,
    "colours",
    { description: "Its colours now.", pawn: "GetVehicleColours", type: Colours },
    (vehicle) => vehicle.colours,
  );
  expose.method(
    VehicleType,
    "setColours",
    { description: "Resprays it, until it respawns.", pawn: "ChangeVehicleColours", params: [["colours", Colours]] },
    (vehicle, colours) => {
      vehicle.condition.respray = colours;
      vehicles.tell(vehicle, VehicleEvent, coloursEvent(vehicle));
    },
  );
  expose.getter(
    VehicleType,
    "paintJob",
    { description: "From 0 to 2, if it has one.", pawn: "GetVehiclePaintjob", type: MaybeInteger },
    (vehicle) => vehicle.paintJob,
  );
  expose.method(
    VehicleType,
    "setPaintJob",
    {
      description: "Gives it a paint job, or with none takes it off.",
      pawn: "ChangeVehiclePaintjob",
      params: [["paintJob", Type.Optional(Type.Integer({ minimum: 0, maximum: 2 }))]],
    },
    (vehicle, paintJob) => {
      vehicle.paintJob = paintJob;
      vehicles.tell(vehicle, VehicleEvent, paintJobEvent(vehicle));
    },
  );
}

function exposePlate({ expose }: PartContext, vehicles: Vehicles): void {
  expose.getter(
    VehicleType,
    "numberPlate",
    {
      description: "The text on its plate, if any was set.",
      pawn: "GetVehicleNumberPlate",
      type: orNothing(Type.String()),
    },
    (vehicle) => vehicle.plate,
  );
  expose.method(
    VehicleType,
    "setNumberPlate",
    {
      description: "Sets the text on its plate. A game shows it once the vehicle next streams in.",
      pawn: "SetVehicleNumberPlate",
      params: [["text", Type.String({ maxLength: 32 })]],
    },
    (vehicle, text) => {
      vehicle.plate = text;
      for (const viewer of vehicles.viewersOf(vehicle)) sendPlate(viewer, vehicle);
    },
  );
}

export const tuningModule = vehiclePart("vehicleTuning", "Parts, paint and plates, by script and in the mod shops.", [
  takeModShops,
  endVisits,
  exposeComponents,
  exposePaint,
  exposePlate,
]);
