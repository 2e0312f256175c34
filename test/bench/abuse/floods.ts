// One flood against the benchmark's own server, for a set time, from addresses in 127.2.0.0/16.
import { createSocket } from "node:dgram";
import { setTimeout as sleep } from "node:timers/promises";
import { connectOverUdp } from "../../../src/client/udp.ts";
import { encipher } from "../../../src/net/cipher.ts";
import { u16 } from "../../../src/net/wire.ts";
import { InitGame } from "../../../src/protocol/index.ts";
import { compose, noise, queryOf } from "../../net/frames.ts";

const HOST = "127.0.0.1";
const TICK_MS = 10;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const ipOf = (number) => `127.2.${Math.floor(number / 250) % 250}.${(number % 250) + 1}`;

function socketAt(ip) {
  const socket = createSocket("udp4").on("error", () => {});
  return socket.bind(0, ip);
}

const fromStrangers = (datagramOf) => (port) => {
  const sockets = times(500, (number) => socketAt(ipOf(number)));
  return (turn) => sockets[turn % sockets.length].send(datagramOf(port, turn), port, HOST);
};

const fromPlayers = (name, act) => async (port) => {
  const join = (number) =>
    connectOverUdp({ name: name + number, host: HOST, serverPort: port, localAddress: ipOf(number) });
  const clients = (await Promise.all(times(10, join))).map(({ client }) => client);
  if (name === "Deaf") for (const client of clients) client.wire.on(InitGame, () => deafen(client));
  for (let waits = 0; waits < 100 && clients.some(({ settings }) => !settings); waits++) await sleep(20);
  return (turn) => {
    const { link } = clients[turn % clients.length];
    link.transmit(compose(act(() => link.session.outbox.takeNumber(), Math.floor(turn / clients.length) & 0x7fff)));
  };
};

function deafen({ link }) {
  link.session.outbox.acknowledge = () => {};
}

/** Gets as far as a connection, fills what that may hold, and leaves it there. */
const halfOpen = (port) => (turn) => {
  const socket = socketAt(ipOf(1000 + (turn % 1000)));
  const send = (plain) => socket.send(encipher(Uint8Array.from(plain), port), port, HOST);
  socket.on("message", (reply) => {
    if (reply[0] === 26) send([24, ...u16(reply.readUInt16LE(1) ^ 0x6969)]);
    else if (reply[0] === 25)
      send(compose({ messages: [{ number: 0, kind: 8, partCount: 2, bytes: Buffer.alloc(1400) }] }));
  });
  send([24, 0, 0]);
  setTimeout(() => socket.close(), 300);
};

const LARGE = Buffer.alloc(1400, 200);

/** By name: how many turns a second, and a function that gets ready and gives the function for one turn. */
export const FLOODS = {
  none: [0, () => () => {}],
  noise: [10_000, fromStrangers((_, turn) => noise(1 + (turn % 200), Math.random))],
  "open requests": [10_000, fromStrangers((port) => encipher(Uint8Array.of(24, 0, 0), port))],
  "half-open connections": [1000, halfOpen],
  queries: [10_000, fromStrangers((_, turn) => queryOf("irc"[turn % 3]))],
  messages: [
    2000,
    fromPlayers("Loud", (next) => ({ messages: times(50, () => ({ number: next(), kind: 8, bytes: [207, 1] })) })),
  ],
  "ack ranges": [10_000, fromPlayers("Wide", (_, turn) => ({ acks: turn % 2 ? [0, 65_535] : [0, 4000] }))],
  holes: [
    5000,
    fromPlayers("Hole", (next, turn) => ({
      messages: [{ number: next(), kind: 9, channel: 7, index: turn + 1, bytes: LARGE }],
    })),
  ],
  "unfinished splits": [
    5000,
    fromPlayers("Part", (next, splitId) => ({
      messages: [{ number: next(), kind: 8, splitId, partCount: 9, bytes: LARGE }],
    })),
  ],
  "never acknowledging": [
    100,
    fromPlayers("Deaf", (next) => ({ messages: [{ number: next(), kind: 6, bytes: [23] }] })),
  ],
};

/** Runs in a process of its own, which it ends. */
export async function flood(name, port, durationMs) {
  const [perSecond, prepare] = FLOODS[name];
  const act = await prepare(port);
  const startMs = performance.now();
  process.send("ready");
  for (let turn = 0; performance.now() - startMs < durationMs; await sleep(TICK_MS)) {
    while (turn < (perSecond * (performance.now() - startMs)) / 1000 && performance.now() - startMs < durationMs)
      act(turn++);
  }
  process.exit();
}
