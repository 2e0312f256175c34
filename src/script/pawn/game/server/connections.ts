// Players' connections: addresses, clients, statistics, kicks and bans.
import { bansModule } from "../../../../services/bans/module.ts";
import { OnClientCheckResponse } from "../../../../world/players/identity.ts";
import { OnIncomingConnection } from "../../../../world/players/messages.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { colour, int, mapped, text } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { cellOfFloat } from "../../machine/memory.ts";

/** RakNet's state of a connection that is up. */
const CONNECTED = 8;

const report = (figures: Readonly<Record<string, number | string>>): string =>
  Object.entries(figures)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join("");

function declareClients({ native, callback, kernel, sdk, player }: PawnContext): void {
  const players = kernel.get(playersModule);
  native("Kick", [player], sdk.player.kick);
  native("GetPlayerIp", [player, out.text], (self, put) => put(sdk.player.ip(self)), { failure: -1 });
  native("GetPlayerRawIp", [player], (self) => Buffer.from(sdk.player.ip(self).split(".").map(Number)).readInt32LE());
  native("NetStats_GetIpPort", [player, out.text], (self, put) =>
    put(`${sdk.player.ip(self)}:${sdk.player.port(self)}`),
  );
  native("GetPlayerPing", [player], sdk.player.pingMs, { failure: -1 });
  native("GetPlayerVersion", [player, out.text], (self, put) => put(sdk.player.version(self)));
  native(["GPCI", "gpci"], [player, out.text], (self, put) => put(sdk.player.serial(self)));
  native("IsPlayerUsingOfficialClient", [player], sdk.player.claimsOfficialClient);
  native("IsPlayerUsingOmp", [], () => false, { inert: "the extensions of open.mp's own client are not spoken" });
  native("SendClientCheck", [player, int, colour, int, int], (self, kind, address, offset, count) =>
    sdk.player.sendClientCheck(self, { kind, address, offset, count }),
  );
  callback("OnClientCheckResponse", Order.all, OnClientCheckResponse, ({ id }, ...answer) => [id, ...answer]);
  callback("OnIncomingConnection", Order.untilTakenThenGamemode, OnIncomingConnection, (ip, port) => [
    players.nextId ?? NO_ID,
    ip,
    port,
  ]);
}

function declareStatistics({ native, module, sdk, player }: PawnContext): void {
  const stats = mapped(player, sdk.player.networkStats);
  native("NetStats_GetConnectedTime", [stats], ({ connectedMs }) => connectedMs);
  native("NetStats_MessagesReceived", [stats], ({ messagesReceived }) => messagesReceived);
  native("NetStats_BytesReceived", [stats], ({ bytesReceived }) => bytesReceived);
  native("NetStats_MessagesSent", [stats], ({ messagesSent }) => messagesSent);
  native("NetStats_BytesSent", [stats], ({ bytesSent }) => bytesSent);
  native("NetStats_PacketLossPercent", [stats], ({ lossPercent }) => cellOfFloat(lossPercent));
  native("NetStats_ConnectionStatus", [player], () => CONNECTED);
  const rates = module.playerData(() => ({ atMs: 0, count: 0, perSecond: 0 }));
  native("NetStats_MessagesRecvPerSecond", [player], (self) => {
    const { connectedMs: atMs, messagesReceived: count } = sdk.player.networkStats(self);
    const last = rates.of(self);
    if (atMs - last.atMs >= 1000)
      Object.assign(last, { atMs, count, perSecond: (1000 * (count - last.count)) / (atMs - last.atMs) });
    return last.perSecond;
  });
  // Includes cut these texts apart by their labels.
  native("GetPlayerNetworkStats", [stats, out.text], (now, put) =>
    put(
      report({
        "Network Active": 1,
        "Network State": CONNECTED,
        "Messages sent": now.messagesSent,
        "Bytes sent": now.bytesSent,
        Packetloss: `${now.lossPercent.toFixed(1)}%`,
        "Messages received": now.messagesReceived,
        "Bytes received": now.bytesReceived,
      }),
    ),
  );
  native("GetNetworkStats", [out.text], (put) => {
    const now = sdk.server.networkStats();
    return put(
      report({
        "Messages sent": now.datagramsOut,
        "Bytes sent": now.bytesOut,
        "Messages resent": now.resends,
        "Messages received": now.datagramsIn,
        "Bytes received": now.bytesIn,
      }),
    );
  });
}

function declareBans({ native, sdk, player }: PawnContext): void {
  native("Ban", [player], (self) => sdk.player.ban(self));
  native("BanEx", [player, formatted()], (self, reason) => sdk.player.ban(self, { reason }));
  native("BlockIpAddress", [text, int], (address, durationMs) =>
    sdk.server.ban(address, durationMs > 0 ? { durationMs } : {}),
  );
  native("UnBlockIpAddress", [text], sdk.server.unban);
  native("IsBanned", [text], (address) => sdk.server.findBan(address) !== undefined);
  native("ClearBanList", [], sdk.server.clearBans);
}

export const connections = defineLibrary("game", (context) => {
  declareClients(context);
  declareStatistics(context);
  if (context.kernel.has(bansModule.name)) declareBans(context);
});
