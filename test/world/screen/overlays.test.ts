import fc from "fast-check";
import { FlashZone, MapClick, TextDrawClicked } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { codePageOf } from "../../../src/formats/text/code-page.ts";
import { inGameFont } from "../../../src/world/screen/game-font.ts";

const source = `import { addPlayerClass, GangZone, TextDraw } from "ganton/sdk";
  addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 }, angle: 0 });
  TextDraw.create({ text: "plain", position: { x: 1, y: 1 } });
  TextDraw.create({ text: "button", position: { x: 1, y: 1 }, selectable: true });
  GangZone.create({ min: { x: 20, y: 5 }, max: { x: 10, y: -5 }, colour: "#ff0000" }).flash("#00ff00");`;
const textsOf = (player) => player.textDraws.map(({ text }) => text);

test("late joiners see the same, also after a reload and a restart", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate(({ TextDraw }) => TextDraw.all[0].update({ text: "new", colour: "#102030" }));
  const sweet = await world.join("Sweet");
  assert.equal(sweet.textDraws, carl.textDraws);
  assert.is(sweet.textDraws[0].letterColour, 0x102030ff);
  assert.equal(sweet.received(FlashZone), [{ zone: 0, colour: 0x00ff00ff }]);
  await world.reload();
  assert.equal(
    carl.textDraws.map(({ textDraw, text }) => [textDraw, text]),
    [
      [0, "plain"],
      [1, "button"],
    ],
  );
  await world.evaluate(({ server }) => server.restartGamemode());
  await world.advance(30_000);
  assert.equal([textsOf(carl), carl.zones.length], [["plain", "button"], 1]);
});

test("what is made for one player goes with them", { source }, async ({ world }) => {
  const [carl, sweet] = [await world.join("Carl"), await world.join("Sweet")];
  await world.evaluate(
    ({ TextDraw }, audience) => void TextDraw.create({ text: "own", position: { x: 1, y: 1 }, audience }),
    carl,
  );
  assert.equal([textsOf(carl).length, textsOf(sweet).length], [3, 2]);
  await carl.quit();
  assert.is(await world.evaluate(({ TextDraw }) => TextDraw.all.length), 2);
});

test("setAudience replaces who sees it, and with whom it goes", { source }, async ({ world }) => {
  const [carl, sweet] = [await world.join("Carl"), await world.join("Sweet")];
  const setAudience = (audience) => world.evaluate(({ TextDraw }, to) => TextDraw.all[0].setAudience(to), audience);
  await setAudience(carl);
  assert.equal([textsOf(carl).length, textsOf(sweet).length], [2, 1]);
  await setAudience("everyone");
  await carl.quit();
  assert.is(textsOf(sweet).length, 2);
});

test("a game never holds more than its pool, and the rest follow", {
  source: "",
  settings: { modules: { scripts: { budgetMs: 5000 } } },
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate(({ GangZone }) => {
    for (let x = 0; x < 1026; x++) GangZone.create({ min: { x, y: 0 }, max: { x, y: 1 }, colour: 0 });
  });
  assert.is(carl.zones.length, 1024);
  await world.evaluate(({ GangZone }) => [GangZone.all[0].hide(), GangZone.all[1].destroy()]);
  assert.equal(
    carl.zones.map(({ min }) => min.x).sort((a, b) => a - b),
    Array.from({ length: 1024 }, (_, x) => x + 2),
  );
});

test("only a selecting player's click on what is selectable arrives", { source }, async ({ world }) => {
  const clicks = world.watch("OnPlayerClickTextDraw");
  const carl = await world.join("Carl");
  for (const textDraw of [1, 65535]) await carl.send(TextDrawClicked, { textDraw });
  await world.evaluate((_, player) => player.selectTextDraw(), carl);
  for (const textDraw of [0, 2]) await carl.send(TextDrawClicked, { textDraw });
  assert.equal(clicks, []);
  // The game's report of this end must not end the selecting that follows it.
  await world.evaluate((_, player) => [player.cancelSelectTextDraw(), player.selectTextDraw()], carl);
  await carl.clickTextDraw(carl.textDraws[1]);
  await carl.clickTextDraw(undefined);
  await carl.send(TextDrawClicked, { textDraw: 1 });
  assert.equal(
    clicks.map(([, textDraw]) => textDraw?.look.text),
    [undefined, "button", undefined],
  );
});

test("zones report entering, leaving and clicks", { source }, async ({ world }) => {
  const heard = ["Enter", "Leave", "Click"].map((verb) => world.watch(`OnPlayer${verb}GangZone`));
  const counts = () => heard.map(({ length }) => length);
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.walkTo({ x: 18, y: 0, z: 3 });
  assert.equal(counts(), [1, 0, 0]);
  await carl.walkTo({ x: 30, y: 0, z: 3 });
  for (const x of [15, 25]) await carl.send(MapClick, { position: { x, y: 0, z: 0 } });
  assert.equal(counts(), [1, 1, 1]);
});

test("a game text can be read back until its time is up", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate((_, player) => player.showGameText("~r~a~b ", 1000), carl);
  assert.is(carl.gameText, "~r~a-b");
  const read = () => world.evaluate((_, player) => player.gameTextIn()?.durationMs, carl);
  assert.is(await read(), 1000);
  await world.advance(1000);
  assert.is(await read(), undefined);
});

test("text in the game's font fits, and has its tildes in pairs", () => {
  const gbk = codePageOf("gbk");
  const part = fc.constantFrom(
    "~",
    "~r~",
    "~n~",
    "~k~",
    "~k~~PED_SPRINT~",
    "\n",
    " ",
    "r",
    "你",
    gbk.decode(Uint8Array.of(0x81, 0x7e)),
    "x".repeat(90),
  );
  const property = fc.property(
    fc.array(part, { maxLength: 60, size: "max" }),
    fc.integer({ min: 1, max: 799 }),
    (parts, maxBytes) => {
      const bytes = Buffer.from(gbk.encode(inGameFont(parts.join(""), maxBytes, gbk)));
      assert.ok(bytes.length > 0 && bytes.length <= maxBytes && bytes.at(-1) !== 0x20);
      assert.is(bytes.filter((byte) => byte === 0x7e).length % 2, 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
