// What objects, player objects and the streamer plugin's objects have in common.

import type { Entity } from "../../../../core/entities/entity.ts";
import { ALIGNMENTS, type ObjectMaterial, SIZES } from "../../../../world/objects/materials.ts";
import type { WorldObject } from "../../../../world/objects/world-object.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { NO_ID } from "../../adapters/ids.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import {
  bool,
  clamped,
  float,
  INVALID,
  int,
  mapped,
  maybe,
  optional,
  type Param,
  text,
  vector,
} from "../../adapters/params.ts";
import type { Sdk } from "../../adapters/sdk.ts";
import { place } from "./place.ts";

type Put<Value> = (...values: Value[]) => unknown;
type TextMaterial = Extract<ObjectMaterial, { text: string }>;

const LONGEST_NAME = 31;
const LONGEST_TEXT = 2047;
/** As an angle of `MoveObject`: leave it as it is. */
const KEEP_ANGLE = -1000;

/** Materials' colours have alpha first. */
export const argb: Param<number> = mapped(int, (cell) => ((cell << 8) | (cell >>> 24)) >>> 0);
export const argbOf = (colour: number): number => (colour >>> 8) | (colour << 24);
export const drawDistance: Param<number> = mapped(optional(float, 0), (metres) => Math.max(0, metres));

const name = mapped(text, (value) => value.slice(0, LONGEST_NAME));
const TEXT_LOOK = [clamped(10, SIZES.length * 10), name, clamped(1, 255), bool, argb, argb, int] as const;

/** The seven arguments that end `SetObjectMaterialText`. */
export const textLook: Param<Omit<TextMaterial, "slot" | "text">> = {
  cells: TEXT_LOOK.length,
  read(call, at) {
    const values = TEXT_LOOK.map((each, index) => each.read(call, at + index));
    if (values.includes(INVALID)) return INVALID;
    type Values = [number, string, number, boolean, number, number, number];
    const [size, font, fontSize, bold, colour, backgroundColour, align] = values as Values;
    const alignment = ALIGNMENTS[align] ?? "left";
    return { size: SIZES[Math.round(size / 10) - 1], font, fontSize, bold, colour, backgroundColour, alignment };
  },
};

export const materialText = (value: string): string => value.slice(0, LONGEST_TEXT);

export const materialIn = ({ materials }: WorldObject, slot: number): ObjectMaterial | undefined =>
  materials.find((material) => material.slot === slot);

export function readTexture(
  object: WorldObject,
  slot: number,
  ...[putModel, putTxd, putTexture, putColour]: [Put<number>, Put<string>, Put<string>, Put<number>]
): boolean {
  const material = materialIn(object, slot);
  if (material === undefined || "text" in material) return false;
  putModel(material.model);
  putTxd(material.txd);
  putTexture(material.texture);
  putColour(argbOf(material.colour));
  return true;
}

export function readText(
  object: WorldObject,
  slot: number,
  ...[putText, putSize, putFont, putRest]: [Put<string>, Put<number>, Put<string>, Put<number>]
): boolean {
  const material = materialIn(object, slot);
  if (material === undefined || !("text" in material)) return false;
  const { text, size, font, fontSize, bold, colour, backgroundColour, alignment } = material;
  putText(text);
  putSize((SIZES.indexOf(size) + 1) * 10);
  putFont(font);
  putRest(fontSize, Number(bold), argbOf(colour), argbOf(backgroundColour), ALIGNMENTS.indexOf(alignment));
  return true;
}

/** The SDK's `setPosition` and `setRotation` end a move, and in Pawn it goes on. */
export function keepingMove(sdk: Sdk, object: WorldObject, change: () => void): void {
  const { move } = object;
  change();
  if (move === undefined) return;
  const rotation = move.to.rotation === move.from.rotation ? undefined : move.to.rotation;
  sdk.worldObject.moveTo(object, move.to.position, { speed: move.speed, rotation });
}

/** With no carrier it goes back to where it was. */
export function attachObject(
  sdk: Sdk,
  object: WorldObject,
  carrier: Entity | undefined,
  options: { offset?: Vector3; rotation?: Vector3; syncRotation?: boolean },
): void {
  if (carrier) sdk.worldObject.attachTo(object, carrier, options);
  else if (object.attachment) {
    const { eulerRotation } = object;
    sdk.worldObject.setPosition(object, object.place);
    sdk.worldObject.setRotation(object, eulerRotation);
  }
}

export function moveObject(sdk: Sdk, object: WorldObject, target: Vector3, speed: number, angles?: Vector3): number {
  const now = object.rotation;
  const angleOf = (axis: keyof Vector3): number => (angles && angles[axis] !== KEEP_ANGLE ? angles[axis] : now[axis]);
  const turns = angles !== undefined && Object.values(angles).some((angle) => angle !== KEEP_ANGLE);
  const rotation = turns ? { x: angleOf("x"), y: angleOf("y"), z: angleOf("z") } : undefined;
  sdk.worldObject.moveTo(object, target, { speed, rotation });
  return Math.min(object.move?.durationMs ?? 0, 2 ** 31 - 1);
}

export interface ObjectFamily {
  /** What stands for `Object` in the natives' names. */
  readonly word: "Object" | "PlayerObject" | "DynamicObject";
  readonly self: Param<WorldObject>;
  /** For the natives that only read. */
  readonly seen: Param<WorldObject>;
  /** The object that an id means as a carrier of `object`. */
  carrierOf(object: WorldObject, id: number): WorldObject | undefined;
}

export function declareObjectActions(context: PawnContext, { word, self, seen, carrierOf }: ObjectFamily): void {
  const { native, sdk, player, vehicle } = context;
  const { worldObject } = sdk;
  native(`Destroy${word}`, [self], worldObject.destroy);
  native(`IsValid${word}`, [self], () => true);
  native(`Get${word}Pos`, [seen, out.vector], (object, put) => put(object.position));
  native(`Get${word}Rot`, [seen, out.vector], (object, put) => put(object.rotation));
  native(`Set${word}Pos`, [self, place], (object, position) =>
    keepingMove(sdk, object, () => worldObject.setPosition(object, position)),
  );
  native(`Set${word}Rot`, [self, vector], (object, rotation) =>
    keepingMove(sdk, object, () => worldObject.setRotation(object, rotation)),
  );
  native(`Move${word}`, [self, place, float, optional(vector, undefined)], (object, target, speed, angles) =>
    speed === 0 ? 0 : moveObject(sdk, object, target, speed, angles),
  );
  native(`Stop${word}`, [self], (object) => {
    const wasMoving = object.move !== undefined;
    worldObject.stop(object);
    return wasMoving || word !== "DynamicObject";
  });
  native(`Is${word}Moving`, [seen], (object) => object.move !== undefined);
  const noCollision = [`Set${word}NoCameraCollision`, `Set${word}NoCameraCol`];
  native(noCollision.slice(word === "DynamicObject" ? 1 : 0), [self], (object) =>
    worldObject.setCameraCollision(object, false),
  );
  for (const [kind, carrier] of [
    ["Player", player],
    ["Vehicle", vehicle],
  ] as const) {
    native(`Attach${word}To${kind}`, [self, maybe<Entity>(carrier), vector, vector], (object, to, offset, rotation) =>
      attachObject(sdk, object, to, { offset, rotation }),
    );
  }
  native(
    `Attach${word}ToObject`,
    [self, int, vector, vector, optional(bool, true)],
    (object, id, offset, rotation, syncRotation) =>
      attachObject(sdk, object, carrierOf(object, id), { offset, rotation, syncRotation }),
  );
  native(
    `Set${word}Material`,
    [self, int, int, name, name, optional(argb, 0)],
    (object, slot, model, txd, texture, colour) =>
      worldObject.setMaterial(object, { slot, model: model === NO_ID ? -1 : model, txd, texture, colour }),
  );
}
