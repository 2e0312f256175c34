import Type from "typebox";
import { Priority } from "../../../core/messaging/subscribers.ts";
import * as packets from "../../../protocol/index.ts";
import { ORIGIN } from "../../space/geometry.ts";
import { orNothing, Position, Vector3 } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnSpawnOrdered } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import { type Player, PlayerType } from "../player.ts";
import { DurationMs, On } from "../values.ts";

const CUTS = { move: 1, cut: 2 } as const;
const WEAPON_STATES = ["empty", "lastBullet", "loaded", "reloading"] as const;
const Transition = Type.Enum(["cut", "move"], {
  title: "CameraTransition",
  default: "cut",
  description: "Whether the camera jumps or glides.",
});

/** The orders that a camera stands under, each as the way to give it again. */
type Shot = { position?: () => void; lookAt?: () => void };

/** A game moves its camera as it begins to spectate, over the orders of the same moment. They are given once more. */
function keepShots(context: PartContext): (player: Player, part: keyof Shot | "behind", send: () => void) => void {
  const { subscribe, onOutgoing, onAccepted } = context;
  const cameras = gameData(context, () => ({ shot: {} as Shot, isOverridden: false }));
  const free = (player: Player): void => {
    cameras.of(player).shot = {};
  };
  subscribe(OnSpawnOrdered, free);
  subscribe(OnLifeBegun, (player, wasOrdered) => wasOrdered || free(player));
  onOutgoing(packets.SetSpectating, (player, { on }) => {
    cameras.of(player).isOverridden = on;
  });
  onAccepted(
    packets.SpectatorSync,
    (player) => {
      const camera = cameras.of(player);
      if (!camera.isOverridden) return;
      camera.isOverridden = false;
      if (player.watched) return;
      camera.shot.position?.();
      camera.shot.lookAt?.();
      // A spectator's position is their camera's, and this report has the wrong one.
      if (camera.shot.position) player.noteOrder("position");
    },
    Priority.High,
  );
  return (player, part, send) => {
    if (part === "behind") free(player);
    else cameras.of(player).shot[part] = send;
    send();
  };
}

function exposeOrders(context: PartContext): void {
  const { order } = context;
  const direct = keepShots(context);
  order(
    "setCameraPosition",
    "SetPlayerCameraPos",
    "Fixes their camera at a point.",
    [["position", Position]],
    (player, position) => direct(player, "position", () => player.send(packets.SetCameraPosition, { position })),
  );
  order(
    "setCameraLookAt",
    "SetPlayerCameraLookAt",
    "Turns a fixed camera to a point.",
    [
      ["position", Position],
      ["transition", Transition],
    ],
    (player, position, transition) =>
      direct(player, "lookAt", () => player.send(packets.SetCameraLookAt, { position, cut: CUTS[transition] })),
  );
  order("setCameraBehind", "SetCameraBehindPlayer", "Gives the camera back to the player.", [], (player) =>
    direct(player, "behind", () => player.send(packets.CameraBehindPlayer, {})),
  );
  const Glide = Type.Object(
    { from: Position, to: Position, durationMs: DurationMs, transition: Transition },
    { title: "CameraGlide" },
  );
  const glide =
    (isPosition: boolean) =>
    (player: Player, { from, to, durationMs, transition }: Type.Static<typeof Glide>): void =>
      direct(player, isPosition ? "position" : "lookAt", () =>
        player.send(packets.InterpolateCamera, { isPosition, from, to, ms: durationMs, cut: CUTS[transition] }),
      );
  order(
    "interpolateCameraPosition",
    "InterpolateCameraPos",
    "Moves their camera along a line.",
    [["glide", Glide]],
    glide(true),
  );
  order(
    "interpolateCameraLookAt",
    "InterpolateCameraLookAt",
    "Moves the point that their camera looks at along a line.",
    [["glide", Glide]],
    glide(false),
  );
}

function exposeAim({ getter, onAccepted, playerData }: PartContext): void {
  const aims = playerData((): { last: packets.Incoming<typeof packets.AimSync> } => ({
    last: {
      cameraMode: 4,
      cameraFront: { x: 0, y: 1, z: 0 },
      cameraPosition: ORIGIN,
      aimZ: 0,
      weaponState: 0,
      zoom: 63,
      aspect: 85,
    },
  }));
  onAccepted(packets.AimSync, (player, packet) => {
    aims.of(player).last = packet;
  });
  const aimOf = (player: Player): packets.Incoming<typeof packets.AimSync> => aims.of(player).last;
  getter(
    "cameraPosition",
    "GetPlayerCameraPos",
    "Where their camera is. Unless they aim, it is reported about once a second.",
    Vector3,
    (player) => aimOf(player).cameraPosition,
  );
  getter(
    "cameraFront",
    "GetPlayerCameraFrontVector",
    "The way that their camera looks, one metre long.",
    Vector3,
    (player) => aimOf(player).cameraFront,
  );
  getter(
    "cameraMode",
    "GetPlayerCameraMode",
    "The game's number for the kind of view: 4 follows on foot, 18 in a vehicle, 53 aims.",
    Type.Integer(),
    (player) => aimOf(player).cameraMode,
  );
  getter(
    "cameraZoom",
    "GetPlayerCameraZoom",
    "The field of view in degrees, from 35 to 70.",
    Type.Number(),
    (player) => 35 + (35 * aimOf(player).zoom) / 63,
  );
  getter(
    "cameraAspectRatio",
    "GetPlayerCameraAspectRatio",
    "Width over height.",
    Type.Number(),
    (player) => 1 + aimOf(player).aspect / 255,
  );
  getter("aimZ", "GetPlayerZAim", "How far down they aim, in radians.", Type.Number(), (player) => aimOf(player).aimZ);
  getter(
    "weaponState",
    "GetPlayerWeaponState",
    "The state of the gun in their hand.",
    Type.Enum(WEAPON_STATES, { title: "WeaponState" }),
    (player) => WEAPON_STATES[aimOf(player).weaponState],
  );
}

function exposeTargeting(context: PartContext): void {
  const { getter, order, onIncoming, onAccepted, players } = context;
  const targeting = gameData(context, () => ({ on: false, target: undefined as Player | undefined }));
  onIncoming(packets.CameraTarget, (player) => targeting.of(player).on);
  onAccepted(packets.CameraTarget, (player, packet) => {
    targeting.of(player).target = players.seenById(player, packet.player);
  });
  order(
    "setCameraTargeting",
    "EnablePlayerCameraTarget",
    "Has their game report what they look at.",
    [On],
    (player, on) => {
      Object.assign(targeting.of(player), { on, target: undefined });
      player.send(packets.SetCameraTargeting, { on });
    },
  );
  getter(
    "hasCameraTargeting",
    "IsPlayerCameraTargetEnabled",
    "Whether their game reports what they look at.",
    Type.Boolean(),
    (player) => targeting.of(player).on,
  );
  getter(
    "cameraTargetPlayer",
    "GetPlayerCameraTargetPlayer",
    "The player whom they look at, while camera targeting is on.",
    orNothing(PlayerType),
    (player) => {
      const { target } = targeting.of(player);
      return target?.exists ? target : undefined;
    },
  );
}

export const cameraModule = playerPart("camera", "Moves players' cameras, and keeps what they report of them.", [
  exposeOrders,
  exposeAim,
  exposeTargeting,
]);
