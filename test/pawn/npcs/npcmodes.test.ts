import { readFileSync } from "node:fs";
import { DriverSync } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { eastward } from "../../world/npcs/files.ts";
import { newServerFolder, saveAmx } from "../amx-file.ts";
import { arg, native, ref } from "../assembler.ts";
import { f, OUT, pawnConsole, pawnMode } from "../console.ts";

const folder = newServerFolder();
const save = (path, source) => saveAmx(source, path, folder);
const play = native("StartRecordingPlayback", 1, "Line");
save("npcmodes/recordings/line.rec", eastward("driver", 21));
save("scriptfiles/empty", Buffer.alloc(0));
save("npcmodes/Driver.amx", {
  publics: {
    OnNPCConnect: native("printf", "connected as %d", ref(arg(0))),
    OnNPCSpawn: native("SendCommand", "/ready"),
    OnNPCEnterVehicle: play,
    OnRecordingPlaybackEnd: [native("SendChat", "terminus"), play],
    OnNPCExitVehicle: [native("StopRecordingPlayback"), native("SetTimer", "Later", 100, 0)],
    Later: native("SetMyPos", 1.5, 2.5, 3.5),
    OnClientMessage: native("printf", "told %s", arg(1)),
    OnPlayerStreamIn: native("printf", "sees %d", ref(arg(0))),
    OnNPCModeExit: native("print", "over"),
  },
});
save("npcmodes/endless.amx", { publics: { OnNPCSpawn: "again: jump again" } });
save("npcmodes/lost.amx", { publics: { OnNPCSpawn: native("StartRecordingPlayback", 2, "nowhere") } });
save("npcmodes/broken.amx", Buffer.from("not a script"));

const hears = {
  OnPlayerConnect: "i",
  OnPlayerSpawn: "i",
  OnPlayerCommandText: "is",
  OnPlayerDisconnect: "ii",
  OnNPCCreate: "i",
};
const mode = pawnMode({ folder, hears });

test("ConnectNPC runs an npcmodes script inside the server", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await carl.spawn();
  pawn.heard.take();
  assert.equal([pawn.now.ConnectNPC("Otto", "driver"), pawn.now.IsPlayerConnected(1)], [1, 0]);
  await world.advance(400);
  assert.equal(pawn.heard.take(), [
    ["OnPlayerConnect", 1],
    ["OnPlayerSpawn", 1],
    ["OnPlayerCommandText", 1, "/ready"],
  ]);
  assert.equal([pawn.now.IsPlayerNPC(1), pawn.now.IsPlayerNPC(0), pawn.now.NPC_IsValid(1)], [1, 0, 0]);
  assert.equal(pawn.now.GetPlayerIp(1, OUT.text, 256), [9, "127.0.0.1"]);

  const bus = await pawn.CreateVehicle(431, f(0), f(0), f(3), f(0), 1, 1, -1, 0);
  await pawn.PutPlayerInVehicle(1, bus, 0);
  await pawn.SendClientMessageToAll(-1, "hello");
  await world.advance(3000);
  const places = carl.received(DriverSync).map(({ position }) => position.x);
  assert.equal([Math.max(...places), pawn.now.GetPlayerState(1)], [20, 2]);
  assert.ok(places.at(-1) < 12, "it has begun again");
  assert.equal(carl.chatLines, ["Otto: terminus"]);

  await pawn.DestroyVehicle(bus);
  await world.advance(500);
  assert.equal(carl.players[0].position, { x: 1.5, y: 2.5, z: 3.5 });
  await pawn.Kick(1);
  assert.equal(pawn.heard.take(), [["OnPlayerDisconnect", 1, 2]]);
  const said = world.logs.flatMap((line) => /(connected as|told|sees|over).*/.exec(line)?.[0] ?? []);
  assert.equal(said, ["connected as 1", "sees 0", "told hello", "over"]);
});

test("a bad npcmodes script costs only its NPC", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const names = ["endless", "lost", "broken", "missing", "../gamemodes/mode"];
  for (const [at, name] of names.entries()) pawn.now.ConnectNPC(`Bot${at}`, name);
  pawn.now.ConnectNPC("Bot1", "lost");
  await world.advance(1000);
  assert.equal(pawn.now.GetPlayers(OUT.array(2), 2), [1, [1, 0]]);
  assert.match(world.takeErrors().join("\n"), /npcmodes\/endless: OnNPCSpawn ran over its budget/);
  for (const expected of [
    /Bot0 is disconnected/,
    /Bot1 stands still: there is no recording npcmodes\/recordings\/nowhere\.rec/,
    /Bot2 cannot connect: .*npcmodes\/broken\.amx/,
    /Bot3 cannot connect: there is no npcmodes\/missing\.amx/,
    /Bot4 cannot connect: .* is no name of a file inside its folder/,
    /Bot1 cannot connect: the name Bot1 is taken/,
  ])
    assert.match(world.logs.join("\n"), expected);
});

test("StartRecordingPlayerData writes what a driver's recording needs", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await carl.spawn();
  await pawn.PutPlayerInVehicle(0, await pawn.CreateVehicle(411, f(0), f(0), f(3), f(0), 1, 1, -1, 0), 0);
  assert.is(await pawn.StartRecordingPlayerData(0, 1, "lap"), 1);
  await carl.driveTo({ x: 0, y: 30, z: 3 });
  await world.advance(300);
  await pawn.StopRecordingPlayerData(0);
  const file = pawn.now.fopen("lap.rec", 0);
  const length = pawn.now.flength(file);
  assert.ok(length > 600 && (length - 8) % 67 === 0);
  assert.equal(pawn.now.fblockread(file, OUT.array(2), 2), [2, [1000, 1]]);
  pawn.now.fseek(file, length - 67 + 4 + 24, 0);
  assert.equal(pawn.now.fblockread(file, OUT.array(3), 3), [3, [0, f(30), f(3)]]);
  assert.throws(() => readFileSync(`${folder}/scriptfiles/lap.rec`), /ENOENT/);
});
