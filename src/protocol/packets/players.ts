// Who is playing, and how they look to each other.
import { LIMITS } from "../constants.ts";
import { animation } from "../groups.ts";
import { struct } from "../layout.ts";
import { abgr, f32, flag8, i32, rgba, u8, u16, u32, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { array, byVersion, dlOnly, fixed, optional, untilEnd } from "../shapes.ts";
import { str8 } from "../texts.ts";

export const ClickPlayer = rpc.incoming("ClickPlayer", 23, { player: u16, source: u8 });

export const RequestScores = rpc.incoming("RequestScores", 155, {});

export const SetName = rpc.outgoing("SetName", 11, { player: u16, name: str8, success: fixed(u8, 1) });

export const PlayerStreamIn = rpc.outgoing("PlayerStreamIn", 32, {
  player: u16,
  team: u8,
  skin: u32,
  customSkin: dlOnly(u32),
  position: vec3,
  angle: f32,
  colour: rgba,
  fightStyle: u8,
  skills: array(u16, 11, LIMITS.skillMax),
});

export const SetSkill = rpc.outgoing("SetSkill", 34, { player: u16, skill: u32, level: u16 });

/** Victim 1000 adds an empty line. */
export const KillFeed = rpc.outgoing("KillFeed", 55, { killer: u16, victim: u16, reason: u8 });

export const ChatBubble = rpc.outgoing("ChatBubble", 59, {
  player: u16,
  colour: rgba,
  distance: f32,
  ms: u32,
  text: str8,
});

export const SetTeam = rpc.outgoing("SetTeam", 69, { player: u16, team: u8 });

export const SetColour = rpc.outgoing("SetColour", 72, { player: u16, colour: rgba });

export const ShowNameTag = rpc.outgoing("ShowNameTag", 80, { player: u16, show: flag8 });

export const ApplyAnimation = rpc.outgoing("ApplyAnimation", 86, { player: u16, ...animation });

export const ClearAnimations = rpc.outgoing("ClearAnimations", 87, { player: u16 });

export const SetFightStyle = rpc.outgoing("SetFightStyle", 89, { player: u16, style: u8 });

/** With no `object`, it empties the slot. */
export const SetAttachedObject = rpc.outgoing("SetAttachedObject", 113, {
  player: u16,
  slot: u32,
  object: optional(
    struct({ model: i32, bone: u32, offset: vec3, rotation: vec3, scale: vec3, colour1: abgr, colour2: abgr }),
  ),
});

export const PlayerJoined = rpc.outgoing("PlayerJoined", 137, { player: u16, colour: rgba, isNpc: flag8, name: str8 });

/** `reason` is 0 for a time-out, 1 for a quit and 2 for a kick or ban. */
export const PlayerLeft = rpc.outgoing("PlayerLeft", 138, { player: u16, reason: u8 });

export const SetSkin = rpc.outgoing("SetSkin", 153, {
  player: byVersion(u32, u16),
  skin: u32,
  customSkin: dlOnly(u32),
});

export const Scores = rpc.outgoing("Scores", 155, { scores: untilEnd(struct({ player: u16, score: i32, ping: u32 })) });

export const PlayerStreamOut = rpc.outgoing("PlayerStreamOut", 163, { player: u16 });

export const PlayerDied = rpc.outgoing("PlayerDied", 166, { player: u16 });
