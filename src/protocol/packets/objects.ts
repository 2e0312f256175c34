// Objects, and editing them.
import { LIMITS } from "../constants.ts";
import { attachment, material } from "../groups.ts";
import { argb, bit, f32, flag8, i32, u8, u16, u32, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { counted } from "../shapes.ts";

/** `kind` is 1 for a global object and 2 for a per-player one. */
export const ObjectSelected = rpc.incoming("ObjectSelected", 27, {
  kind: u32,
  object: u16,
  model: i32,
  position: vec3,
});

/** `response` is 0 for cancelled and 1 for saved. */
export const AttachedObjectEdited = rpc.incoming("AttachedObjectEdited", 116, {
  response: u32,
  slot: u32,
  model: i32,
  bone: u32,
  offset: vec3,
  rotation: vec3,
  scale: vec3,
  colour1: argb,
  colour2: argb,
});

/** `response` is 0 for cancelled, 1 for final and 2 for an update. */
export const ObjectEdited = rpc.incoming("ObjectEdited", 117, {
  perPlayer: bit,
  object: u16,
  response: u32,
  position: vec3,
  rotation: vec3,
});

export const BeginObjectSelect = rpc.outgoing("BeginObjectSelect", 27, {});

export const CancelEdit = rpc.outgoing("CancelEdit", 28, {});

/** Global and per-player objects share their ids. Sent again to attach the object to a vehicle or an object. */
export const CreateObject = rpc.outgoing("CreateObject", 44, {
  object: u16,
  model: i32,
  position: vec3,
  rotation: vec3,
  drawDistance: f32,
  noCameraCollision: flag8,
  attachment,
  materials: counted(u8, material, LIMITS.materialSlots),
});

export const SetObjectPosition = rpc.outgoing("SetObjectPosition", 45, { object: u16, position: vec3 });

export const SetObjectRotation = rpc.outgoing("SetObjectRotation", 46, { object: u16, rotation: vec3 });

export const DestroyObject = rpc.outgoing("DestroyObject", 47, { object: u16 });

export const AttachObjectToPlayer = rpc.outgoing("AttachObjectToPlayer", 75, {
  object: u16,
  player: u16,
  offset: vec3,
  rotation: vec3,
});

export const SetObjectMaterial = rpc.outgoing("SetObjectMaterial", 84, { object: u16, material });

export const MoveObject = rpc.outgoing("MoveObject", 99, {
  object: u16,
  from: vec3,
  to: vec3,
  speed: f32,
  toRotation: vec3,
});

export const BeginAttachedObjectEdit = rpc.outgoing("BeginAttachedObjectEdit", 116, { slot: u32 });

export const BeginObjectEdit = rpc.outgoing("BeginObjectEdit", 117, { perPlayer: bit, object: u16 });

export const StopObject = rpc.outgoing("StopObject", 122, { object: u16 });
