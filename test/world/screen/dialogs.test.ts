import { DialogResponse, MenuExit, MenuRow } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { samplesOf } from "../../support/doc-samples.ts";

const source = `import { arg, command, publish } from "ganton/sdk";
  command("ask", { json: arg.rest() }, async (player, { json }) => publish("Answered", await player.showDialog(JSON.parse(json))));`;
const ask = (player, dialog) => player.command(`/ask ${JSON.stringify({ title: "T", ...dialog })}`);

test("a dialog's answer depends on its style, and comes however it ends", { source }, async ({ world }) => {
  const answers = world.watch("Answered");
  const responses = world.watch("OnDialogResponse");
  const carl = await world.join("Carl");
  await ask(carl, { style: "input" });
  await carl.answerDialog({ input: "100%" });
  await ask(carl, { style: "table", headers: ["H"], rows: [["a\nb"], [""], ["c"]] });
  assert.is(carl.dialog.body, "H\na b\n \nc");
  await carl.answerDialog({ row: 2, button: "right" });
  await ask(carl, {});
  await ask(carl, {});
  await world.evaluate((_, player) => player.hideDialog(), carl);
  assert.is(carl.dialog, undefined);
  await ask(carl, {});
  await carl.quit();
  assert.equal(answers.flat(), [
    { accepted: true, reason: "accepted", input: "100%" },
    { accepted: false, reason: "cancelled", row: 2 },
    ...["replaced", "closed", "left"].map((reason) => ({ accepted: false, reason })),
  ]);
  assert.equal(
    responses.map(([, answer]) => answer.reason),
    ["accepted", "cancelled"],
  );
});

test("a dialog goes with its script", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  await ask(carl, {});
  assert.ok(carl.dialog);
  await world.reload();
  assert.is(carl.dialog, undefined);
});

test("forged answers never arrive", { source }, async ({ world }) => {
  const answers = world.watch("Answered");
  const carl = await world.join("Carl");
  await ask(carl, { style: "list", rows: ["a", "b"] });
  const honest = { dialog: carl.dialog.dialog, button: 1, listItem: 1, input: "" };
  for (const lie of [{ dialog: honest.dialog + 1 }, { button: 2 }, { listItem: 2 }, { listItem: -1 }])
    await carl.send(DialogResponse, { ...honest, ...lie });
  assert.equal(answers, []);
  await carl.send(DialogResponse, honest);
  await carl.send(DialogResponse, honest);
  assert.equal(answers, [[{ accepted: true, reason: "accepted", row: 1 }]]);
});

test("rows that do not fit are left out whole, and cannot be chosen", { source }, async ({ world }) => {
  const responses = world.watch("OnDialogResponse");
  const carl = await world.join("Carl");
  await world.evaluate(
    (_, player) => void player.showDialog({ style: "list", title: "", rows: Array(100).fill("e".repeat(99)) }),
    carl,
  );
  assert.equal(carl.dialog.body.split("\n"), Array(40).fill("e".repeat(99)));
  await carl.send(DialogResponse, { dialog: carl.dialog.dialog, button: 1, listItem: 40, input: "" });
  assert.equal(responses, []);
  await ask(carl, { style: "list", body: "a\nb" });
  assert.match(world.takeErrors().join(), "a list has rows, not a body");
});

for (const [encoding, text] of [
  ["windows-1251", "Привет"],
  ["windows-1250", "Zażółć"],
  ["windows-874", "สวัสดี"],
  ["gbk", "你好世界"],
]) {
  test(`${encoding} goes both ways through chat, commands and dialogs`, { source, settings: { encoding } }, async ({
    world,
  }) => {
    const answers = world.watch("Answered");
    const carl = await world.join("Carl");
    await carl.chat(text);
    assert.match(carl.chatLines.at(-1), text);
    await ask(carl, { style: "input", body: text, title: `x${text.repeat(12)}` });
    assert.is(carl.dialog.body, text);
    assert.ok(`x${text.repeat(12)}`.startsWith(carl.dialog.title));
    assert.is(carl.dialog.title.length, encoding === "gbk" ? 32 : 64);
    await carl.answerDialog({ input: text });
    assert.is(answers[0][0].input, text);
  });
}

test("a menu reports only rows that it offers, once", { source }, async ({ world }) => {
  const rows = world.watch("OnPlayerSelectedMenuRow");
  const exits = world.watch("OnPlayerExitedMenu");
  const carl = await world.join("Carl");
  await carl.send(MenuExit, {});
  const menu = await world.evaluate(({ Menu }) => Menu.create({ title: "M", columns: [{ items: ["a", "b"] }] }));
  const show = () => world.evaluate((_, menu, player) => menu.show(player), menu, carl);
  await show();
  await world.evaluate((_, menu) => menu.update({ disabledRows: [0] }), menu);
  assert.is(carl.menu.rowEnabled[0], false);
  for (const row of [0, 2, 1, 1]) await carl.send(MenuRow, { row });
  assert.equal(
    rows.map(([, row]) => row),
    [1],
  );
  await show();
  await carl.answerMenu(undefined);
  assert.is(exits.length, 1);
  await show();
  await world.reload();
  assert.is(carl.menu, undefined);
});

test("the guide's sample works", { source: samplesOf("screen.md")[0] }, async ({ world }) => {
  const [carl, sweet] = [await world.join("Carl"), await world.join("Sweet")];
  await carl.command("/time");
  await carl.answerDialog({ row: 1 });
  assert.equal([carl.textDraws[0].text, sweet.textDraws[0].text], ["18:00", "12:00"]);
  await carl.spawn();
  await world.evaluate((_, player) => player.setPosition({ x: 2490, y: -1670, z: 13 }), carl);
  assert.is(carl.gameText, "~g~Grove Street");
});
