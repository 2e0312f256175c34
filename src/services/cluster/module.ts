import { hostname } from "node:os";
import Type from "typebox";
import { UserError } from "../../core/errors.ts";
import { defineChannel } from "../../core/messaging/channel.ts";
import { kernelModule, provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { RateLimit } from "../../net/rate-limit.ts";
import { networkModule } from "../../world/gateway/module.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../../world/players/messages.ts";
import { playersModule } from "../../world/players/module.ts";
import { OnBanChange } from "../bans/bans.ts";
import { bansModule } from "../bans/module.ts";
import type { BrokerEvent, OpenBroker } from "./broker.ts";
import { Cluster, OnClusterMessage } from "./cluster.ts";
import { openRedis } from "./redis-broker.ts";

/** Provide this to join servers without Redis. */
export const brokerModule: ModuleDefinition<OpenBroker> = provide("clusterBroker", undefined as never);

const Events = defineChannel<BrokerEvent>("cluster.events", { capacity: 100_000 });

const OnlinePlayer = Type.Object({ id: Type.Integer(), name: Type.String(), server: Type.String() });

function exposeCluster(
  { expose, clock, options }: ModuleContext<{ messagesPerSecond: number }>,
  cluster: Cluster,
): void {
  const rate = new RateLimit(options.messagesPerSecond, options.messagesPerSecond);
  expose.messages(OnClusterMessage);
  expose.value(
    "internal.serverName",
    { description: "This server's name in the cluster.", type: Type.String() },
    () => cluster.name,
  );
  expose.value(
    "internal.servers",
    { description: "The cluster's servers.", type: Type.Array(Type.String()) },
    () => cluster.servers,
  );
  expose.value(
    "internal.onlinePlayers",
    { description: "Who is online.", type: Type.Array(OnlinePlayer) },
    () => cluster.players,
  );
  expose.value(
    "internal.isClusterConnected",
    { description: "Whether Redis is there.", type: Type.Boolean() },
    () => cluster.isConnected,
  );
  expose.function(
    "internal.findOnlinePlayer",
    {
      description: "Looks a name up.",
      params: [["name", Type.String()]],
      returns: Type.Union([OnlinePlayer, Type.Undefined()]),
    },
    (name) => cluster.players.find((player) => player.name.toLowerCase() === name.toLowerCase()),
  );
  expose.function(
    "internal.send",
    {
      description: "Sends a message to every server.",
      params: [
        ["channel", Type.String({ minLength: 1, maxLength: 100 })],
        ["message", Type.String({ maxLength: 65_536 })],
      ],
    },
    (channel, json) => {
      if (!rate.take(clock.now()))
        throw new Error(`over ${options.messagesPerSecond} messages a second (modules.cluster.messagesPerSecond)`);
      cluster.send(channel, json);
    },
  );
}

export const clusterModule: ModuleDefinition<Cluster> = defineModule({
  name: "cluster",
  description: "Joins servers through Redis: messages, who is online where, and bans.",
  options: Type.Object({
    url: Type.String({
      default: "",
      description: "`redis://host:port`, or `rediss://` for TLS. With none, the server stands alone.",
    }),
    serverName: Type.String({
      default: "",
      maxLength: 100,
      description: "It must differ between the servers. By default `hostname:port`.",
    }),
    prefix: Type.String({
      default: "ganton",
      minLength: 1,
      description: "Clusters with different prefixes can share a Redis.",
    }),
    messagesPerSecond: Type.Integer({
      default: 1000,
      minimum: 1,
      description: "The most that this server's scripts may send.",
    }),
  }),
  needs: { kernel: kernelModule, network: networkModule, players: playersModule, bans: bansModule },
  wants: { openBroker: brokerModule },
  setup(context): Cluster {
    const { url, prefix, serverName } = context.options;
    const { kernel, network, players, bans, openBroker } = context.needs;
    if (url !== "" && !(/^rediss?:\/\//.test(url) && URL.canParse(url)))
      throw new UserError("modules.cluster.url must be like redis://host:6379");
    const cluster = new Cluster(context, players, bans);
    const events = context.produce(Events);
    context.consume(Events, (event) => cluster.take(event));
    context.subscribe(OnBanChange, (change) => cluster.sharedBans.onChange(change));
    context.subscribe(OnPlayerConnect, () => cluster.announceSoon());
    context.subscribe(OnPlayerDisconnect, () => cluster.announceSoon());
    context.onStart(async () => {
      cluster.name = serverName || context.sample(() => `${hostname()}:${network.port?.address.port}`);
      if (kernel.door.live)
        cluster.broker = await (url ? openRedis(url, prefix, events.emit) : openBroker?.(events.emit));
    });
    context.onStop(async () => {
      cluster.announce("goodbye");
      await cluster.broker?.close();
    });
    exposeCluster(context, cluster);
    return cluster;
  },
});
