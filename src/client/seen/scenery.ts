import type { Outgoing, Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import type { Wire } from "../wire.ts";
import { shownUntil } from "./roster.ts";

export type SeenActor = Outgoing<typeof packets.ActorStreamIn> & { animation?: packets.Animation };
export type SeenZone = Outgoing<typeof packets.ShowZone> & { flashColour?: number };

/** What stands in the world or on the map, apart from players, vehicles and objects. */
export class Scenery {
  readonly pickups: Map<number, Outgoing<typeof packets.CreatePickup>>;
  readonly labels: Map<number, Outgoing<typeof packets.ShowLabel>>;
  readonly mapIcons: Map<number, Outgoing<typeof packets.SetMapIcon>>;
  readonly actors: Map<number, SeenActor>;
  readonly zones: Map<number, SeenZone>;
  checkpoint: Outgoing<typeof packets.ShowCheckpoint> | undefined;
  raceCheckpoint: Outgoing<typeof packets.ShowRaceCheckpoint> | undefined;
  /** Where a script has put the camera. Empty while it follows the player. */
  camera: { position?: Vector3; lookAt?: Vector3 } = {};
  audioStream: string | undefined;
  weather = 0;
  hour = 0;
  minute = 0;
  gravity = 0;

  constructor(wire: Wire) {
    this.pickups = shownUntil(wire, "pickup", packets.CreatePickup, packets.DestroyPickup).items;
    this.labels = shownUntil(wire, "label", packets.ShowLabel, packets.HideLabel).items;
    this.mapIcons = shownUntil(wire, "slot", packets.SetMapIcon, packets.RemoveMapIcon).items;
    this.actors = seenActors(wire);
    this.zones = seenZones(wire);

    const set = wire.setterOf<Scenery>(this);
    set(packets.ShowCheckpoint, (checkpoint) => ({ checkpoint }));
    set(packets.HideCheckpoint, () => ({ checkpoint: undefined }));
    set(packets.ShowRaceCheckpoint, (raceCheckpoint) => ({ raceCheckpoint }));
    set(packets.HideRaceCheckpoint, () => ({ raceCheckpoint: undefined }));
    set(packets.SetCameraPosition, ({ position }) => ({ camera: { ...this.camera, position } }));
    set(packets.SetCameraLookAt, ({ position }) => ({ camera: { ...this.camera, lookAt: position } }));
    set(packets.InterpolateCamera, ({ isPosition, to }) => ({
      camera: { ...this.camera, [isPosition ? "position" : "lookAt"]: to },
    }));
    set(packets.CameraBehindPlayer, () => ({ camera: {} }));
    set(packets.PlayAudioStream, ({ url }) => ({ audioStream: url }));
    set(packets.StopAudioStream, () => ({ audioStream: undefined }));
    set(packets.InitGame, ({ weather, hour, gravity }) => ({ weather, hour, gravity }));
    set(packets.SetWeather, (packet) => packet);
    set(packets.SetGravity, (packet) => packet);
    set(packets.SetTime, (packet) => packet);
    set(packets.SetWorldHour, ({ hour }) => ({ hour, minute: 0 }));
    set(packets.GameModeRestart, () => ({
      checkpoint: undefined,
      raceCheckpoint: undefined,
      camera: {},
      audioStream: undefined,
    }));
  }
}

function seenActors(wire: Wire): Map<number, SeenActor> {
  const { items, change } = shownUntil<"actor", SeenActor>(
    wire,
    "actor",
    packets.ActorStreamIn,
    packets.ActorStreamOut,
  );
  change(packets.SetActorPosition, (packet) => packet);
  change(packets.SetActorAngle, (packet) => packet);
  change(packets.SetActorHealth, (packet) => packet);
  change(packets.ApplyActorAnimation, (animation) => ({ animation }));
  change(packets.ClearActorAnimations, () => ({ animation: undefined }));
  return items;
}

function seenZones(wire: Wire): Map<number, SeenZone> {
  const { items, change } = shownUntil<"zone", SeenZone>(wire, "zone", packets.ShowZone, packets.HideZone);
  change(packets.FlashZone, ({ colour }) => ({ flashColour: colour }));
  change(packets.StopZoneFlash, () => ({ flashColour: undefined }));
  return items;
}
