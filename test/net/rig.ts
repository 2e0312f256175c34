// A listener with no game behind it, and clients with no game in front, on a virtual clock and a network in memory.
import { ClientTransport } from "../../src/client/transport.ts";
import { randomStream } from "../../src/core/door/random.ts";
import { Timeline } from "../../src/core/door/timeline.ts";
import { readerFor } from "../../src/core/schemas/schema-reader.ts";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { encipher } from "../../src/net/cipher.ts";
import { NetworkLimits } from "../../src/net/limits.ts";
import { Listener } from "../../src/net/listener.ts";
import { MemoryNetwork } from "../../src/net/ports/memory-network.ts";
import { payloadOf, u16, u32 } from "../../src/net/wire.ts";
import { compose } from "./frames.ts";

const JOIN = payloadOf(255);

/** A game message that carries a number, padded to `size` bytes. */
export const numbered = (number, size = 5) => payloadOf(200, u32(number), Buffer.alloc(size - 5, number));
export const numbersOf = (messages) => messages.map(({ bytes }) => Buffer.from(bytes).readUInt32LE(1));
export const range = (count) => Array.from({ length: count }, (_, index) => index);

const copyOf = (bytes, offset, bitLength) => ({
  bytes: Buffer.from(bytes.subarray(offset, offset + ((bitLength + 7) >> 3))),
  bitLength,
});

/** Gives a function that has `update` run at a given time, unless it is to run earlier. */
function alarm(clock, update) {
  let timer = { cancel() {} };
  let timerMs = Infinity;
  const setFor = (dueMs) => {
    if (dueMs >= timerMs) return;
    timer.cancel();
    timerMs = dueMs;
    timer = clock.after(dueMs - clock.now(), () => {
      timerMs = Infinity;
      setFor(update());
    });
  };
  return setFor;
}

export class Rig {
  clock = new Timeline();
  /** What the listener has passed on, sent and closed. */
  messages = [];
  sent = [];
  closed = [];
  banned = new Set();
  isFull = false;
  clients = 0;

  constructor({ seed = "1", port = 7777, password = "", limits = {}, query = {}, ...hooks } = {}) {
    const { clock } = this;
    this.network = new MemoryNetwork(clock, randomStream(seed, "network"));
    this.port = this.network.open({ ip: "10.1.0.1", port }, (datagram) => this.listener.receive(clock.now(), datagram));
    const wakeAt = alarm(clock, () => {
      this.listener.update(clock.now());
      return this.listener.nextDueMs(clock.now());
    });
    const info = { hasPassword: false, maxPlayers: 50, name: "Rig", modeName: "", language: "" };
    this.listener = new Listener(readerFor(NetworkLimits)(limits), {
      port: () => port,
      random: randomStream(seed, "listener"),
      transmit: (bytes, to) => {
        this.sent.push({ bytes: Buffer.from(bytes), ip: to.ip, port: to.port, atMs: clock.now() });
        this.port.send(bytes, to);
      },
      wake: () => wakeAt(clock.now()),
      password: () => Buffer.from(password),
      isBanned: (ip) => this.banned.has(ip),
      nextId: () => (this.isFull ? undefined : 0),
      onMessage: (connection, bytes, offset, bitLength) => {
        if (connection.stage !== "joined") connection.markJoined();
        if (bytes[offset] !== JOIN.bytes[0]) this.messages.push(copyOf(bytes, offset, bitLength));
      },
      onClose: (connection, reason) => this.closed.push([connection.address.ip, reason]),
      onRemoteCommand: () => {},
      query: {
        info: () => ({ ...info, codePage: codePageOf("windows-1252") }),
        playerCount: () => 0,
        players: () => [],
        rules: () => new Map(),
        links: () => ["", "", "", ""],
        ...query,
      },
      ...hooks,
    });
    this.counters = this.listener.counters;
  }

  advance(durationMs) {
    this.clock.runUntil(this.clock.now() + durationMs);
  }

  until(isDone, timeoutMs = 120_000) {
    const endMs = this.clock.now() + timeoutMs;
    while (!isDone()) {
      if (this.clock.now() > endMs) throw new Error(`Still false after ${timeoutMs} ms: ${isDone}`);
      this.advance(5);
    }
  }

  /** Hands the listener a datagram as it is, and returns the immediate answers. */
  offer(from, bytes) {
    const before = this.sent.length;
    this.listener.receive(this.clock.now(), { ip: from.ip, port: from.port, bytes });
    return this.sent.slice(before).map((datagram) => Buffer.from(datagram.bytes));
  }

  /** The same for plain bytes, or for the acks and messages of a datagram. */
  inject(from, content) {
    const plain = "length" in content ? Uint8Array.from(content) : compose(content);
    return this.offer(from, encipher(plain, this.port.address.port));
  }

  /** Goes through the cookie exchange alone, and returns the last answer. */
  knock(from, mask = 0x6969) {
    const [cookie] = this.inject(from, [24, 0, 0]);
    return cookie?.[0] === 26 ? this.inject(from, [24, ...u16(cookie.readUInt16LE(1) ^ mask)])[0] : cookie;
  }

  connectionOf({ ip, port }) {
    return [...this.listener.connections].find(({ address }) => address.ip === ip && address.port === port);
  }

  dial({ ip = `10.0.0.${++this.clients}`, port = 5000, password = "", conditions = {}, joins = true } = {}) {
    const { clock } = this;
    const client = { ip, port, messages: [], dropReason: undefined, token: undefined };
    const wakeAt = alarm(clock, () => client.transport.update(clock.now()));
    client.wake = () => wakeAt(clock.now());
    client.line = this.network.open({ ip, port }, ({ bytes }) => {
      client.transport.receive(bytes, clock.now());
      client.wake();
    });
    Object.assign(client.line.conditions, conditions);
    client.send = (payload, kind = 9, channel = 0) => {
      client.transport.session.outbox.send(payload, kind, channel);
      client.wake();
    };
    client.transport = new ClientTransport({
      serverPort: this.port.address.port,
      password: Buffer.from(password),
      sendDatagram: (bytes) => client.line.send(bytes, this.port.address),
      onOpen: (token) => {
        client.token = token;
        if (joins) client.send(JOIN, 8);
      },
      onMessage: (bytes, offset, bitLength) => client.messages.push(copyOf(bytes, offset, bitLength)),
      onClose: (reason) => {
        client.dropReason ??= reason;
      },
    });
    client.wake();
    return client;
  }

  /** A client that has joined, with its `connection`, or one that has a `dropReason`. */
  join(options) {
    const client = this.dial(options);
    this.until(() => client.dropReason || this.connectionOf(client)?.stage === "joined");
    return Object.assign(client, { connection: this.connectionOf(client) });
  }

  /** A client that has joined and then left its address to the test. `next()` gives its next message number. */
  takeOver(options) {
    const client = this.join(options);
    this.advance(100);
    client.line.close();
    let number = client.transport.session.outbox.messagesSent;
    return Object.assign(client, { next: () => number++ & 0xffff });
  }
}
