// The camera, the weather, sounds, and marks in the world and on the map.
import { abgr, bit, f32, flag8, flag32, i32, rgba, u8, u16, u32, vec2, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { str8, text32 } from "../texts.ts";

export const MapClick = rpc.incoming("MapClick", 119, { position: vec3 });

export const PickedUp = rpc.incoming("PickedUp", 131, { pickup: i32 });

export const CameraTarget = rpc.incoming("CameraTarget", 168, { object: u16, vehicle: u16, player: u16, actor: u16 });

export const PlaySound = rpc.outgoing("PlaySound", 16, { sound: u32, position: vec3 });

export const SetTime = rpc.outgoing("SetTime", 29, { hour: u8, minute: u8 });

export const ShowClock = rpc.outgoing("ShowClock", 30, { on: flag8 });

export const SetShopName = rpc.outgoing("SetShopName", 33, { name: text32 });

export const HideCheckpoint = rpc.outgoing("HideCheckpoint", 37, {});

export const ShowRaceCheckpoint = rpc.outgoing("ShowRaceCheckpoint", 38, {
  kind: u8,
  position: vec3,
  next: vec3,
  radius: f32,
});

export const HideRaceCheckpoint = rpc.outgoing("HideRaceCheckpoint", 39, {});

export const PlayAudioStream = rpc.outgoing("PlayAudioStream", 41, {
  url: str8,
  position: vec3,
  distance: f32,
  usePosition: flag8,
});

export const StopAudioStream = rpc.outgoing("StopAudioStream", 42, {});

export const RemoveBuilding = rpc.outgoing("RemoveBuilding", 43, { model: i32, position: vec3, radius: f32 });

export const SetMapIcon = rpc.outgoing("SetMapIcon", 56, {
  slot: u8,
  position: vec3,
  icon: u8,
  colour: rgba,
  style: u8,
});

export const DestroyPickup = rpc.outgoing("DestroyPickup", 63, { pickup: i32 });

export const Explosion = rpc.outgoing("Explosion", 79, { position: vec3, kind: u32, radius: f32 });

export const AttachCameraToObject = rpc.outgoing("AttachCameraToObject", 81, { object: u16 });

/** Moves the camera if `isPosition`, else the point that it looks at. */
export const InterpolateCamera = rpc.outgoing("InterpolateCamera", 82, {
  isPosition: bit,
  from: vec3,
  to: vec3,
  ms: u32,
  cut: u8,
});

export const StopZoneFlash = rpc.outgoing("StopZoneFlash", 85, { zone: u16 });

export const SetWorldHour = rpc.outgoing("SetWorldHour", 94, { hour: u8 });

export const CreatePickup = rpc.outgoing("CreatePickup", 95, { pickup: i32, model: i32, kind: i32, position: vec3 });

export const ShowCheckpoint = rpc.outgoing("ShowCheckpoint", 107, { position: vec3, radius: f32 });

export const ShowZone = rpc.outgoing("ShowZone", 108, { zone: u16, min: vec2, max: vec2, colour: abgr });

export const SetWidescreen = rpc.outgoing("SetWidescreen", 111, { on: flag8 });

export const CrimeReport = rpc.outgoing("CrimeReport", 112, {
  suspect: u16,
  inVehicle: flag32,
  vehicleModel: u32,
  vehicleColour: u32,
  crime: u32,
  position: vec3,
});

export const HideZone = rpc.outgoing("HideZone", 120, { zone: u16 });

export const FlashZone = rpc.outgoing("FlashZone", 121, { zone: u16, colour: abgr });

export const RemoveMapIcon = rpc.outgoing("RemoveMapIcon", 144, { slot: u8 });

export const SetGravity = rpc.outgoing("SetGravity", 146, { gravity: f32 });

export const SetWeather = rpc.outgoing("SetWeather", 152, { weather: u8 });

export const SetCameraPosition = rpc.outgoing("SetCameraPosition", 157, { position: vec3 });

/** `cut` is 1 to move and 2 to cut. */
export const SetCameraLookAt = rpc.outgoing("SetCameraLookAt", 158, { position: vec3, cut: u8 });

export const CameraBehindPlayer = rpc.outgoing("CameraBehindPlayer", 162, {});

/** Has the game send `CameraTarget`. */
export const SetCameraTargeting = rpc.outgoing("SetCameraTargeting", 170, { on: bit });
