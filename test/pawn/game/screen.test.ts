import { assert, test } from "ganton/test";
import { f, OUT, pawnConsole, pawnMode, ref } from "../console.ts";

const hears = {
  ...{ OnPlayerClickTextDraw: "ii", OnPlayerClickPlayerTextDraw: "ii", OnPlayerEnterGangZone: "ii" },
  ...{ OnPlayerSelectedMenuRow: "ii", OnPlayerExitedMenu: "i", OnDialogResponse: "iiiis" },
};
const [RED, BLUE] = [0xff0000ff, 0x0000ffff];

test(
  "a text draw looks as it did when it was shown, and lies where it was made",
  pawnMode({ hears }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    const [carl, ryder] = [await world.join("Carl"), await world.join("Ryder")];
    const seen = (player) =>
      player.textDraws.map(({ textDraw, text, letterColour }) => [textDraw, text, letterColour]).sort();
    assert.equal(
      [await pawn.TextDrawCreate(1.5, 2.5, "back"), await pawn.TextDrawCreate(1.5, 2.5, "%d%%", ref(50))],
      [0, 1],
    );
    assert.equal(await pawn.CreatePlayerTextDraw(1, 1.5, 2.5, "own"), 0);
    await pawn.TextDrawColor(1, RED);
    await pawn.TextDrawShowForAll(1);
    await pawn.TextDrawColor(1, BLUE);
    await pawn.TextDrawShowForPlayer(1, 1);
    assert.equal([seen(carl), seen(ryder)], [[[1, "50%", RED]], [[1, "50%", BLUE]]]);
    assert.equal((await world.join("Late")).textDraws, []);
    await pawn.TextDrawSetString(1, "new");
    assert.equal([seen(carl), await pawn.TextDrawGetString(1, OUT.text, 3)], [[[1, "new", RED]], [2, "ne"]]);

    assert.equal(
      [
        await pawn.PlayerTextDrawShow(0, 0),
        await pawn.PlayerTextDrawSetSelectable(1, 0, 1),
        await pawn.PlayerTextDrawShow(1, 0),
      ],
      [0, 1, 1],
    );
    await pawn.SelectTextDraw(1, RED);
    await ryder.clickTextDraw({ textDraw: 2048 });
    await ryder.clickTextDraw(undefined);
    assert.equal(pawn.heard.take(), [
      ["OnPlayerClickPlayerTextDraw", 1, 0],
      ["OnPlayerClickTextDraw", 1, 65535],
    ]);
    await ryder.quit();
    await world.join("Next");
    assert.equal(await pawn.IsValidPlayerTextDraw(1, 0), 0);
  },
);

test("zones, menus and game texts", pawnMode({ hears }), async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await carl.spawn();
  const zones = [0, 1].map(() => pawn.now.GangZoneCreate(f(-5000), f(-5000), f(5000), f(5000)));
  await pawn.UseGangZoneCheck(1, true);
  for (const zone of zones) await pawn.GangZoneShowForPlayer(0, zone, BLUE);
  await pawn.GangZoneFlashForAll(0, 0xff);
  await world.advance(2000);
  assert.equal(
    carl.zones.map(({ colour }) => colour),
    [BLUE, BLUE],
  );
  assert.equal(
    zones.map((zone) => pawn.now.GangZoneGetFlashColorForPlayer(0, zone)),
    [0xff, 0],
  );
  assert.equal(pawn.heard.take(), [["OnPlayerEnterGangZone", 0, 1]]);

  assert.equal(await pawn.CreateMenu("Shop", 1, f(20), f(100), f(150), 0), 1);
  assert.equal(
    [await pawn.AddMenuItem(1, 0, "Hat"), await pawn.AddMenuItem(1, 0, "Shoe"), await pawn.AddMenuItem(1, 1, "?")],
    [0, 1, 0],
  );
  await pawn.ShowMenuForPlayer(1, 0);
  assert.equal([carl.menu.columns[0].items, await pawn.GetPlayerMenu(0)], [["Hat", "Shoe"], 1]);
  await carl.answerMenu(1);
  assert.equal([pawn.heard.take(), await pawn.GetPlayerMenu(0)], [[["OnPlayerSelectedMenuRow", 0, 1]], 255]);

  await pawn.GameTextForPlayer(0, "%s wins", 3000, 3, "Carl");
  assert.equal([carl.gameText, await pawn.HasGameText(0, 3), await pawn.HasGameText(0, 4)], ["Carl wins", 1, 0]);
  await pawn.GameTextForPlayerf(0, 3000, 4, "%s loses", "Carl");
  assert.equal([carl.gameText, await pawn.HasGameText(0, 4)], ["Carl loses", 1]);
  await pawn.GameTextForAllf(3000, 5, "Round %d", [2]);
  assert.equal([carl.gameText, await pawn.HasGameText(0, 5)], ["Round 2", 1]);
});

test(
  "a dialog has the script's id and body, and a row answers with its text",
  pawnMode({ hears }),
  async ({ world }) => {
    const pawn = pawnConsole(world);
    const carl = await world.join("Carl");
    const [INPUT, LIST] = [1, 2];
    await pawn.ShowPlayerDialog(0, 40_000, LIST, "Pick", "Caf\xe9\n%d\n", "OK", "", ref(7));
    assert.equal([carl.dialog.body, await pawn.GetPlayerDialogID(0)], ["Café\n7\n", 40_000]);
    await carl.answerDialog({ row: 0 });
    await pawn.ShowPlayerDialog(0, 0, INPUT, "", "", "OK", "No");
    await carl.answerDialog({ input: "50%" });
    assert.equal(pawn.heard.take(), [
      ["OnDialogResponse", 0, 40_000, 1, 0, "Caf\xe9"],
      ["OnDialogResponse", 0, 0, 1, -1, "50%"],
    ]);
    await pawn.ShowPlayerDialog(0, 1, LIST, "Pick", "\nOne\n\nTwo", "OK", "");
    assert.equal(await world.evaluate((_, player) => player.dialog.rows, carl), ["One", "Two"]);
    await pawn.ShowPlayerDialog(0, 5, 0, "Hi", "there", "OK", "");
    await pawn.ShowPlayerDialog(0, -1, 0, " ", " ", " ", " ");
    assert.equal(
      [carl.dialog, await pawn.GetPlayerDialogID(0), await pawn.ShowPlayerDialog(0, 5, 9, "", "", "", "")],
      [undefined, -1, 0],
    );
  },
);
