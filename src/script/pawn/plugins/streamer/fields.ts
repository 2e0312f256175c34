// What each `E_STREAMER_` name that holds one number means in the world.
import type { Entity } from "../../../../core/entities/entity.ts";
import { Actor } from "../../../../world/actors/actor.ts";
import { Area } from "../../../../world/areas/area.ts";
import { areasModule } from "../../../../world/areas/module.ts";
import { Checkpoint, RACE_KINDS, RaceCheckpoint } from "../../../../world/markers/checkpoint.ts";
import { TextLabel } from "../../../../world/markers/labels.ts";
import { ICON_STYLES, MapIcon } from "../../../../world/markers/map-icons.ts";
import { Pickup } from "../../../../world/markers/pickups.ts";
import { WorldObject } from "../../../../world/objects/world-object.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { Player } from "../../../../world/players/player.ts";
import type { Attachment } from "../../../../world/space/carrying.ts";
import { ORIGIN } from "../../../../world/space/geometry.ts";
import { Streamed } from "../../../../world/streaming/streamed.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { vehiclesModule } from "../../../../world/vehicles/module.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { iconStyleOf, safeIconOf } from "../../game/scenery/markers.ts";
import { attachObject, keepingMove, moveObject } from "../../game/scenery/object-actions.ts";
import type { DataName } from "./data-names.ts";
import { type Item, ItemType, itemsOf } from "./items.ts";
import { centreOf, type Figure, outlineOf, shapeOf, withOutline } from "./outline.ts";

type Class<Of> = abstract new (...args: never[]) => Of;

export interface Field {
  readonly of: Class<Item>;
  /** Undefined where this item has no such value. */
  get(item: Item): number | undefined;
  /** False where it cannot take one. */
  set?(item: Item, value: number): unknown;
}

type Get<Of, Value> = (item: Of) => Value | undefined;
type Put<Of, Value> = (item: Of, value: Value) => unknown;

/** The fields of each name. The first whose class an item has is the one. */
export class Fields {
  private readonly byName = new Map<string, Field[]>();

  add<Of extends Item>(name: DataName, of: Class<Of>, get: Get<Of, number>, set?: Put<Of, number>): void {
    this.byName.set(name, [...(this.byName.get(name) ?? []), { of, get, set } as Field]);
  }

  /** The three whose names end in X, Y and Z. */
  addVector<Of extends Item>(start: string, of: Class<Of>, get: Get<Of, Vector3>, set?: Put<Of, Vector3>): void {
    for (const axis of ["x", "y", "z"] as const) {
      const setOne: Put<Of, number> = (item, value) => {
        const whole = get(item);
        return whole !== undefined && set?.(item, { ...whole, [axis]: value });
      };
      this.add(`${start}${axis.toUpperCase()}` as DataName, of, (item) => get(item)?.[axis], set && setOne);
    }
  }

  find(name: DataName, item: Item): Field | undefined {
    return this.byName.get(name)?.find(({ of }) => item instanceof of);
  }
}

function addAttachments(fields: Fields, { sdk, kernel, shared }: PawnContext): void {
  const objects = shared(itemsOf).table(ItemType.object);
  const attach = (item: Item, carrier: Entity | undefined, changes: Partial<Attachment> = {}): void => {
    const {
      offset = item instanceof TextLabel ? item.place : ORIGIN,
      rotation,
      syncRotation,
    } = { ...item.attachment, ...changes };
    if (item instanceof WorldObject) attachObject(sdk, item, carrier, { offset, rotation, syncRotation });
    else if (item instanceof Area && carrier) sdk.area.attachTo(item, carrier, { offset, syncRotation: false });
    else if (item instanceof Area) sdk.area.detach(item);
    else if (carrier) sdk.textLabel.attachTo(item, carrier as Player | Vehicle, { offset });
    else if (item.attachment) sdk.textLabel.setPosition(item, offset);
  };
  const change = (item: Item, changes: Partial<Attachment>): unknown =>
    item.attachment?.carrier.exists === true && attach(item, item.attachment.carrier, changes);
  const addCarrier = (
    name: DataName,
    of: Class<Item>,
    kind: Class<Entity>,
    idOf: (it: never) => number,
    none: number,
    byId: (id: number) => Entity | undefined,
  ): void =>
    fields.add(
      name,
      of,
      ({ attachment }) =>
        attachment?.carrier instanceof kind && attachment.carrier.exists ? idOf(attachment.carrier as never) : none,
      (item, id) => (byId(id) || item.attachment?.carrier instanceof kind ? attach(item, byId(id)) : true),
    );
  const ownId = ({ id }: Player | Vehicle): number => id;
  for (const of of [WorldObject, TextLabel, Area] as Class<Item>[]) {
    addCarrier("ATTACHED_PLAYER", of, Player, ownId, NO_ID, (id) => kernel.get(playersModule).byId(id));
    addCarrier("ATTACHED_VEHICLE", of, Vehicle, ownId, NO_ID, (id) => kernel.get(vehiclesModule).byId(id));
    if (of !== TextLabel)
      addCarrier(
        "ATTACHED_OBJECT",
        of,
        WorldObject,
        (it) => objects.idOf(it),
        0,
        (id) => objects.get(id),
      );
    fields.addVector(
      "ATTACH_OFFSET_",
      of,
      ({ attachment }) => attachment?.offset,
      (item, offset) => change(item, { offset }),
    );
    fields.addVector(
      "ATTACH_",
      of,
      (item) => item.attachment && (item instanceof Area ? centreOf(item) : item.position),
    );
  }
  fields.addVector(
    "ATTACH_R_",
    WorldObject,
    ({ attachment }) => attachment?.rotation,
    (item, rotation) => change(item, { rotation }),
  );
  fields.add(
    "SYNC_ROTATION",
    WorldObject,
    ({ attachment }) => Number(attachment?.syncRotation ?? false),
    (item, on) => change(item, { syncRotation: on !== 0 }),
  );
  // An attached label's place is its offset.
  fields.addVector(
    "",
    TextLabel,
    (label) => label.attachment?.offset ?? label.position,
    (label, to) => (label.attachment ? change(label, { offset: to }) : sdk.textLabel.setPosition(label, to)),
  );
}

function addObjects(fields: Fields, { sdk }: PawnContext): void {
  const { worldObject } = sdk;
  fields.add("MODEL_ID", WorldObject, ({ model }) => model, worldObject.setModel);
  fields.add("DRAW_DISTANCE", WorldObject, ({ drawDistance }) => drawDistance, worldObject.setDrawDistance);
  // An attached object keeps the place and the rotation that it goes back to.
  fields.addVector(
    "",
    WorldObject,
    (object) => object.move?.position ?? object.place,
    (object, place) =>
      object.attachment
        ? Object.assign(object, { place })
        : keepingMove(sdk, object, () => worldObject.setPosition(object, place)),
  );
  fields.addVector(
    "R_",
    WorldObject,
    (object) => object.move?.rotation ?? object.eulerRotation,
    (object, rotation) => keepingMove(sdk, object, () => worldObject.setRotation(object, rotation)),
  );
  const redirect = (
    object: WorldObject,
    { position, rotation, speed }: { position?: Vector3; rotation?: Vector3; speed?: number },
  ): unknown => {
    const { move } = object;
    return (
      move !== undefined &&
      moveObject(sdk, object, position ?? move.to.position, speed ?? move.speed, rotation ?? move.to.rotation)
    );
  };
  fields.addVector(
    "MOVE_",
    WorldObject,
    ({ move }) => move?.to.position,
    (object, position) => redirect(object, { position }),
  );
  fields.addVector(
    "MOVE_R_",
    WorldObject,
    ({ move }) => move?.to.rotation,
    (object, rotation) => redirect(object, { rotation }),
  );
  fields.add(
    "MOVE_SPEED",
    WorldObject,
    ({ move }) => move?.speed,
    (object, speed) => redirect(object, { speed }),
  );
}

function addMarkers(fields: Fields, { sdk }: PawnContext): void {
  const { actor, mapIcon, raceCheckpoint, textLabel } = sdk;
  fields.add("MODEL_ID", Pickup, ({ model }) => model, sdk.pickup.setModel);
  fields.add(
    "TYPE",
    Pickup,
    ({ kind }) => kind,
    (pickup, kind) => Object.assign(pickup, { kind }).resend(),
  );
  fields.add("SIZE", Checkpoint, ({ radius }) => radius, sdk.checkpoint.setRadius);
  fields.add(
    "TYPE",
    RaceCheckpoint,
    ({ kind }) => RACE_KINDS.indexOf(kind),
    (it, kind) => raceCheckpoint.setKind(it, RACE_KINDS[kind]),
  );
  fields.addVector("NEXT_", RaceCheckpoint, ({ next }) => next, raceCheckpoint.setNext);
  fields.add(
    "TYPE",
    MapIcon,
    ({ icon }) => icon,
    (self, icon) => mapIcon.setIcon(self, safeIconOf(icon)),
  );
  fields.add("COLOR", MapIcon, ({ colour }) => colour, mapIcon.setColour);
  fields.add(
    "STYLE",
    MapIcon,
    ({ style }) => ICON_STYLES.indexOf(style),
    (icon, style) => mapIcon.setStyle(icon, iconStyleOf(style)),
  );
  fields.add("COLOR", TextLabel, ({ colour }) => colour, textLabel.setColour);
  fields.add("DRAW_DISTANCE", TextLabel, ({ drawDistance }) => drawDistance, textLabel.setDrawDistance);
  fields.add(
    "TEST_LOS",
    TextLabel,
    (label) => Number(label.testLineOfSight),
    (label, on) => textLabel.setTestLineOfSight(label, on !== 0),
  );
  fields.add("MODEL_ID", Actor, ({ skin }) => skin, actor.setSkin);
  fields.add("HEALTH", Actor, ({ health }) => health, actor.setHealth);
  fields.add("ROTATION", Actor, ({ angle }) => angle, actor.setAngle);
  fields.add(
    "INVULNERABLE",
    Actor,
    (it) => Number(it.invulnerable),
    (it, on) => actor.setInvulnerable(it, on !== 0),
  );
}

function addAreas(fields: Fields, { kernel }: PawnContext): void {
  fields.add("TYPE", Area, (area) => outlineOf(area).kind);
  for (const name of ["X", "Y", "Z", "SIZE", "MIN_X", "MIN_Y", "MIN_Z", "MAX_X", "MAX_Y", "MAX_Z"] as Figure[]) {
    fields.add(
      name,
      Area,
      (area) => outlineOf(area).figures[name],
      (area, value) => {
        const old = outlineOf(area);
        if (old.figures[name] === undefined) return false;
        const outline = { ...old, figures: { ...old.figures, [name]: value } };
        area.shape = shapeOf(outline);
        return kernel.get(areasModule).refile(withOutline(area, outline));
      },
    );
  }
}

/** For `context.shared`. */
export function fieldsOf(context: PawnContext): Fields {
  const fields = new Fields();
  const items = context.shared(itemsOf);
  const addNote = (name: DataName, of: Class<Item>, key: "priority" | "streamDistance"): void =>
    fields.add(
      name,
      of,
      (item) => items.notesOf(item)[key],
      (item, value) => {
        if (Number.isNaN(value)) return false;
        items.notesOf(item)[key] = value;
        return items.apply(item);
      },
    );
  for (const add of [addAttachments, addObjects, addMarkers, addAreas]) add(fields, context);
  fields.addVector("", Streamed, ({ position }) => position, context.sdk.streamedEntity.setPosition);
  addNote("STREAM_DISTANCE", Streamed, "streamDistance");
  addNote("PRIORITY", Streamed, "priority");
  addNote("PRIORITY", Area, "priority");
  return fields;
}
