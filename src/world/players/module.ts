import Type from "typebox";
import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import type { Connection } from "../../net/connection.ts";
import { decodeIncoming } from "../../protocol/decode.ts";
import { dialectOf } from "../../protocol/dialect.ts";
import { type Incoming, Join, NpcJoin } from "../../protocol/index.ts";
import { conventionsModule } from "../conventions.ts";
import { networkModule } from "../gateway/module.ts";
import { settingsModule } from "../settings.ts";
import { exposeAll, exposeNear } from "../space/collection-natives.ts";
import { motionModule } from "../space/motion.ts";
import { join } from "./join.ts";
import * as messages from "./messages.ts";
import { type Player, PlayerType } from "./player.ts";
import { Players } from "./players.ts";
import { RuleOptions } from "./view/game-rules.ts";
import { countsFor } from "./view/npc-visibility.ts";

export const playersModule: ModuleDefinition<Players> = defineModule({
  name: "players",
  description: "Joining and leaving, the way of packets to and from the modules, and who sees whom.",
  essential: true,
  options: Type.Object({
    streamRadius: Type.Number({
      default: 200,
      minimum: 10,
      maximum: 1000,
      description: "How near, in metres, players and vehicles stream in.",
    }),
    streamIntervalMs: Type.Integer({
      default: 500,
      minimum: 50,
      description: "How often a moving player's surroundings are chosen anew.",
    }),
    ...RuleOptions.properties,
  }),
  needs: {
    kernel: kernelModule,
    settings: settingsModule,
    network: networkModule,
    motion: motionModule,
    conventions: conventionsModule,
  },
  setup(context): Players {
    const { expose, publish, log } = context;
    const { kernel, settings, network } = context.needs;
    const { incoming, accepted } = kernel.packets;
    const players = new Players(context, kernel, settings, context.needs.conventions);
    const { weather, hour, lagCompensation } = players.rules;
    const browserRules = {
      weather: `${weather}`,
      worldtime: `${hour}:00`,
      lagcomp: lagCompensation === 1 ? "On" : "Off",
    };
    for (const [name, value] of Object.entries(browserRules))
      if (!network.rules.has(name)) network.rules.set(name, value);
    const playerOn = (connection: Connection): Player | undefined => connection.holder as Player | undefined;

    const receiveFromStranger = (
      connection: Connection,
      bytes: Uint8Array,
      offset: number,
      bitLength: number,
    ): void => {
      const { type, packet } = decodeIncoming(bytes, offset, bitLength, dialectOf("0.3.7", settings.encoding)) ?? {};
      if (type === NpcJoin) connection.close();
      if (type !== Join) return;
      const request = packet as Incoming<typeof Join>;
      const { ip, port } = connection.address;
      const isWelcome = (): boolean => publish(messages.OnIncomingConnection, ip, port, request.name);
      const player = join(players, connection, request, settings.encoding, isWelcome);
      if (player === undefined) return;
      connection.holder = player;
      connection.markJoined();
      log.info(`${player.name} has joined`, { player: player.id, ip, version: player.dialect.version });
      players.welcome(player);
    };

    network.serve({
      nextId: () => players.nextId,
      playerCount: () => players.humans.size,
      players: () => [...players.humans],
      npcCount: () => players.count - players.humans.size,
      onMessage(connection: Connection, bytes: Uint8Array, offset: number, bitLength: number): void {
        const player = playerOn(connection);
        if (player === undefined) {
          receiveFromStranger(connection, bytes, offset, bitLength);
          return;
        }
        const decoded = decodeIncoming(bytes, offset, bitLength, player.dialect);
        if (decoded === undefined || !(player.inGame || players.heardInRestart.has(decoded.type))) return;
        const { type, packet } = decoded;
        if (type === Join) player.kick();
        else if (incoming.passes(type, player, packet) && !player.leaving) accepted.passes(type, player, packet);
      },
      onClose(connection: Connection, reason): void {
        const player = playerOn(connection);
        if (player && !player.leaving) players.remove(player, reason);
      },
    });
    context.subscribe(messages.OnPlayerDisconnect, (player, reason) => {
      if (!player.isNpc) log.info(`${player.name} has left (${reason})`, { player: player.id, reason });
    });
    context.onClosing(() => {
      for (const player of [...players.all]) players.remove(player, "shutdown");
    });

    expose.messages(messages.OnIncomingConnection, messages.OnPlayerConnect, messages.OnPlayerDisconnect);
    expose.messages(messages.OnPlayerStateChange, messages.OnPlayerStreamIn, messages.OnPlayerStreamOut);
    const counts = (player: Player): boolean => countsFor(kernel.api.caller, player);
    exposeAll(expose, PlayerType, () => [...players.all].filter(counts), "GetPlayers");
    exposeNear(expose, PlayerType, {
      visit: (world, centre, radius, visit) =>
        players.sight.grid.visit(world, centre, radius, (player) => counts(player) && visit(player)),
    });
    return players;
  },
});
