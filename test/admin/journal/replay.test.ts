import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { defineModule } from "ganton";
import { SetHealth, UnoccupiedSync } from "ganton/protocol";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { UserError } from "../../../src/core/errors.ts";
import { replay } from "../../../src/server/replay.ts";
import { runInWorld } from "../../../src/testing/test.ts";
import { OnPlayerConnect } from "../../../src/world/players/messages.ts";
import { runCommand, tempFolder } from "../../support/server-process.ts";

const test = suite("replay");
const gamemode = (boom) => `import { addPlayerClass, command, db, on, passwords, Vehicle } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
for (let x = 1; x <= 4; x++) Vehicle.create({ model: 400, position: { x, y: 5, z: 5 } });
command("boom", {}, (player) => { ${boom} });
command("date", {}, (player) => player.message(String(Date.now())));
command("spin", {}, (player) => { for (let turn = 0; ; turn++) if (turn % 50000 === 0) player.message("turn " + turn); });
on("OnPlayerText", async (player, text) => {
  const [{ rows }, report] = await Promise.all([db, db.unordered].map(({ sql }) => sql\`select random() as dice\`));
  player.message([rows[0].dice, report.rows[0].dice, Math.random(), Date.now(), await passwords.hash(text)].join());
});`;
const folder = tempFolder({ "game.ts": gamemode("null.x;"), "mended.ts": gamemode('player.message("fine");') });
const path = (name) => join(folder, name);
const journal = path("run.journal");
const record = (file, body, { modules, ...options } = {}) =>
  runInWorld(
    { gamemode: path("game.ts"), modules, settings: { modules: { journal: { record: true, file, ...options } } } },
    journal,
    body,
  );
const refusal = (promise) => promise.then(() => "went through", String);
const still = { x: 0, y: 0, z: 0 };
const axes = { right: { ...still, x: 1 }, forward: { ...still, y: 1 }, velocity: still, spin: still };

test("a run is recorded", () =>
  record(journal, async ({ world }) => {
    const carl = await world.join("Carl", { network: { loss: 0.1, latencyMs: 40, jitterMs: 20 } });
    await carl.spawn();
    await carl.chat("hello");
    await carl.command("/spin");
    world.kernel.door.enter("scripts.changed", path("game.ts"));
    await carl.command("/boom");
    await carl.walkTo({ x: 0, y: 60, z: 5 });
    const ryder = await world.join("Ryder");
    await ryder.spawn();
    await world.advance(15_000);
    for (const { vehicle, position } of ryder.vehicles)
      await ryder.send(UnoccupiedSync, { ...axes, vehicle, position, seat: 0, vehicleHealth: 1000 });
    await carl.command("/boom");
    assert.is(world.takeErrors().length, 3);
  }));

test("a run with loss, queries, randomness, an overrun and a reload replays to the same bytes", async () => {
  const report = await replay(journal);
  assert.equal([report.difference, report.cut, report.flagged], [undefined, undefined, []]);
  assert.ok(report.datagramsOut > 50 && report.durationMs > 25_000);
  assert.equal(
    report.scriptErrors.map(({ what, count }) => [/ran over|TypeError/.exec(what)[0], count]),
    [
      ["ran over", 1],
      ["TypeError", 2],
    ],
  );
  if (process.platform !== "win32") assert.is(statSync(journal).mode & 0o777, 0o600);
});

test("a jump of the wall clock reaches scripts, and replays", async () => {
  await record(path("jump.journal"), async ({ world }) => {
    const carl = await world.join("Carl");
    await carl.spawn();
    await carl.command("/date");
    world.simulation.timeline.epochMs += 8 * 3_600_000;
    await carl.command("/date");
    const [before, after] = carl.messages.slice(-2).map(Number);
    assert.is(Math.round((after - before) / 60_000), 8 * 60);
  });
  assert.is((await replay(path("jump.journal"))).difference, undefined);
});

test("with other anti-cheat settings it says who would have been flagged", async () => {
  const settings = ["nearbyRadius=0", "limit=3"].flatMap((pair) => ["--set", `modules.unoccupiedVehicles.${pair}`]);
  const { output, status } = await runCommand(["replay", journal, ...settings]);
  assert.match(output, /Flagged by the anti-cheat:\n {2}1 × from .*: Ryder at 10\.0\.0\.2: unoccupiedVehicles \(ban\)/);
  assert.match(output, /It first differs at .*after (a datagram from|the clock moved)/);
  assert.is(status, 0);
});

test("with a mended gamemode it says whether the error is gone, and the players stay in step", async () => {
  const lines = [];
  const { scriptErrors, difference } = await replay(journal, {
    gamemode: path("mended.ts"),
    log: ({ message }) => lines.push(message),
  });
  assert.ok(difference);
  assert.not(scriptErrors.some(({ what }) => what.includes("TypeError")));
  assert.equal(
    lines.filter((line) => /has (joined|left)/.test(line)),
    ["Carl has joined", "Ryder has joined"],
  );
  const unmended = await replay(journal, { gamemode: path("game.ts") });
  assert.is(unmended.scriptErrors.at(-1).count, 2);
});

test("a module that goes round the door is named as the first difference", async () => {
  let calls = 0;
  const setup = ({ subscribe }) => subscribe(OnPlayerConnect, (player) => player.send(SetHealth, { health: ++calls }));
  const modules = [defineModule({ name: "fickle", setup })];
  await record(path("fickle.journal"), ({ world }) => world.join("Carl"), { modules });
  assert.match(await refusal(replay(path("fickle.journal"))), 'ran the module "fickle": load it with --module');
  assert.match((await replay(path("fickle.journal"), { modules })).difference.what, "other bytes went out");
});

/** The journal's first line and its records, unpacked. */
function unpack(file) {
  const bytes = readFileSync(file);
  const blocks = [];
  for (let at = bytes.indexOf("\n") + 1; at < bytes.length; at += 4 + bytes.readUInt32LE(at)) {
    blocks.push(gunzipSync(bytes.subarray(at + 4, at + 4 + bytes.readUInt32LE(at))));
  }
  return [bytes.subarray(0, bytes.indexOf("\n") + 1), Buffer.concat(blocks)];
}

test("a damaged journal replays up to the damage, or is refused in words", async () => {
  await record(path("short.journal"), async ({ world }) => (await world.join("Carl")).spawn());
  const [firstLine, records] = unpack(path("short.journal"));
  const damage = fc.record({ fromEnd: fc.nat(1500), byte: fc.nat(255), cut: fc.boolean() });
  for (const { fromEnd, byte, cut } of fc.sample(damage, {
    seed: 5,
    numRuns: Number(process.env.JOURNAL_FUZZ_RUNS ?? 25),
  })) {
    const changed = Buffer.from(cut ? records.subarray(0, records.length - 1 - fromEnd) : records);
    changed[changed.length - 1 - (cut ? 0 : fromEnd)] = byte;
    const block = gzipSync(changed);
    writeFileSync(path("damaged"), Buffer.concat([firstLine, Buffer.from(Uint32Array.of(block.length).buffer), block]));
    const report = await replay(path("damaged")).catch((error) => assert.instance(error, UserError, error.stack));
    if (report && cut) assert.type(report.cut, "string");
  }
  for (const [bytes, complaint] of [
    ["", "not a Ganton journal"],
    ["GANTON JOURNAL 2\n", "it has format 2"],
    ["GANTON JOURNAL 1\nxx", "cut short"],
  ]) {
    writeFileSync(path("damaged"), bytes);
    assert.match(await refusal(replay(path("damaged"))), complaint);
  }
});

test("recording ends at the size limit, and never overwrites", async () => {
  let logs;
  await record(path("tiny.journal"), ({ world }) => ({ logs } = world), { maxMb: 0.001 });
  assert.match(logs.at(-1), "it has reached modules.journal.maxMb");
  assert.ok(statSync(path("tiny.journal")).size < 1100);
  assert.match(await refusal(record(journal, () => {})), "it is there already");
});

test.run();
