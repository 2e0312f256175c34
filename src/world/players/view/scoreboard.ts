import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import * as packets from "../../../protocol/index.ts";
import { isInWorld } from "../../space/geometry.ts";
import { Vector3 } from "../../values.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import { PlayerType } from "../player.ts";
import { Int32 } from "../values.ts";

export const OnPlayerClickPlayer = defineMessage({
  name: "OnPlayerClickPlayer",
  description: "A player has double-clicked a name on the scoreboard.",
  pawn: "OnPlayerClickPlayer",
  params: [
    ["player", PlayerType],
    ["clicked", PlayerType],
  ],
  result: "none",
});

export const OnPlayerClickMap = defineMessage({
  name: "OnPlayerClickMap",
  description: "A player has set the waypoint on the map. Far from them its height is 0: see `setPositionOnGround`.",
  pawn: "OnPlayerClickMap",
  params: [
    ["player", PlayerType],
    ["position", Vector3],
  ],
  result: "none",
});

const SCORES_INTERVAL_MS = 3000;

function exposeScores({ getter, order, onIncoming, onAccepted, playerData, clock, players }: PartContext): void {
  const requests = playerData(() => ({ nextMs: 0 }));
  onIncoming(packets.RequestScores, (player) => clock.now() >= requests.of(player).nextMs);
  onAccepted(packets.RequestScores, (player) => {
    requests.of(player).nextMs = clock.now() + SCORES_INTERVAL_MS;
    const scores = Array.from(players.all, ({ id, score, connection }) => ({
      player: id,
      score,
      ping: connection.pingMs,
    }));
    player.send(packets.Scores, { scores });
  });
  getter("score", "GetPlayerScore", "Their score.", Type.Integer(), (player) => player.score);
  order(
    "setScore",
    "SetPlayerScore",
    "Sets the score on the scoreboard and in the server browser.",
    [["score", Int32]],
    (player, score) => {
      player.score = score;
    },
  );
}

function takeClicks({ onIncoming, onAccepted, publish, expose, players }: PartContext): void {
  expose.messages(OnPlayerClickPlayer, OnPlayerClickMap);
  onAccepted(packets.ClickPlayer, (player, packet) => {
    const clicked = players.byId(packet.player);
    if (clicked) publish(OnPlayerClickPlayer, player, clicked);
  });
  onIncoming(packets.MapClick, (_player, { position }) => isInWorld(position));
  onAccepted(packets.MapClick, (player, { position }) => publish(OnPlayerClickMap, player, position));
}

export const scoreboardModule = playerPart("scoreboard", "Scores, and clicks on the scoreboard and the map.", [
  exposeScores,
  takeClicks,
]);
