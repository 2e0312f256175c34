import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";

const [first, sentry, mimic] = samplesOf("npcs.md");
const spawningAt = (position) => ({
  source: `import { addPlayerClass } from "ganton/sdk";
addPlayerClass({ skin: 0, position: ${JSON.stringify(position)}, weapons: [{ weapon: 22, ammo: 9 }] });`,
});

test("the guard of the NPCs' page arrives, also after a reload", {
  source: first,
  scripts: [spawningAt({ x: 1960, y: 1350, z: 15.4 })],
}, async ({ world }) => {
  await world.advance(5000);
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.reload();
  await world.advance(1000);
  assert.equal(
    carl.players.map(({ name, position }) => [name, position.x]),
    [["Guard", 1966]],
  );
});

test("its sentry shoots back, and its mimic retraces a walk", {
  source: sentry,
  scripts: [{ source: mimic }, spawningAt({ x: 0, y: 9, z: 3 })],
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.command("/record");
  await carl.walkTo({ x: 4, y: 9, z: 3 });
  await carl.command("/replay");
  const named = (wanted) => carl.players.find(({ name }) => name === wanted);
  await world.until(() => named("Mimic")?.position.x < 2);
  await world.until(() => !named("Mimic"));
  await carl.shoot(named("Sentry"));
  await world.until(() => carl.phase === "dead");
  assert.is(named("Sentry").lastSync.weapon, 31);
});
