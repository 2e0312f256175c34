import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { BlockList } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { virtualTime } from "../../../src/core/door/time-source.ts";
import { Timeline } from "../../../src/core/door/timeline.ts";
import { covers, formatRange, parseRange } from "../../../src/formats/bans/address-range.ts";
import { writeBans } from "../../../src/services/bans/ban-file.ts";
import { OnBanChange } from "../../../src/services/bans/bans.ts";
import { startBans } from "./stored-bans.ts";

const test = suite("the ban store");
const HEADER = '{"format":"ganton-bans","version":1}';
const addresses = (bans) => bans.list().map(({ address }) => address);
let folder = "";
let file = "";

test.before.each(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "ganton-bans-"));
  file = join(folder, "bans.jsonl");
});
test.after.each(() => fs.rmSync(folder, { recursive: true }));

async function session(act, options) {
  const started = await startBans(folder, options);
  await act(started);
  await started.kernel.stop();
  return started;
}

test("a two-hour ban made after the wall clock has jumped eight hours holds at the next start", async () => {
  const HOUR_MS = 3_600_000;
  await session(({ bans, timeline, runUntil }) => {
    timeline.epochMs += 8 * HOUR_MS;
    runUntil(1);
    bans.add({ address: "1.2.3.4", durationMs: 2 * HOUR_MS });
  });
  const heldAfter = async (hours) =>
    addresses((await session(() => {}, { time: virtualTime(new Timeline(1_000_001 + hours * HOUR_MS)) })).bans);
  assert.equal([await heldAfter(9.9), await heldAfter(10)], [["1.2.3.4"], []]);
});

test("a range has one spelling, and anything else is refused by name", () => {
  const spellings = {
    " 1.2.3.4 ": "1.2.3.4",
    "001.002.003.010": "1.2.3.10",
    "1.2.*": "1.2.*.*",
    "1.*.3.*": "1.*.3.*",
    "200.2.9.9/16": "200.2.*.*",
    "200.2.31.9/20": "200.2.16.0/20",
    "1.2.3.4/32": "1.2.3.4",
    "9.9.9.9/0": "*.*.*.*",
  };
  for (const [given, spelled] of Object.entries(spellings)) assert.is(formatRange(parseRange(given)), spelled);
  for (const bad of [
    "",
    "*",
    "1.2.3",
    "1.2.3.256",
    "1.2.3.4.5",
    "1.2.3.4/33",
    "1.2.*.*/8",
    "::1",
    "Carl",
    "1.2.3.4*",
  ]) {
    assert.throws(() => parseRange(bad), /is not an IPv4 address/, bad);
  }
});

test("CIDR ranges match what Node's own block list matches", () => {
  const dotted = (bits) => [24, 16, 8, 0].map((shift) => (bits >>> shift) & 255).join(".");
  const property = fc.property(fc.integer(), fc.nat(32), fc.nat(31), (bits, prefix, flipped) => {
    const reference = new BlockList();
    reference.addSubnet(dotted(bits), prefix);
    const range = parseRange(formatRange(parseRange(`${dotted(bits)}/${prefix}`)));
    const other = dotted(bits ^ (1 << flipped));
    return covers(range, parseRange(other)) === reference.check(other);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("bans, expiry and lifting carry over a restart, in a file that can be read", async () => {
  await session(({ bans }) => {
    bans.add({ address: "127.0.0.1", name: "Carl", reason: 'two\nlines, "quoted"' });
    bans.add({ address: "8.8.*.*", durationMs: 5000 });
    bans.add({ address: "9.9.9.9" });
    assert.is(bans.remove("9.9.9.9").address, "9.9.9.9");
    assert.is(bans.remove("8.8.8.8"), undefined);
  });
  assert.equal(fs.readFileSync(file, "utf8").split("\n").slice(0, 2), [
    HEADER,
    '{"ban":"127.0.0.1","name":"Carl","reason":"two\\nlines, \\"quoted\\"","at":"1970-01-01T00:16:40.000Z"}',
  ]);
  await session(({ bans, runUntil, logs }) => {
    assert.equal(addresses(bans), ["127.0.0.1", "8.8.*.*"]);
    assert.is(bans.find("127.0.0.1").reason, 'two\nlines, "quoted"');
    runUntil(4999);
    assert.is(bans.find("8.8.4.4").expiresAtMs, 1_005_000);
    runUntil(5000);
    assert.is(bans.find("8.8.4.4"), undefined);
    assert.equal(logs, []);
  });
});

test("a brief ban does not replace a longer one, and only real changes are published", () =>
  session(({ bans, context }) => {
    const changes = [];
    context.subscribe(OnBanChange, ({ kind, ban, origin }) => changes.push(`${kind} ${ban.reason} by ${origin}`));
    const forGood = bans.add({ address: "1.1.1.1", reason: "a" }, { origin: "console" });
    assert.is(bans.add({ address: "1.1.1.1", reason: "b", durationMs: 10 }), forGood);
    bans.add(forGood, { origin: "cluster" });
    bans.add({ address: "2.2.2.2", expiresAtMs: 5 });
    assert.is(bans.clear({ origin: "script" }), 1);
    assert.equal(changes, ["added a by console", "removed a by script"]);
  }));

test("players who match are removed only when that is asked for", async () => {
  const kicked = [];
  const connected = ["1.2.3.4", "1.2.9.9", "1.3.0.0"].map((ip) => ({ ip, kick: () => kicked.push(ip) }));
  const act = ({ bans }) => {
    bans.add({ address: "1.2.*.*" });
    assert.equal(kicked, []);
    bans.add({ address: "1.2.*.*" }, { kick: true });
  };
  await session(act, { connected });
  assert.equal(kicked, ["1.2.3.4", "1.2.9.9"]);
});

test("the limit names its setting, and expired bans make room", () =>
  session(
    ({ bans, runUntil }) => {
      bans.add({ address: "1.1.1.1", durationMs: 2000 });
      assert.throws(() => bans.add({ address: "2.2.2.2" }), /modules\.bans\.maxBans/);
      runUntil(2000);
      bans.add({ address: "2.2.2.2" });
      assert.equal(addresses(bans), ["2.2.2.2"]);
    },
    { maxBans: 1 },
  ));

const TEXT = `${HEADER}\n# by hand\n{"ban":"1.1.1.1","reason":"Żółć"}\n{"ban":"2.2.*","until":"2030-01-31 18:00"}`;
const SAVED = {
  "no last newline": Buffer.from(TEXT),
  "no header": Buffer.from(TEXT.slice(HEADER.length + 1)),
  "BOM and CRLF": Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}\r\n`),
  "a comma after an entry": Buffer.from(TEXT.replace('ć"}', 'ć"},')),
  "a zone with no colon": Buffer.from(TEXT.replace("18:00", "20:00+0200")),
  "Ctrl-Z": Buffer.from(`${TEXT}\n\x1a`),
  "UTF-16 LE": Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}\r\n`, "utf16le"),
  "UTF-16 BE with no BOM": Buffer.from(TEXT, "utf16le").swap16(),
};
const DAMAGED = {
  "a tail torn inside a character": Buffer.from(`${TEXT}\n{"ban":"5.5.5.5","reason":"Ż`).subarray(0, -1),
  "a torn UTF-16 tail": Buffer.from(`\ufeff${TEXT}\n{"ban":"5.5`, "utf16le").subarray(0, -1),
  garbage: Buffer.concat([Buffer.from(`${TEXT}\n`), Buffer.from([0, 0, 0xff, 0x1b, 0x80, 10])]),
  "a bad address": Buffer.from(`${TEXT}\n{"ban":"5.5.5"}\n`),
  "a bad time": Buffer.from(`${TEXT}\n{"ban":"5.5.5.5","until":"soon"}\n`),
};
for (const [kind, bytes] of Object.entries({ ...SAVED, ...DAMAGED })) {
  test(`a file with ${kind} gives its bans, takes more and loses no byte`, async () => {
    fs.writeFileSync(file, bytes);
    const first = await session(({ bans }) => bans.add({ address: "3.3.3.3", reason: "Читер" }));
    assert.equal(fs.readFileSync(file).subarray(0, bytes.length), bytes);
    const { bans, logs } = await session(() => {});
    assert.equal(
      bans
        .list()
        .map(({ address, reason, expiresAtMs }) => [address, reason, expiresAtMs])
        .sort(),
      [
        ["1.1.1.1", "Żółć", undefined],
        ["2.2.*.*", "", Date.UTC(2030, 0, 31, 18)],
        ["3.3.3.3", "Читер", undefined],
      ],
    );
    assert.equal(logs, first.logs);
    assert.is(logs.length, kind in DAMAGED ? 1 : 0);
    if (kind in DAMAGED) assert.match(logs[0], `${file}:5: this line was skipped`);
  });
}

test("a line that is not UTF-8 still bans, garbles no other text and is warned of", async () => {
  const line = [Buffer.from('{"ban":"4.4.4.4","reason":"Żó '), Buffer.from('caf\xe9 \x80"}\n', "latin1")];
  fs.writeFileSync(file, Buffer.concat([Buffer.from(`${TEXT}\n`), ...line]));
  const { bans, logs } = await session(() => {});
  assert.equal([bans.find("1.1.1.1").reason, bans.find("4.4.4.4").reason], ["Żółć", "Żó café €"]);
  assert.match(logs.join(), `${file}:5: this line is not UTF-8`);
});

test("a newer format stops the start and the importer, and is left alone", async () => {
  const text = '{"format":"ganton-bans","version":2}\n{"deny":[]}\n';
  fs.writeFileSync(file, text);
  const error = await startBans(folder).catch((thrown) => thrown);
  assert.match(error.message, `${file}:1: these bans are in version 2`);
  assert.throws(() => writeBans(folder, [{ address: "1.1.1.1" }], 0), /version 2/);
  assert.is(fs.readFileSync(file, "utf8"), text);
});

test("on a full disk a ban holds, and is written once there is room", async () => {
  if (!fs.existsSync("/dev/full")) return console.log("skipped: the full disk, for want of /dev/full");
  await session(({ bans, runUntil, logs }) => {
    fs.symlinkSync("/dev/full", file);
    bans.add({ address: "1.1.1.1" });
    runUntil(12_000);
    bans.add({ address: "2.2.2.2" });
    assert.is(logs.length, 1);
    assert.match(logs[0], `cannot be written to ${file}: ENOSPC`);
    assert.ok(bans.find("1.1.1.1"));
    fs.unlinkSync(file);
    runUntil(15_000);
    assert.match(fs.readFileSync(file, "utf8"), /1\.1\.1\.1.*\n.*2\.2\.2\.2/);
  });
});

test("what cannot be written by the end goes to the log", async () => {
  const { logs } = await session(({ bans }) => {
    fs.mkdirSync(file);
    bans.add({ address: "1.1.1.1" });
  });
  assert.match(logs.at(-1), /add these lines to it:\n\{"ban":"1\.1\.1\.1"/);
});

test("a file of mostly expired bans is rewritten, unless that would lose a comment", async () => {
  const expired = Array.from({ length: 10_001 }, (_, n) => ({ address: `10.0.${n >> 8}.${n & 255}`, durationMs: 1 }));
  writeBans(folder, [...expired, { address: "1.1.1.1" }], 0);
  const text = fs.readFileSync(file, "utf8");
  await session(() => {});
  assert.is(fs.readFileSync(file, "utf8"), `${HEADER}\n${text.split("\n").at(-2)}\n`);
  fs.writeFileSync(file, `${text}# mine\n`);
  await session(() => {});
  assert.is(fs.readFileSync(file, "utf8"), `${text}# mine\n`);
});

test("writing without a server adds each ban once, and nothing if one is bad", async () => {
  const requests = [{ address: "1.2.*.*", name: "Ryder", bannedAtMs: 5 }, { address: "4.4.4.4" }];
  assert.throws(() => writeBans(folder, [...requests, { address: "x" }], 10), /"x" is not/);
  assert.not(fs.existsSync(file));
  assert.equal([writeBans(folder, requests, 10), writeBans(folder, requests, 20)], [2, 0]);
  await session(({ bans }) => assert.is(bans.find("1.2.3.4").name, "Ryder"));
});

test("every ban made before kill -9 is there afterwards", async () => {
  const program = ["--import", "tsx", "test/services/bans/stored-bans.ts", "--ban-until-killed", folder];
  const child = spawn(process.execPath, program, { stdio: ["ignore", "pipe", "inherit"] });
  let printed = "";
  child.stdout.on("data", (chunk) => {
    printed += chunk;
    if (printed.length > 1000) child.kill("SIGKILL");
  });
  assert.equal(await once(child, "close"), [null, "SIGKILL"]);
  await session(({ bans }) => {
    for (const address of printed.split("\n").slice(0, -1)) assert.is(bans.find(address)?.reason, "Читер", address);
  });
});

test.run();
