import Type from "typebox";
import type { Timer } from "../../core/door/timeline.ts";
import { messageOf } from "../../core/errors.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Players } from "../../world/players/players.ts";
import type { Bans } from "../bans/bans.ts";
import type { Broker, BrokerEvent } from "./broker.ts";
import { type Envelope, type Letter, type SharedBan, seal, unseal } from "./envelope.ts";
import { SharedBans } from "./shared-bans.ts";

export const OnClusterMessage = defineMessage({
  name: "OnClusterMessage",
  description:
    "A message from a server of the cluster, as JSON. `cluster.channel` is the typed way to send and hear these.",
  params: [
    ["channel", Type.String()],
    ["json", Type.String()],
    ["server", Type.String()],
  ],
  result: "none",
});

export interface OnlinePlayer {
  readonly id: number;
  readonly name: string;
  readonly server: string;
}

const HEARTBEAT_MS = 5000;
const FORGET_AFTER_MS = 3 * HEARTBEAT_MS;
const PRESENCE_DELAY_MS = 100;
const MOST_SERVERS = 256;

/** This server's place among the others. With no broker it is a cluster of one. */
export class Cluster {
  name = "";
  broker: Broker | undefined;
  isConnected = false;
  readonly sharedBans: SharedBans;
  private readonly others = new Map<string, { readonly heardMs: number; readonly players: OnlinePlayer[] }>();
  private presenceTimer: Timer | undefined;
  private isAnnouncingSoon = false;

  constructor(
    private readonly context: ModuleContext,
    private readonly ownPlayers: Players,
    bans: Bans,
  ) {
    this.sharedBans = new SharedBans(bans, context.clock, (ban) => this.shareBan(ban));
  }

  get servers(): string[] {
    return [this.name, ...this.livingOthers().keys()];
  }

  get players(): OnlinePlayer[] {
    const own = Array.from(this.ownPlayers.humans, ({ id, name }) => ({ id, name, server: this.name }));
    return [...own, ...[...this.livingOthers().values()].flatMap(({ players }) => players)];
  }

  /** This server hears it too, a moment later, with or without Redis. */
  send(channel: string, json: string): void {
    this.post({ kind: "message", channel, json });
    this.context.clock.after(1, () => this.context.publish(OnClusterMessage, channel, json, this.name));
  }

  announceSoon(delayMs: number = PRESENCE_DELAY_MS): void {
    if (!this.isConnected || (delayMs < HEARTBEAT_MS && this.isAnnouncingSoon)) return;
    this.isAnnouncingSoon = delayMs < HEARTBEAT_MS;
    this.presenceTimer?.cancel();
    this.presenceTimer = this.context.clock.after(delayMs, () => this.announce("presence"));
  }

  announce(kind: "hello" | "presence" | "goodbye"): void {
    this.post({ kind, players: Array.from(this.ownPlayers.humans, ({ id, name }) => ({ id, name })) });
    this.isAnnouncingSoon = false;
    if (kind === "goodbye") this.presenceTimer?.cancel();
    else this.announceSoon(HEARTBEAT_MS);
  }

  take(event: BrokerEvent): void {
    const { log } = this.context;
    if (event.kind === "message") {
      const envelope = this.open(event.text);
      if (envelope && envelope.from !== this.name) this.receive(envelope);
    } else if (event.kind === "down") {
      this.isConnected = false;
      log.warn(`Redis is away (${event.reason}). The game goes on, and bans are shared when it is back`);
    } else if (event.kind === "refusing") {
      log.warn(`Redis refuses commands (${event.reason}). Bans hold, and are stored there when it takes them again`);
    } else {
      this.isConnected = true;
      this.catchUp(event.stored);
      if (event.kind === "storing") return;
      this.announce("hello");
      log.info(`In the cluster as ${this.name}`);
    }
  }

  private catchUp(texts: readonly string[]): void {
    const envelopes = texts.map((text) => this.open(text));
    const stored = new Map(
      envelopes.flatMap((each) => (each?.kind === "ban" ? [[each.ban.address, each.ban] as const] : [])),
    );
    for (const ban of stored.values()) this.takeBan(ban);
    this.sharedBans.catchUp(stored);
  }

  private open(text: string): Envelope | undefined {
    const envelope = unseal(text);
    if (envelope === undefined) this.context.log.warn("Passed over something in Redis that this release cannot read");
    return envelope;
  }

  private receive(envelope: Envelope): void {
    const { from: server } = envelope;
    if (envelope.kind === "message") this.context.publish(OnClusterMessage, envelope.channel, envelope.json, server);
    else if (envelope.kind === "ban") this.takeBan(envelope.ban);
    else if (envelope.kind === "goodbye") this.others.delete(server);
    else if (this.others.has(server) || this.livingOthers().size < MOST_SERVERS) {
      const players = envelope.players.map((player) => ({ ...player, server }));
      this.others.set(server, { heardMs: this.context.clock.now(), players });
      if (envelope.kind === "hello") this.announceSoon();
    }
  }

  private takeBan(ban: SharedBan): void {
    try {
      this.sharedBans.take(ban);
    } catch (error) {
      this.context.log.warn(`A shared ban was not taken: ${messageOf(error)}`);
    }
  }

  private livingOthers(): Cluster["others"] {
    const nowMs = this.context.clock.now();
    for (const [name, { heardMs }] of this.others) if (nowMs - heardMs > FORGET_AFTER_MS) this.others.delete(name);
    return this.others;
  }

  private shareBan(ban: SharedBan): void {
    if (this.isConnected) this.broker?.store(ban.address, seal(this.name, { kind: "ban", ban }));
    this.post({ kind: "ban", ban });
  }

  private post(letter: Letter): void {
    if (this.isConnected) this.broker?.publish(seal(this.name, letter));
  }
}
