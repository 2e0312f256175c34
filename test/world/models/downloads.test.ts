import { appendFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { saveAmx } from "../../pawn/amx-file.ts";
import { arg, native, returns } from "../../pawn/assembler.ts";
import { OUT, pawnConsole, pawnMode } from "../../pawn/console.ts";
import { samplesOf } from "../../support/doc-samples.ts";
import { tempFolder } from "../../support/server-process.ts";
import { artFolder, DL, FILES, GUARD_CHECKSUM, namesOf, withModels } from "./art.ts";

const [adding, redirecting] = samplesOf("models.md");
const AT_JOIN = ["guard.dff", "guard.txd", "wall.dff", "wall.txd"];
const position = { x: 1960, y: 1343, z: 15.4 };
const orderOf = (player, ...names) =>
  player.client.wire.log.map(({ type }) => type.name).filter((name) => names.includes(name));

const growing = artFolder();
const early = `${adding}\non("OnPlayerConnect", (player) => player.setSkin(20001));`;

test("a game fetches what it needs on joining, in a new world, for a new model and after a restart", {
  source: early,
  settings: withModels(growing),
}, async ({ world }) => {
  const [carl, old] = [await world.join("Carl", DL), await world.join("Old")];
  assert.equal([namesOf(carl), carl.messages[0]], [AT_JOIN, "Your models are ready"]);
  assert.equal(carl.downloads[0], { kind: "dff", checksum: GUARD_CHECKSUM, url: "http://127.0.0.1:7777/guard.dff" });
  const told = ["ModelInfo", "SetVirtualWorld", "InitGame", "DownloadsAcknowledged", "CreateObject"];
  assert.equal(
    orderOf(carl, ...told),
    [0, 0, 0, 1, 1, 2, 3, 4].map((at) => told[at]),
  );
  const { dffChecksum, txdChecksum, ...neon } = carl.received(packets.ModelInfo)[2];
  assert.equal(neon, {
    ...{ index: 2, total: 3, kind: 2, world: 5, baseModel: 19379, newModel: -2001 },
    ...{ dffSize: 6, txdSize: 6, hourOn: 20, hourOff: 6 },
  });

  await carl.spawn();
  await world.evaluate(
    ({ WorldObject }, player, position) => {
      WorldObject.create({ model: -2001, position, virtualWorld: 5 });
      player.setVirtualWorld(5);
    },
    carl,
    position,
  );
  await world.advance(500);
  assert.equal([namesOf(carl).slice(4), carl.objects.map(({ model }) => model)], [["neon.dff"], [-2000, -2001]]);
  assert.equal(orderOf(carl, ...told).slice(8), ["SetVirtualWorld", "DownloadsAcknowledged", "CreateObject"]);

  await world.evaluate(({ models }, player) => {
    const model = models.addObject({ id: -3000, base: 1, dff: "late\\car park#1.dff", txd: "./wall.txd" });
    player.setAttachedObject(0, { model, bone: "head" });
  }, carl);
  await world.advance(500);
  assert.equal(namesOf(carl).slice(5), ["Late/Car%20Park%231.DFF"]);
  assert.equal(carl.received(packets.ModelInfo).map(({ index, total }) => [index, total])[3], [3, 4]);
  const last = orderOf(carl, "SetAttachedObject", "ModelUrl").slice(-3);
  assert.equal(last, ["SetAttachedObject", "ModelUrl", "SetAttachedObject"]);

  appendFileSync(join(growing, "artconfig.txt"), 'AddCharModel(7, 20002, "neon.dff", "wall.txd");');
  await world.evaluate(({ server }) => server.restartGamemode());
  await world.advance(500);
  await carl.send(packets.RequestModelFile, { checksum: dffChecksum });
  assert.equal([carl.phase, carl.received(packets.ModelUrl).length], ["joining", 7]);
  await world.advance(20_000);
  const again = carl.received(packets.ModelInfo).slice(4);
  assert.equal([again.map(({ newModel }) => newModel), carl.phase], [[20001, -2000, -2001, -3000, 20002], "selecting"]);
  assert.equal(orderOf(old, "ModelInfo", "SetVirtualWorld", "ModelUrl", "DownloadsAcknowledged"), []);
  assert.is(world.logs.filter((line) => /127\.0\.0\.1, which remote players cannot reach/.test(line)).length, 1);
});

test("each request gets one answer: redirected, refused or unknown", {
  source: redirecting,
  settings: withModels(artFolder(), { cdn: "https://cdn.example.com/art", allow037: false }),
}, async ({ world }) => {
  const carl = await world.join("Carl", DL);
  assert.equal(
    carl.downloads.map(({ url }) => url),
    AT_JOIN.map((name) => `http://eu.example.com/${name}`),
  );
  await world.evaluate((_, player) => player.setVirtualWorld(5), carl);
  await carl.send(packets.RequestTextureFile, { checksum: 1 });
  assert.equal(namesOf(carl).slice(4), [undefined, undefined]);
  assert.is(carl.received(packets.DownloadsAcknowledged).length, 2);
  await world.reload({ source: "" });
  assert.is((await world.join("Ryder", DL)).downloads[0].url, "https://cdn.example.com/art/guard.dff");
  assert.is((await world.join("Old")).dropReason, "refused");
  assert.not.match(world.logs.join(), /cannot reach/);
});

const everywhere = `
import { Actor, addPlayerClass, loadMap, on, Pickup, TextDraw, WorldObject } from "ganton/sdk";
import map from "./wall.pwn";
const position = ${JSON.stringify(position)};
addPlayerClass({ skin: 20001, position });
loadMap(map);
WorldObject.create({ model: -9999, position });
Pickup.create({ model: -2000, position: { ...position, x: 1970 } });
Actor.create({ skin: 20001, position });
Actor.create({ skin: 29999, position });
on("OnPlayerSpawn", (player) => {
  player.setAttachedObject(0, { model: -2000, bone: "head" });
  for (const model of [-2000, 20001, 411])
    TextDraw.create({ text: "_", position: { x: 1, y: 1 }, font: "model", model, audience: player });
});`;
const wall = `new wall = CreateObject(-2000, 1960, 1343, 15, 0, 0, 0);\nSetObjectMaterial(wall, 0, -2000, "wall", "brick");`;

test("0.3.7 is sent a stand-in wherever 0.3DL is sent a custom model", {
  gamemode: tempFolder({ "index.ts": everywhere, "wall.pwn": wall }),
  settings: withModels(artFolder()),
}, async ({ world }) => {
  const players = [await world.join("Carl", DL), await world.join("Old")];
  for (const player of players) await player.spawn();
  await world.advance(1000);
  await world.evaluate(({ WorldObject }, player) => {
    player.setSkin(20001);
    for (const object of WorldObject.all) object.setMaterial({ slot: 1, model: -2000, txd: "wall", texture: "brick" });
  }, players[1]);
  for (const [player, object, custom] of [
    [players[0], -2000, 20001],
    [players[1], 18631, 0],
  ]) {
    const seen = (type, read) => [...new Set(player.received(type).flatMap(read))].sort();
    const looks = ({ skin, customSkin }) => `${skin} ${customSkin}`;
    for (const type of [packets.ClassReply, packets.PlayerStreamIn, packets.SetSkin])
      assert.equal(seen(type, looks), [`305 ${custom}`], type.name);
    assert.equal([player.skin, player.customSkin], [305, custom]);
    assert.equal(seen(packets.ActorStreamIn, looks), ["0 0", `305 ${custom}`]);
    assert.equal(
      seen(packets.CreateObject, ({ model }) => model),
      [...new Set([object, 18631])],
    );
    assert.equal(
      seen(packets.CreateObject, ({ materials }) => materials.map(({ model }) => model)),
      [object & 0xffff],
    );
    assert.equal(
      seen(packets.SetObjectMaterial, ({ material }) => material.model),
      [object & 0xffff],
    );
    assert.equal(
      seen(packets.CreatePickup, ({ model }) => model),
      [object],
    );
    assert.equal(
      seen(packets.SetAttachedObject, (worn) => worn.object?.model ?? []),
      [object],
    );
    assert.equal(
      player.textDraws.map(({ model }) => model),
      [object & 0xffff, custom || 305, 411],
    );
  }
  assert.is(world.logs.filter((line) => /model (-9999|29999) is in use but has not been added/.test(line)).length, 2);
});

const faulty =
  'AddCharModel(305, 20001, "GUARD.dff", "guard.txd")\r\nAddCharModel(1, 20002, "gone.dff", "guard.txd")\r\nAddCharModel(1, 5, "a", "b")';
const project = tempFolder({
  ...Object.fromEntries(Object.entries(FILES).map(([name, bytes]) => [`models/${name}`, bytes])),
  "models/ArtConfig.txt": Buffer.from(`\ufeff${faulty}`, "utf16le"),
  ...{ "models/empty.dff": "", "models/folder.dff/a": "a", [`models/${"é".repeat(50)}.dff`]: "long" },
  ...{ "outside.dff": "not a model", "ganton.json": "{}" },
});
symlinkSync(project, join(project, "models/up"), "junction");

test("what cannot be added is refused with the cause", { config: join(project, "ganton.json") }, async ({ world }) => {
  assert.match(world.logs.join("\n"), /txt:2: "gone.dff" is not in .*\n.*txt:3: id must be .* 20001 to 30000, not 5/);
  const add = (changes) =>
    world.evaluate(({ models }, changes) => {
      try {
        return models.addSkin({ id: 20005, base: 1, dff: "wall.dff", txd: "wall.txd", ...changes });
      } catch (error) {
        return error.message;
      }
    }, changes);
  for (const [changes, cause] of [
    ...["../outside.dff", "Late\\..\\..\\outside.dff", join(project, "outside.dff"), "C:a.dff", "a\0.dff"].map(
      (dff) => [{ dff }, /not a name inside the folder/],
    ),
    [{ dff: "up/outside.dff" }, /a link out of the folder/],
    [{ txd: "ArtConfig.txt" }, /not a \.txd file/],
    [{ dff: "empty.dff" }, /is empty/],
    [{ dff: "folder.dff" }, /is not a file/],
    [{ dff: `${"é".repeat(50)}.dff` }, /longer than the 255 bytes/],
    [{ id: 20001 }, /20001 is taken by guard\.dff/],
    [{ base: 74 }, /crashes the game/],
  ])
    assert.match(await add(changes), cause);
  assert.equal([await add({}), await add({})], [20005, 20005]);
  assert.equal(await world.evaluate(({ models }) => models.all.map(({ id }) => id)), [20001, 20005]);
});

const hears = { OnPlayerRequestDownload: "iii", OnPlayerFinishedDownloading: "ii" };
const pawnSettings = withModels(artFolder({ "artconfig.txt": "" }), { publicAddress: "play.example.com:80" });

test("Pawn's natives and callbacks", pawnMode({ hears, settings: pawnSettings }), async ({ world }) => {
  const pawn = pawnConsole(world);
  const added = [
    await pawn.AddCharModel(305, 20001, "guard.dff", "guard.txd"),
    await pawn.AddSimpleModel(3, 19379, -2000, "wall.dff", "wall.txd"),
    await pawn.AddSimpleModelTimed(3, 19379, -2001, "neon.dff", "wall.txd", 20, 6),
    await pawn.AddCharModel(305, 20001, "guard.dff", "guard.txd"),
    await pawn.AddCharModel(305, 20002, "gone.dff", "guard.txd"),
  ];
  assert.equal(added, [1, 1, 1, 0, 0]);
  assert.equal([await pawn.IsValidCustomModel(-2001), await pawn.IsValidCustomModel(20002)], [1, 0]);
  assert.equal(await pawn.GetCustomModelPath(-2001, OUT.text, 64, OUT.text, 64), [1, "neon.dff", "wall.txd"]);
  assert.equal(await pawn.FindModelFileNameFromCRC(GUARD_CHECKSUM | 0, OUT.text, 64), [1, "guard.dff"]);
  assert.equal(await pawn.FindTextureFileNameFromCRC(1, OUT.text, 64), [0, ""]);
  await pawn.AddPlayerClass(20001, 1.5, 1.5, 5.5, 0.5, 0, 0, 0, 0, 0, 0);
  const carl = await world.join("Carl", DL);
  const heard = pawn.heard.take();
  assert.equal(heard[0], ["OnPlayerRequestDownload", 0, 1, GUARD_CHECKSUM | 0]);
  assert.equal([heard[1][2], heard.slice(2)], [2, [["OnPlayerFinishedDownloading", 0, 0]]]);
  assert.is(carl.downloads[0].url, "http://play.example.com:80/guard.dff");
  assert.is(await pawn.RedirectDownload(0, "http://eu.example.com/guard.dff"), 0);
  await carl.spawn();
  assert.equal([await pawn.GetPlayerSkin(0), await pawn.GetPlayerCustomSkin(0), carl.customSkin], [305, 20001, 20001]);
  await pawn.SetPlayerSkin(0, 7);
  assert.equal([await pawn.GetPlayerSkin(0), await pawn.GetPlayerCustomSkin(0), carl.customSkin], [7, 0, 0]);
});

const redirectsAndAgrees = [native("RedirectDownload", arg(0), "http://eu.example.com/a"), returns(1)];

test("a Pawn script that redirects and returns 1 causes one answer", {
  gamemode: saveAmx({ publics: { OnPlayerRequestDownload: redirectsAndAgrees } }),
  settings: withModels(artFolder()),
}, async ({ world }) => {
  assert.equal(namesOf(await world.join("Carl", DL)), ["a", "a", "a", "a"]);
});
