// Characters that stand in place.
import { animation } from "../groups.ts";
import { bit, f32, flag8, u16, u32, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { dlOnly, fixed } from "../shapes.ts";

export const ActorDamage = rpc.incoming("ActorDamage", 177, {
  unused: fixed(bit, false),
  actor: u16,
  amount: f32,
  weapon: u32,
  bodyPart: u32,
});

export const ActorStreamIn = rpc.outgoing("ActorStreamIn", 171, {
  actor: u16,
  skin: u32,
  customSkin: dlOnly(u32),
  position: vec3,
  angle: f32,
  health: f32,
  invulnerable: flag8,
});

export const ActorStreamOut = rpc.outgoing("ActorStreamOut", 172, { actor: u16 });

export const ApplyActorAnimation = rpc.outgoing("ApplyActorAnimation", 173, { actor: u16, ...animation });

export const ClearActorAnimations = rpc.outgoing("ClearActorAnimations", 174, { actor: u16 });

export const SetActorAngle = rpc.outgoing("SetActorAngle", 175, { actor: u16, angle: f32 });

export const SetActorPosition = rpc.outgoing("SetActorPosition", 176, { actor: u16, position: vec3 });

export const SetActorHealth = rpc.outgoing("SetActorHealth", 178, { actor: u16, health: f32 });
