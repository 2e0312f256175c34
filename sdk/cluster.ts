import { on } from "./events.ts";
import { nativesOf } from "./switched-on.ts";

/** A player on some server of the cluster. */
export interface OnlinePlayer {
  /** On their server. */
  readonly id: number;
  readonly name: string;
  readonly server: string;
}

export interface ClusterChannel<Message> {
  /** Sends a message, as JSON, to every server, this one too. While Redis is away only this one hears it. */
  send(message: Message): void;
  /** Hears the channel's messages. Returns a function that unsubscribes. */
  on(handler: (message: Message, server: string) => unknown): () => void;
}

export interface Cluster {
  /** This server's name among the others. */
  readonly serverName: string;
  /** This server, then those heard from in the last 15 seconds. */
  readonly servers: string[];
  /** Who is online where. For other servers it is a moment behind. */
  readonly players: OnlinePlayer[];
  /** Whether Redis is set up and there. */
  readonly isConnected: boolean;
  /** By name, in any letter case. */
  findPlayer(name: string): OnlinePlayer | undefined;
  /** A named way for messages of one type between the servers' scripts. */
  channel<Message>(name: string): ClusterChannel<Message>;
}

const natives = (): ReturnType<typeof nativesOf> => nativesOf("cluster", "send");

/** The servers that act as one. With no Redis it all works the same, on this server alone. */
export const cluster: Cluster = {
  get serverName(): string {
    return natives().serverName;
  },
  get servers(): string[] {
    return natives().servers;
  },
  get players(): OnlinePlayer[] {
    return natives().onlinePlayers;
  },
  get isConnected(): boolean {
    return natives().isClusterConnected;
  },
  findPlayer: (name) => natives().findOnlinePlayer(name),
  channel: <Message>(name: string): ClusterChannel<Message> => ({
    send: (message) => natives().send(name, JSON.stringify(message ?? null)),
    on: (handler) =>
      on("OnClusterMessage", (channel, json, server) => void (channel === name && handler(JSON.parse(json), server))),
  }),
};
