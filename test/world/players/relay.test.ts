import { readFileSync } from "node:fs";
import { assert, test } from "ganton/test";
import { AimSync, BulletSync, OnFootSync } from "../../../src/protocol/index.ts";
import { source, spawnAll } from "./stage.ts";

const TYPES = { onfoot: OnFootSync, aim: AimSync, bullet: BulletSync };
const vectors = readFileSync(new URL("../../fixtures/captures/sync-vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .filter(({ kind }) => kind in TYPES);

/** Objects have another id in each game, so what names one is not passed on as it came. */
const namesObject = ({ fields }) => fields.hitType >= 3 || (fields.surfId >= 2000 && fields.surfId < 4000);
/** open.mp passes these on as they are. Here they become real rotations. */
const MENDED = ["zero quaternion", "quaternion not normalised"];

test("on-foot, aim and bullet syncs are relayed or dropped as open.mp does", {
  source,
  settings: { modules: { anticheat: { enabled: false } } },
}, async ({ world }) => {
  await world.evaluate(({ Vehicle }) => void Vehicle.create({ model: 560, position: { x: 100, y: 200, z: 10 } }));
  const [viewer, sender] = await spawnAll(world, "Zero", "One");
  await viewer.pause();
  await sender.pause();
  const faults = [];
  for (const vector of vectors.filter((each) => !namesObject(each))) {
    viewer.client.wire.log.length = 0;
    await sender.sendRaw(Buffer.from(vector.in.hex, "hex"));
    const relayed = viewer.client.wire.log
      .filter(({ type }) => type === TYPES[vector.kind])
      .map(({ payload }) => Buffer.from(payload.bytes).toString("hex"));
    if ((relayed.join() === (vector.out?.hex ?? "")) === MENDED.includes(vector.note))
      faults.push(`${vector.kind} ${vector.note}: ${relayed} for ${vector.out?.hex}`);
  }
  assert.ok(vectors.length > 30);
  assert.is(faults.length, 0, faults.join("\n"));
});

test("a player who has not spawned, or is dead, moves nobody's copy of them", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const smoke = await world.join("Smoke");
  const sync = carl.client.reports.onFoot();
  await ryder.die();
  await carl.pause();
  const updates = world.watch("OnPlayerUpdate");
  for (const player of [smoke, ryder, carl]) await player.send(OnFootSync, sync);
  assert.equal(
    updates.map(([{ name }]) => name),
    ["Carl"],
  );
});
