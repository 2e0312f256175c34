import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { hexOf, linesOf, payloadOf } from "../protocol/recordings.ts";
import { ScriptedGame, spawnedGame } from "./scripted-game.ts";

const test = suite("the game, fed what open.mp sent");

/** Plays one player's side of a capture. Where the recorded client chose a class or spawned, so does this one. */
function replay(scenario, player, version, afterEach = () => {}) {
  const script = new ScriptedGame({ version, logLimit: 5 });
  const { life } = script.game;
  const lines = linesOf(`messages/${scenario}.jsonl`).filter(
    (line) => line.dir && (line.player === player || (line.player === "all" && line.except !== player)),
  );
  for (const line of lines) {
    const value = line.dir === "c2s" && line.rpc === packets.RequestClass.id ? Buffer.from(line.hex, "hex")[0] : 0;
    if (line.dir === "s2c") script.deliver(payloadOf(line));
    else if (value > 0) life.selectClass(value);
    else if (line.rpc === packets.RequestSpawn.id) life.spawn();
    script.advance(1);
    afterEach(script.game);
  }
  assert.is(script.game.wire.malformedCount, 0);
  return { script, lines };
}

for (const [scenario, version] of [
  ["session-037", "0.3.7"],
  ["session-03dl", "0.3DL"],
]) {
  test(`${scenario}: it asks for a class and spawns in the recorded client's bytes`, () => {
    const { script, lines } = replay(scenario, 0, version);
    const { character, screen, vehicles, wire } = script.game;
    const ids = [packets.RequestClass.id, packets.RequestSpawn.id, packets.Spawn.id];
    assert.equal(
      script.sent.filter(({ type }) => ids.includes(type.id)).map(({ payload }) => hexOf(payload.bytes)),
      lines.filter(({ dir, rpc }) => dir === "c2s" && ids.includes(rpc)).map((line) => hexOf(payloadOf(line).bytes)),
    );
    assert.equal([character.phase, character.id, character.skin, character.colour], ["playing", 0, 287, 0xff8c13ff]);
    assert.equal(script.all(packets.OnFootSync)[0].position, { x: 1962.75, y: 1346.25, z: 15.375 });
    assert.is(character.inventory.ammoOf(25), 25);
    assert.is(screen.messages[0], "Welcome to the capture server");
    assert.is(vehicles.get(1).model, 560);
    assert.is(wire.log.length, 5);
    assert.is(hexOf(wire.log.at(-1).payload.bytes), hexOf(payloadOf(lines.findLast(({ dir }) => dir === "s2c")).bytes));
  });
}

test("it sees another player come, speak, ride and die", () => {
  const seen = new Set();
  for (const [player, version] of [
    [0, "0.3.7"],
    [1, "0.3DL"],
  ]) {
    replay("two-players-mixed", player, version, ({ players, streamedPlayers, screen }) => {
      const other = streamedPlayers.get(1 - player);
      if (players.has(1 - player)) seen.add("known");
      if (other?.lastSync) seen.add(other.vehicle ? `seat ${other.seat}` : "on foot");
      if (other?.dead) seen.add("dead");
      if (screen.chatLines.some((line) => line.player !== player && line.name)) seen.add("heard");
    });
  }
  assert.equal([...seen].sort(), ["dead", "heard", "known", "on foot", "seat 0", "seat 1"]);
});

test("it shows a long dialog whole", () => {
  let longest = 0;
  replay("dialog-split-037", 0, "0.3.7", ({ prompts }) => {
    longest = Math.max(longest, prompts.dialog?.body.length ?? 0);
  });
  assert.is(longest, 3968);
});

test("what each native shows appears, and what undoes it takes it away", () => {
  const script = spawnedGame();
  const { game } = script;
  const { scenery, screen, prompts } = game;
  const counts = () => ({
    pickups: scenery.pickups.size,
    labels: scenery.labels.size,
    mapIcons: scenery.mapIcons.size,
    actors: scenery.actors.size,
    zones: scenery.zones.size,
    checkpoint: Number(!!scenery.checkpoint),
    raceCheckpoint: Number(!!scenery.raceCheckpoint),
    textDraws: screen.textDraws.size,
    dialog: Number(!!prompts.dialog),
    menu: Number(!!prompts.menu),
    objects: game.objects.size,
    vehicles: game.vehicles.size,
  });
  const changes = new Set();
  for (const line of linesOf("rpc-vectors.jsonl").filter(
    ({ protocol, to }) => protocol === "0.3.7" && (to === "all" || to.includes(1)),
  )) {
    const before = counts();
    script.deliver(payloadOf(line));
    script.advance(10);
    for (const [kind, count] of Object.entries(counts())) {
      if (count !== before[kind]) changes.add(`${kind} ${count > before[kind] ? "shown" : "hidden"}`);
    }
  }
  assert.equal(
    [...changes].sort(),
    Object.keys(counts())
      .flatMap((kind) => [`${kind} shown`, `${kind} hidden`])
      .sort(),
  );
});

test.run();
