import { suite } from "uvu";
import * as assert from "uvu/assert";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { answerTo } from "../../src/net/auth.ts";
import { encipher } from "../../src/net/cipher.ts";
import { NetworkCounters } from "../../src/net/limits.ts";
import { isQuery } from "../../src/net/query.ts";
import { Session } from "../../src/net/session.ts";
import { isGameMessage } from "../../src/net/wire.ts";
import { decodeIncoming, decodeOutgoing } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { hexOf, linesOf, scenarios } from "../protocol/recordings.ts";
import { compose, parse, plainOf } from "./frames.ts";
import { Rig } from "./rig.ts";

const test = suite("recorded datagrams");
const BARE_IDS = [24, 25, 26, 31, 36];

/** One for each client socket in the recordings. */
const conversations = scenarios.flatMap((name) => {
  const [header, ...lines] = linesOf(`${name}.jsonl`);
  const datagrams = lines.map((line) => {
    const bytes = Buffer.from(line.hex, "hex");
    const plain = line.dir === "c2s" && !isQuery(bytes) ? plainOf(bytes, header.serverPort) : bytes;
    return { ...line, bytes, plain, isFramed: !isQuery(bytes) && !(plain.length <= 3 && BARE_IDS.includes(plain[0])) };
  });
  const peers = [...new Set(lines.map(({ peer }) => peer))];
  return peers.map((peer) => ({ name, header, peer, datagrams: datagrams.filter((each) => each.peer === peer) }));
});
const framed = (datagrams, dir) => datagrams.filter((each) => each.isFramed && each.dir === dir);
const messagesOf = (datagrams, dir) => framed(datagrams, dir).flatMap(({ plain }) => parse(plain).messages);
const authKeyOf = (datagrams, dir) =>
  messagesOf(datagrams, dir).find(({ bytes, part }) => bytes[0] === 12 && !part)?.bytes;

test("every datagram is read, and written again to the byte", () => {
  let count = 0;
  for (const { header, datagrams } of conversations) {
    for (const { dir, bytes, plain, hex, isFramed } of datagrams) {
      if (dir === "c2s" && !isQuery(bytes)) assert.is(hexOf(encipher(plain, header.serverPort)), hex);
      if (isFramed) assert.is(hexOf(compose(parse(plain))), hexOf(plain));
      count++;
    }
  }
  assert.ok(count > 1900, `${count} datagrams`);
});

test("every game message in them decodes, split ones included", () => {
  let longestBits = 0;
  for (const { name, datagrams } of conversations) {
    const counters = new NetworkCounters();
    let dialect = dialectOf("0.3.7");
    for (const [dir, decode] of Object.entries({ c2s: decodeIncoming, s2c: decodeOutgoing })) {
      const deliver = (bytes, offset, bitLength) => {
        if (!isGameMessage(bytes[offset])) return;
        const { type, packet } = decode(bytes, offset, bitLength, dialect);
        if (type.name === "Join" && packet.version === 4062) dialect = dialectOf("0.3DL");
        longestBits = Math.max(longestBits, bitLength);
      };
      const session = new Session(0, {
        limits: { heldBytes: 2 ** 20 },
        timeoutMs: 1e4,
        counters,
        transmit() {},
        deliver,
      });
      for (const { ms, plain } of framed(datagrams, dir)) session.receive(ms, plain, plain.length);
    }
    assert.is(counters.malformed, 0, name);
  }
  assert.ok(longestBits > 5 * 528 * 8, "the split dialog was put together");
});

test("the answer to each recorded challenge is the recorded one", () => {
  const answered = conversations.filter(({ datagrams }) => authKeyOf(datagrams, "c2s"));
  for (const { datagrams } of answered) {
    const challenge = Buffer.from(authKeyOf(datagrams, "s2c").subarray(2, -1)).toString();
    assert.is(answerTo(challenge), Buffer.from(authKeyOf(datagrams, "c2s").subarray(2)).toString());
  }
  assert.ok(answered.length > 10);
});

test("the listener takes each recorded client through the handshake, and passes on all it says", () => {
  const from = { ip: "10.0.0.1", port: 5000 };
  for (const { name, header, datagrams } of conversations.filter((each) => authKeyOf(each.datagrams, "c2s"))) {
    const rig = new Rig({ port: header.serverPort, password: header.config.password });
    assert.is(hexOf(rig.knock(from)), "1900");
    for (const { plain, ms } of framed(datagrams, "c2s")) {
      rig.advance(Math.max(5, Math.floor(ms) - rig.clock.now()));
      const { acks, messages } = parse(plain);
      // The cookie and the challenge are this listener's own. All else is as recorded.
      const ours = rig.sent.slice(2).flatMap(({ bytes }) => parse(bytes).messages);
      const answer = () => answerTo(Buffer.from(ours[0].bytes.subarray(2, -1)).toString());
      for (const { bytes } of messages) if (bytes[0] === 12) bytes.set(Buffer.from(answer()), 2);
      rig.inject(from, { acks: [...acks, 0, ours.length], messages });
    }
    const said = new Map(messagesOf(datagrams, "c2s").map(({ number, bytes }) => [number, bytes]));
    // RakSAMP may ask for the scores before it has answered the challenge.
    const all = [...said.values()];
    const expected = all.slice(all.findIndex(([id]) => id === 12)).filter(([id]) => isGameMessage(id));
    assert.equal(
      rig.messages.map(({ bytes }) => hexOf(bytes)),
      expected.map(hexOf),
      name,
    );
    assert.equal([rig.counters.malformed, rig.counters.implausible], [0, 0], name);
  }
});

test("queries get open.mp's replies to the byte", () => {
  const { datagrams } = conversations.find(({ name, peer }) => name === "query" && peer === "a");
  const rules = { worldtime: "12:00", allowed_clients: "0.3.7, 0.3.DL", artwork: "No", lagcomp: "On", weather: "10" };
  Object.assign(rules, { mapname: "San Andreas", version: "omp 1.5.8.0", weburl: "example.invalid" });
  const info = { name: "Capture Server", modeName: "Capture Mode", language: "English", maxPlayers: 50 };
  const commands = [];
  let players = [];
  const rig = new Rig({
    query: {
      info: () => ({ ...info, hasPassword: false, codePage: codePageOf("windows-1252") }),
      playerCount: () => players.length,
      players: () => players,
      rules: () => new Map(Object.entries(rules)),
      links: () => [
        "https://discord.gg/example",
        ...["light", "dark", "logo"].map((name) => `https://example.invalid/${name}.png`),
      ],
    },
    onRemoteCommand(_from, { password, command }, reply) {
      commands.push(`${Buffer.from(password)} ${Buffer.from(command)}`);
      reply(command.subarray("echo ".length));
    },
  });
  datagrams.forEach(({ dir, bytes }, index) => {
    if (dir === "s2c") return;
    const replies = rig.offer({ ip: "10.0.0.1", port: 1 }, bytes).map(hexOf);
    const next = datagrams[index + 1];
    if (bytes[10] !== 0x78 || bytes.includes("rconpass\n\0echo"))
      assert.equal(replies, next.dir === "s2c" ? [next.hex] : []);
    if (commands.length === 1)
      players = [
        { name: "Bob", score: 1235 },
        { name: "Alice", score: 1234 },
      ];
  });
  assert.equal(commands.slice(0, 3), ["rconpass echo empty", "rconpass echo hello", "rconpass players"]);
});

test.run();
