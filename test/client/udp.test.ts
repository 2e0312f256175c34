import { createSocket } from "node:dgram";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { decodeIncoming } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import * as packets from "../../src/protocol/index.ts";
import { RECORDED } from "./scripted-game.ts";

const test = suite("a client over UDP");
const dialect = dialectOf("0.3.7");
const TOKEN = 0x12345678;
const GOODBYE = 32;

/** One message to a datagram and no handshake, which leaves only the client and its driver under test. */
function bareLink({ sendDatagram, onOpen, onMessage, onClose }) {
  let isOpen = false;
  return {
    receive: (datagram) => (datagram[0] === GOODBYE ? onClose("kicked") : onMessage(datagram, 0, datagram.length * 8)),
    send: ({ bytes }) => sendDatagram(bytes),
    close: () => sendDatagram(Uint8Array.of(GOODBYE)),
    update() {
      if (!isOpen) onOpen(TOKEN);
      isOpen = true;
      return Infinity;
    },
  };
}

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 2000, `timed out waiting for ${condition}`);
    await sleep(5);
  }
}

async function withClient(play) {
  const server = createSocket("udp4").bind(0, "127.0.0.1");
  await once(server, "listening");
  const received = [];
  let clientPort = 0;
  server.on("message", (bytes, { port }) => {
    clientPort = port;
    received.push(decodeIncoming(bytes, 0, bytes.length * 8, dialect) ?? { id: bytes[0] });
  });
  const udp = await connectOverUdp({
    name: "Carl",
    host: "127.0.0.1",
    serverPort: server.address().port,
    openLink: bareLink,
  });
  const send = (bytes) => server.send(bytes, clientPort, "127.0.0.1");
  try {
    await until(() => received.length > 0);
    await play({ ...udp, received, send, order: (type, value) => send(type.outgoing.encode(value, dialect).bytes) });
  } finally {
    udp.abort();
    server.close();
  }
}

test("it joins, spawns, walks on the real clock and quits", () =>
  withClient(async ({ client, closed, received, order }) => {
    const { version, name, response, serial } = received[0].packet;
    assert.equal([version, name, response, BigInt(`0x${serial}`) % 1001n], [4057, "Carl", TOKEN ^ 4057, 0n]);
    order(packets.InitGame, RECORDED.initGame);
    order(packets.SpawnReply, { outcome: 2 });
    await until(() => client.character.phase === "playing");
    client.movement.walkTo({ x: 0, y: 0.5, z: 0 });
    await until(() => received.some(({ type, packet }) => type === packets.OnFootSync && packet.position.y === 0.5));
    client.quit();
    await closed;
    await until(() => received.at(-1).id === GOODBYE);
    assert.throws(() => client.chat("hello"), /connection has ended \(quit\)/);
  }));

test("it tells a refused join from a kick", () =>
  withClient(async ({ client, closed, send, order }) => {
    order(packets.JoinRefused, { reason: 2 });
    send(Uint8Array.of(GOODBYE));
    await closed;
    assert.equal([client.dropReason, client.joinRefusal], ["refused", "name"]);
  }));

test.run();
