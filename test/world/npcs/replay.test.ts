import { rmSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { replay } from "../../../src/server/replay.ts";
import { runInWorld } from "../../../src/testing/test.ts";
import { assemble, native } from "../../pawn/assembler.ts";
import { tempFolder } from "../../support/server-process.ts";
import { eastward } from "./files.ts";

const test = suite("NPCs in a journal");
const play = native("StartRecordingPlayback", 2, "east");
const folder = tempFolder({
  "game.ts": `import { addPlayerClass, command, Npc } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 9, z: 3 } });
const npc = Npc.create({ name: "Mimic", position: { x: 0, y: 0, z: 3 } });
command("record", {}, (player) => player.startRecording("mine"));
command("play", {}, async (player) => {
  player.stopRecording();
  await npc.play("mine");
  await npc.play("east");
  npc.giveWeapon(22, 10);
  npc.setWeaponHandling(22, { accuracy: 0.5 });
  await npc.shootAt(player);
  npc.say("done");
});`,
  "recordings/east.rec": eastward("onFoot", 11),
  "filterscripts/old.amx": assemble({ publics: { OnFilterScriptInit: native("ConnectNPC", "Old", "old") } }),
  "npcmodes/old.amx": assemble({ publics: { OnNPCSpawn: play, OnRecordingPlaybackEnd: play } }),
  "npcmodes/recordings/east.rec": eastward("onFoot", 11, 5),
});

test("they replay to the same bytes, without their files", async () => {
  const file = join(folder, "run.journal");
  const [gamemode, old] = [join(folder, "game.ts"), join(folder, "filterscripts/old.amx")];
  const settings = { modules: { journal: { record: true, file } } };
  await runInWorld({ gamemode, scripts: [old], settings }, file, async ({ world }) => {
    const carl = await world.join("Carl", { network: { latencyMs: 30, jitterMs: 20 } });
    await carl.spawn();
    await carl.command("/record");
    await carl.walkTo({ x: 5, y: 9, z: 3 });
    await carl.command("/play");
    await world.until(() => carl.chatLines.includes("Mimic: done"));
    assert.equal(carl.players.map(({ name, position }) => [name, position.y]).sort(), [
      ["Mimic", 0],
      ["Old", 5],
    ]);
  });
  for (const name of ["recordings", "npcmodes"]) rmSync(join(folder, name), { recursive: true });
  const report = await replay(file);
  assert.equal([report.difference, report.cut, report.scriptErrors], [undefined, undefined, []]);
  assert.ok(report.datagramsOut > 50);
});

test.run();
