// A game spawns its player before it tells the server, so the ground at a spawn point must be there beforehand.
import { Priority } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { SPAWN_OUTCOMES } from "../../protocol/constants.ts";
import { ClassReply, SetSpawnInfo, SetSpectating, SpawnReply } from "../../protocol/index.ts";
import type { Classes } from "../players/character/classes.ts";
import { OnPlayerStateChange } from "../players/messages.ts";
import type { Player } from "../players/player.ts";
import type { Streamer } from "../streaming/streamer.ts";

export function sendSpawnGroundAhead(
  { onOutgoing, subscribe }: ModuleContext,
  streamer: Streamer,
  classes: Classes,
): void {
  const expectSpawn = (player: Player): void => {
    const position = classes.spawner.infoOf(player)?.position;
    if (position === undefined || streamer.viewerOf(player).forecast?.position === position) return;
    streamer.forecast(player, { position, untilMs: Number.POSITIVE_INFINITY });
  };
  const expectIfOut = (player: Player): void => {
    if (!player.isSpawned && !player.spectating) expectSpawn(player);
  };
  const sendBeforeOrder = (player: Player): void => {
    expectSpawn(player);
    const ground = streamer.layers.filter((layer) => layer.kind.isGround && !layer.viewOf(player).limits.paused);
    const viewer = streamer.viewerOf(player);
    viewer.budget = streamer.sendNow(player, ground, viewer.budget);
  };

  onOutgoing(ClassReply, expectIfOut, Priority.Low);
  onOutgoing(SetSpawnInfo, expectIfOut, Priority.Low);
  onOutgoing(SetSpectating, (player, { on }) => void (on || sendBeforeOrder(player)), Priority.Low);
  onOutgoing(
    SpawnReply,
    (player, { outcome }) => void (outcome === SPAWN_OUTCOMES.refused || sendBeforeOrder(player)),
    Priority.Low,
  );
  subscribe(OnPlayerStateChange, (player, state) => {
    if (state === "wasted") expectSpawn(player);
    else if (state === "spawned" || player.spectating) streamer.forecast(player, undefined);
  });
}
