import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import type { InitGame } from "../../protocol/index.ts";
import type { Outgoing } from "../../protocol/packet-type.ts";
import { PlayerState, PlayerType } from "./player.ts";

const ConnectReason = Type.Enum(["join", "reload", "restart"], {
  title: "ConnectReason",
  description: "`reload`: the player was here when this script was loaded. `restart`: the gamemode has changed.",
});

const DisconnectReason = Type.Enum(["timeout", "quit", "kicked", "shutdown", "reload", "restart"], {
  title: "DisconnectReason",
  description: "With `reload` and `restart` the player stays, and it is this script or the gamemode that goes.",
});

export const OnIncomingConnection = defineMessage({
  name: "OnIncomingConnection",
  description: "A client has finished the handshake and asks to join. `false` turns it away.",
  pawn: "OnIncomingConnection",
  params: [
    ["ip", Type.String()],
    ["port", Type.Integer()],
    ["name", Type.String()],
  ],
});

export const OnPlayerConnect = defineMessage({
  name: "OnPlayerConnect",
  description: "A player has joined, or was here already when the script started.",
  pawn: ["OnPlayerConnect", "OnScriptLoadPlayer"],
  params: [
    ["player", PlayerType],
    ["reason", ConnectReason],
  ],
  result: "none",
});

export const OnPlayerDisconnect = defineMessage({
  name: "OnPlayerDisconnect",
  description: "A player is leaving. It comes once for each `OnPlayerConnect`, and the player can still be read in it.",
  pawn: ["OnPlayerDisconnect", "OnScriptUnloadPlayer"],
  params: [
    ["player", PlayerType],
    ["reason", DisconnectReason],
  ],
  result: "none",
});

export const OnPlayerStateChange = defineMessage({
  name: "OnPlayerStateChange",
  description: "A player has spawned, died, got into or out of a vehicle, or begun to spectate.",
  pawn: "OnPlayerStateChange",
  params: [
    ["player", PlayerType],
    ["newState", PlayerState],
    ["oldState", PlayerState],
  ],
  result: "none",
});

export const OnPlayerStreamIn = defineMessage({
  name: "OnPlayerStreamIn",
  description: "`viewer`'s game has been given a body for `player`.",
  pawn: "OnPlayerStreamIn",
  params: [
    ["player", PlayerType],
    ["viewer", PlayerType],
  ],
  result: "none",
});

export const OnPlayerStreamOut = defineMessage({
  name: "OnPlayerStreamOut",
  description: "`viewer`'s game no longer has a body for `player`.",
  pawn: "OnPlayerStreamOut",
  params: [
    ["player", PlayerType],
    ["viewer", PlayerType],
  ],
  result: "none",
});

// The rest are for modules only.

export const OnGameSetUp = defineMessage({
  name: "OnGameSetUp",
  description: "InitGame is about to be sent. A module fills in its part.",
  params: [
    ["player", PlayerType],
    ["packet", Type.Unsafe<Outgoing<typeof InitGame>>({})],
  ],
  result: "none",
});

export const OnGameReady = defineMessage({
  name: "OnGameReady",
  description: "A player's game has been set up, after a join or a restart, and can be sent what the others have.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnGameRestart = defineMessage({
  name: "OnGameRestart",
  description:
    "A player's game is restarting, and forgets all that it was sent. Modules forget it too, without a word.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnGamesRestarting = defineMessage({
  name: "OnGamesRestarting",
  description:
    "The gamemode has ended, and every game is about to restart. NPCs have none, and get no `OnGameRestart`.",
  result: "none",
});

export const OnViewDue = defineMessage({
  name: "OnViewDue",
  description: "It is time to choose anew what a player has streamed in.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnPlayerTeleported = defineMessage({
  name: "OnPlayerTeleported",
  description: "A player has been ordered elsewhere. Their `position` is the destination already.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnTeleportDue = defineMessage({
  name: "OnTeleportDue",
  description: "A player is about to be ordered elsewhere on foot.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnSpawnOrdered = defineMessage({
  name: "OnSpawnOrdered",
  description: "A player has been ordered to spawn. Any order from here on reaches their game after it has.",
  params: [["player", PlayerType]],
  result: "none",
});

export const OnLifeBegun = defineMessage({
  name: "OnLifeBegun",
  description: "A player's game has reported a spawn, of which scripts have yet to hear.",
  params: [
    ["player", PlayerType],
    ["wasOrdered", Type.Boolean()],
  ],
  result: "none",
});
