import { createHmac } from "node:crypto";
import { decipher } from "./cipher.ts";
import { type CloseReason, Connection, type ConnectionHost } from "./connection.ts";
import { FlushSchedule } from "./flush-schedule.ts";
import { BURST_SECONDS, NetworkCounters, type NetworkLimits } from "./limits.ts";
import { newDatagram } from "./outbox.ts";
import type { Address, Datagram } from "./ports/port.ts";
import {
  answerQuery,
  isQuery,
  opcodeOf,
  type QuerySource,
  type RemoteCommand,
  readRemoteCommand,
  remoteReplyLine,
} from "./query.ts";
import { AddressRateLimit, RateLimit } from "./rate-limit.ts";
import { SyncQueues } from "./sync-queues.ts";
import { COOKIE_MASKS, MessageId, payloadOf, u16 } from "./wire.ts";

/** What the listener's owner does for it. */
export interface ListenerHooks {
  readonly query: QuerySource;
  /** The port that clients dial, which keys their cipher. */
  port(): number;
  random(): number;
  transmit(datagram: Uint8Array, to: Address): void;
  /** Asks for `nextDueMs` to be called once the present work is done. */
  wake(): void;
  password(): Uint8Array;
  isBanned(ip: string): boolean;
  /** The id that the next player will get, or undefined if the server is full. */
  nextId(): number | undefined;
  /** A game message. It may throw `MalformedError`. `bytes` is used again afterwards. */
  onMessage(connection: Connection, bytes: Uint8Array, offset: number, bitLength: number): void;
  /** Once for each connection. */
  onClose(connection: Connection, reason: CloseReason): void;
  onRemoteCommand(from: Address, request: RemoteCommand, reply: (line: Uint8Array) => void): void;
}

interface Origin {
  readonly byPort: Map<number, Connection>;
  /** Oldest first. */
  readonly unjoined: Set<Connection>;
}

const LARGEST_DATAGRAM_BYTES = 1500;
const TEND_INTERVAL_MS = 500;
const COOKIE_LIFE_MS = 60_000;
const BARE_REPLIES_PER_SECOND = 10;
const LIKELY_SLOTS = 2 ** 13;
const OWN_MACHINE = "127.0.0.1";

/** The server's end of the transport. It reads no clock and owns no socket. */
export class Listener implements ConnectionHost {
  readonly counters = new NetworkCounters();
  readonly connections = new Set<Connection>();
  readonly schedule: FlushSchedule;
  readonly syncs = new SyncQueues();
  readonly sharedDatagram = newDatagram();
  /** A guess by the low bits of the port, which nearly always saves the search of `origins`. */
  private readonly likely = new Array<Connection | undefined>(LIKELY_SLOTS).fill(undefined);
  private readonly origins = new Map<string, Origin>();
  private readonly unjoined = new Set<Connection>();
  private readonly plain = new Uint8Array(LARGEST_DATAGRAM_BYTES);
  private readonly cookieKey: string;
  private readonly bareReplies: AddressRateLimit;
  private readonly queries: AddressRateLimit;
  private readonly queryBytes: RateLimit;
  private tendedMs = 0;
  private messagesAtTend = 0;

  constructor(
    readonly limits: NetworkLimits,
    private readonly hooks: ListenerHooks,
  ) {
    const secret = (): number => Math.floor(hooks.random() * 2 ** 32);
    this.cookieKey = [secret(), secret(), secret(), secret()].join();
    this.schedule = new FlushSchedule(limits.maxHoldMs, hooks.wake);
    this.bareReplies = new AddressRateLimit(BARE_REPLIES_PER_SECOND, BARE_REPLIES_PER_SECOND, secret());
    this.queries = new AddressRateLimit(limits.queriesPerSecond, BURST_SECONDS * limits.queriesPerSecond, secret());
    this.queryBytes = new RateLimit(limits.queryKbPerSecond * 1024, limits.queryKbPerSecond * 1024);
  }

  receive(nowMs: number, datagram: Datagram): void {
    const { bytes, ip, port } = datagram;
    const { plain, counters } = this;
    counters.datagramsIn++;
    counters.bytesIn += bytes.length;
    if (isQuery(bytes)) {
      this.receiveQuery(nowMs, datagram);
      return;
    }
    const length = decipher(bytes, this.hooks.port(), plain);
    const connection = this.find(ip, port);
    if (length === 0) counters.malformed++;
    else if (length === 3 && plain[0] === MessageId.openRequest)
      this.receiveOpenRequest(nowMs, { ip, port }, connection);
    else if (connection !== undefined) connection.receive(nowMs, plain, length);
    else if (length !== 5 || (plain[0] !== MessageId.offlinePing && plain[0] !== MessageId.offlinePingOpen))
      counters.malformed++;
    else if (this.bareReplies.take(nowMs, ip, port))
      this.sendBare(datagram, MessageId.offlinePong, plain.subarray(1, 5));
  }

  /** When `update` is next needed. Infinity while nobody is connected. */
  nextDueMs(nowMs: number): number {
    const tendMs = this.connections.size > 0 ? this.tendedMs + TEND_INTERVAL_MS : Number.POSITIVE_INFINITY;
    return Math.min(this.schedule.nextDueMs(nowMs), tendMs);
  }

  update(nowMs: number): void {
    this.schedule.run(nowMs);
    if (nowMs < this.tendedMs + TEND_INTERVAL_MS) return;
    this.schedule.adapt((1000 * (this.counters.messagesOut - this.messagesAtTend)) / (nowMs - this.tendedMs));
    this.messagesAtTend = this.counters.messagesOut;
    this.tendedMs = nowMs;
    for (const connection of this.connections) connection.tend(nowMs);
  }

  /** Clients take this for their id until InitGame tells them. */
  nextSlot(): number {
    return this.hooks.nextId() ?? 0;
  }

  password(): Uint8Array {
    return this.hooks.password();
  }

  isFullFor({ ip }: Address): boolean {
    return this.hooks.nextId() === undefined || this.isOverAddressLimit(ip);
  }

  transmit(datagram: Uint8Array, to: Address): void {
    this.counters.datagramsOut++;
    this.counters.bytesOut += datagram.length;
    this.hooks.transmit(datagram, to);
  }

  wantsFlush(connection: Connection, afresh: boolean): void {
    this.schedule.add(connection, afresh);
  }

  onMessage(connection: Connection, bytes: Uint8Array, offset: number, bitLength: number): void {
    const { ip } = connection;
    // Either may have come about since the handshake began.
    if (connection.stage !== "joined" && (this.hooks.isBanned(ip) || this.isOverAddressLimit(ip))) connection.close();
    else this.hooks.onMessage(connection, bytes, offset, bitLength);
  }

  onJoined(connection: Connection): void {
    this.unjoined.delete(connection);
    this.origins.get(connection.address.ip)?.unjoined.delete(connection);
  }

  onEnded(connection: Connection, reason: CloseReason): void {
    const { ip, port } = connection.address;
    this.onJoined(connection);
    this.connections.delete(connection);
    this.schedule.remove(connection);
    this.likely[port % LIKELY_SLOTS] = undefined;
    const origin = this.origins.get(ip);
    origin?.byPort.delete(port);
    if (origin?.byPort.size === 0) this.origins.delete(ip);
    this.hooks.onClose(connection, reason);
  }

  private find(ip: string, port: number): Connection | undefined {
    const likely = this.likely[port % LIKELY_SLOTS];
    if (likely?.port === port && likely.ip === ip) return likely;
    const connection = this.origins.get(ip)?.byPort.get(port);
    if (connection !== undefined) this.likely[port % LIKELY_SLOTS] = connection;
    return connection;
  }

  private isOverAddressLimit(ip: string): boolean {
    const origin = this.origins.get(ip);
    if (ip === OWN_MACHINE || !origin || origin.byPort.size - origin.unjoined.size < this.limits.playersPerAddress)
      return false;
    this.counters.overAddressLimit++;
    return true;
  }

  private sendBare(to: Address, ...parts: readonly (number | Uint8Array)[]): void {
    this.transmit(payloadOf(...parts).bytes, to);
  }

  /** Derived, not drawn, so that a replay with other settings gives each client the secrets that it had. */
  private secretFor({ ip, port }: Address, purpose: string): number {
    return createHmac("sha256", this.cookieKey).update(`${ip}:${port}:${purpose}`).digest().readUInt32LE();
  }

  private cookieFor(address: Address, epoch: number): number {
    return this.secretFor(address, `cookie ${epoch}`) & 0xffff;
  }

  /** Nothing is kept until the client has shown, by echoing a cookie, that it gets what is sent to its address. */
  private receiveOpenRequest(nowMs: number, from: Address, existing: Connection | undefined): void {
    if (!this.bareReplies.take(nowMs, from.ip, from.port)) {
      this.counters.overHandshakeLimit++;
      return;
    }
    const echoed = this.plain[1] | (this.plain[2] << 8);
    const epoch = Math.floor(nowMs / COOKIE_LIFE_MS);
    const cookie = this.cookieFor(from, epoch);
    const fits = (given: number): boolean =>
      (echoed ^ COOKIE_MASKS.samp) === given || (echoed ^ COOKIE_MASKS.openMp) === given;
    const isRenewed = nowMs % COOKIE_LIFE_MS < COOKIE_LIFE_MS / 10;
    if (this.hooks.isBanned(from.ip)) this.sendBare(from, MessageId.banned, 0);
    else if (!fits(cookie) && !(isRenewed && fits(this.cookieFor(from, epoch - 1))))
      this.sendBare(from, MessageId.cookie, u16(cookie));
    else if (existing?.stage === "opened") this.sendBare(from, MessageId.openReply, 0);
    else if (existing?.isOpen) this.sendBare(from, MessageId.attemptFailed, 0);
    else {
      existing?.end("kicked");
      if (this.isFullFor(from)) this.sendBare(from, MessageId.serverFull, 0);
      else this.open(nowMs, from);
    }
  }

  private open(nowMs: number, from: Address): void {
    const { maxHandshakes, handshakesPerAddress } = this.limits;
    const pushOut = (unjoined: Set<Connection> | undefined, most: number): void => {
      if (unjoined === undefined || unjoined.size < most) return;
      this.counters.overHandshakeLimit++;
      (unjoined.values().next().value as Connection).end("timeout");
    };
    pushOut(this.origins.get(from.ip)?.unjoined, from.ip === OWN_MACHINE ? maxHandshakes / 2 : handshakesPerAddress);
    pushOut(this.unjoined, maxHandshakes);
    const connection = new Connection(this, from, nowMs, this.secretFor(from, `token ${nowMs}`));
    const origin = this.origins.get(from.ip) ?? {
      byPort: new Map<number, Connection>(),
      unjoined: new Set<Connection>(),
    };
    this.origins.set(from.ip, origin);
    origin.byPort.set(from.port, connection);
    for (const set of [origin.unjoined, this.unjoined, this.connections]) set.add(connection);
    this.sendBare(from, MessageId.openReply, 0);
    this.hooks.wake();
  }

  private receiveQuery(nowMs: number, datagram: Datagram): void {
    const { bytes, ip } = datagram;
    // The smallest reply is paid for first, so that a flood costs no work once the allowance is gone.
    if (!this.queries.take(nowMs, ip) || !this.queryBytes.take(nowMs, bytes.length)) {
      this.counters.overQueryLimit++;
      return;
    }
    const send = (reply: Uint8Array): void => {
      this.queryBytes.charge(Math.max(0, reply.length - bytes.length));
      this.transmit(reply, datagram);
    };
    const request = opcodeOf(bytes) === "x" ? readRemoteCommand(bytes) : undefined;
    const reply = request || !this.limits.answersQueries ? undefined : answerQuery(bytes, this.hooks.query);
    // Its reply may come later, when the port has used `bytes` again.
    const kept = request && Uint8Array.from(bytes);
    if (request && kept) this.hooks.onRemoteCommand(datagram, request, (line) => send(remoteReplyLine(kept, line)));
    else if (reply === undefined) this.counters.unansweredQueries++;
    else send(reply);
  }
}
