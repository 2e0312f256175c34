import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { dialectOf } from "../../protocol/dialect.ts";
import * as packets from "../../protocol/index.ts";
import { ScriptSettings } from "../script-settings.ts";
import { orNothing } from "../values.ts";
import { type PartContext, playerPart } from "./part-module.ts";
import { type Player, PlayerState, PlayerType } from "./player.ts";
import { Byte } from "./values.ts";
import { countsFor } from "./view/npc-visibility.ts";

export const OnClientCheckResponse = defineMessage({
  name: "OnClientCheckResponse",
  description: "A player's game has answered `sendClientCheck`.",
  pawn: "OnClientCheckResponse",
  params: [
    ["player", PlayerType],
    ["kind", Type.Integer()],
    ["address", Type.Integer()],
    ["result", Type.Integer()],
  ],
  result: "none",
});

const NAME_RULE = "3 to 24 of A-Z, a-z, 0-9 and []()_$=@.";

function exposeNames({ getter, order, expose, caller, players }: PartContext): void {
  const ifCounted = (player: Player | undefined): Player | undefined =>
    player?.isNpc && !countsFor(caller(), player) ? undefined : player;
  const name = ["name", Type.String({ maxLength: 255 })] as const;
  getter("id", undefined, "0 to 999. Another player gets it after they leave.", Type.Integer(), (player) => player.id);
  getter("name", "GetPlayerName", "Their name.", Type.String(), (player) => player.name);
  getter("state", "GetPlayerState", "What they are doing.", PlayerState, (player) => player.state);
  getter(
    "isSpawned",
    "IsPlayerSpawned",
    "Whether they are alive and in the game.",
    Type.Boolean(),
    (player) => player.isSpawned,
  );
  order(
    "setName",
    "SetPlayerName",
    `Renames them. It throws unless the name is free, and ${NAME_RULE}`,
    [name],
    (player, newName) => {
      if (!players.isValidName(newName)) throw new Error(`name must be ${NAME_RULE}`);
      if ((players.byName(newName) ?? player) !== player) throw new Error(`the name ${newName} is taken`);
      player.name = newName;
      players.sendToAll(packets.SetName, { player: player.id, name: newName });
    },
  );
  const returns = orNothing(PlayerType);
  expose.function(
    "Player.isValidName",
    {
      description: `Whether it is ${NAME_RULE}`,
      pawn: "IsValidNickName",
      params: [name],
      returns: Type.Boolean(),
    },
    (wanted) => players.isValidName(wanted),
  );
  expose.function(
    "Player.byName",
    { description: "The player of that name, in any letter case.", params: [name], returns },
    (wanted) => ifCounted(players.byName(wanted)),
  );
  expose.function(
    "Player.byId",
    {
      description: "The player who has that id now.",
      pawn: "IsPlayerConnected",
      params: [["id", Type.Integer()]],
      returns,
    },
    (id) => ifCounted(players.byId(id)),
  );
}

function exposeNaming(context: PartContext): void {
  const { naming } = context.players;
  const settings = new ScriptSettings(context, naming);
  const Characters = Type.String({ maxLength: 1024 });
  context.expose.value(
    "server.nameCharacters",
    { description: "What a name may be made of.", pawn: "IsNickNameCharacterAllowed", type: Characters },
    () => naming.characters,
  );
  context.expose.function(
    "server.setNameCharacters",
    {
      description: "Sets what a name may be made of while this script runs, in place of the usual letters and signs.",
      pawn: "AllowNickNameCharacter",
      params: [["characters", Characters]],
    },
    (characters) => {
      if (/[%\p{Cc}]/u.test(characters)) throw new Error("a per cent sign or a control character would crash games");
      settings.set("characters", characters);
    },
  );
}

function exposeClient({ getter, order }: PartContext): void {
  const Protocol = Type.Enum(["0.3.7", "0.3DL"], { title: "ClientProtocol" });
  getter(
    "version",
    "GetPlayerVersion",
    'What their game calls itself, such as "0.3.7-R4".',
    Type.String(),
    (player) => player.identity.versionText,
  );
  getter(
    "protocol",
    undefined,
    "Which of the two protocols their game speaks.",
    Protocol,
    (player) => player.dialect.version,
  );
  getter(
    "serial",
    "GPCI",
    "A number that their game makes from its installation. It is neither unique nor proof.",
    Type.String(),
    (player) => player.identity.serial,
  );
  getter(
    "claimsOfficialClient",
    "IsPlayerUsingOfficialClient",
    "Whether their join looked like that of the game's own client.",
    Type.Boolean(),
    (player) => player.identity.extra !== undefined,
  );
  getter(
    "encoding",
    undefined,
    "The code page of their text.",
    Type.String(),
    (player) => player.dialect.codePage.name,
  );
  order(
    "setEncoding",
    undefined,
    'Sets the code page of their text, both ways, such as "windows-1251" or "gbk".',
    [["encoding", Type.String({ maxLength: 32 })]],
    (player, encoding) => {
      player.dialect = dialectOf(player.dialect.version, encoding);
    },
  );
}

function exposeConnection({ getter, expose, clock }: PartContext): void {
  const count = Type.Integer();
  const Stats = Type.Object(
    {
      connectedMs: count,
      bytesSent: count,
      bytesReceived: count,
      messagesSent: count,
      messagesReceived: count,
      queuedBytes: count,
      lossPercent: Type.Number(),
    },
    {
      title: "PlayerNetworkStats",
      description: "Sent is from the server. `lossPercent` is of the latest reliable messages.",
    },
  );
  getter("ip", ["GetPlayerIp", "GetPlayerRawIp"], "Their IPv4 address.", Type.String(), (player) => player.ip);
  getter("port", "NetStats_GetIpPort", "Their UDP port.", count, (player) => player.connection.address.port);
  getter("pingMs", "GetPlayerPing", "The time to them and back.", count, (player) => player.connection.pingMs);
  const pawn = [
    ...["GetPlayerNetworkStats", "NetStats_GetConnectedTime", "NetStats_BytesSent", "NetStats_BytesReceived"],
    ...["NetStats_MessagesSent", "NetStats_MessagesReceived", "NetStats_PacketLossPercent"],
  ];
  getter("networkStats", pawn, "The traffic of their connection.", Stats, ({ connection }) => {
    const { openedMs, bytesSent, bytesReceived, queuedBytes, loss, session } = connection;
    const messages = { messagesSent: session.outbox.messagesSent, messagesReceived: session.messagesReceived };
    return {
      connectedMs: clock.now() - openedMs,
      bytesSent,
      bytesReceived,
      ...messages,
      queuedBytes,
      lossPercent: 100 * loss,
    };
  });
  const description =
    "Disconnects the player, once what was sent to them so far has arrived. If they have left, it does nothing.";
  expose.method(PlayerType, "kick", { description, pawn: "Kick", ignoresGone: true }, (player) => player.kick());
}

function exposeClientChecks({ order, expose, onIncoming, onAccepted, publish, playerData }: PartContext): void {
  const asked = playerData(() => new Map<number, number>());
  const Check = Type.Object(
    {
      kind: Byte,
      address: Type.Integer({ minimum: 0, maximum: 2 ** 32 - 1, default: 0 }),
      offset: Type.Integer({ minimum: 0, maximum: 255, default: 0 }),
      count: Type.Integer({ minimum: 2, maximum: 256, default: 2 }),
    },
    { title: "ClientCheck", description: "`kind` 5 sums `count` bytes of the game's memory." },
  );
  order(
    "sendClientCheck",
    "SendClientCheck",
    "Asks their game about its memory. The answer raises `OnClientCheckResponse`.",
    [["check", Check]],
    (player, check) => {
      asked.of(player).set(check.kind, (asked.of(player).get(check.kind) ?? 0) + 1);
      player.send(packets.ClientCheck, check);
    },
  );
  onIncoming(packets.ClientCheckReply, (player, { kind }) => (asked.of(player).get(kind) ?? 0) > 0);
  onAccepted(packets.ClientCheckReply, (player, { kind, address, result }) => {
    asked.of(player).set(kind, (asked.of(player).get(kind) ?? 0) - 1);
    publish(OnClientCheckResponse, player, kind, address, result);
  });
  expose.messages(OnClientCheckResponse);
}

export const identityModule = playerPart("identity", "Who a player is, and their connection.", [
  exposeNames,
  exposeNaming,
  exposeClient,
  exposeConnection,
  exposeClientChecks,
]);
