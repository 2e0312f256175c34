import { Chat, Death, SetSpectating, ShowTextDraw } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";
import { game, spawnAll } from "./players-stage.ts";

const recorder = `globalThis.heard = [];
for (const name of ["StateChange", "KeyStateChange", "Text", "Death", "ClickTextDraw"])
  on("OnPlayer" + name, (_player, ...rest) => void heard.push([name, ...rest.map((each) => each?.name ?? each ?? null)]));`;

for (const conventions of [{}, "open.mp"]) {
  const pick = (own, openMp) => (conventions === "open.mp" ? openMp : own);
  const whose = pick("Ganton's", "open.mp's");

  test(`${whose} conventions in play`, game(recorder, conventions), async ({ world }) => {
    const [nora, omar] = await spawnAll(world, "Nora", "Omar");
    const heardAfter = async (act) => {
      await world.evaluate(() => heard.splice(0));
      await act();
      await world.advance(200);
      return world.evaluate(() => heard);
    };
    assert.equal(await heardAfter(() => nora.send(Chat, { text: "" })), pick([], [["Text", ""]]));
    const cancel = () => world.evaluate((_sdk, nora) => nora.cancelSelectTextDraw(), nora);
    assert.equal(await heardAfter(cancel), pick([], [["ClickTextDraw", null]]));

    await world.evaluate((sdk, nora) => {
      sdk.TextDraw.create({ text: "Hi", position: { x: 1, y: 1 }, selectable: true }).show(nora);
      nora.cancelSelectTextDraw();
      nora.selectTextDraw();
    }, nora);
    await world.advance(200);
    assert.is(nora.received(ShowTextDraw).length, pick(1, 2));
    assert.is((await heardAfter(() => nora.clickTextDraw(nora.textDraws[0]))).length, 1);

    const death = await heardAfter(() => nora.send(Death, { killer: nora.id, reason: 47 }));
    assert.equal(death.at(-1), pick(["Death", null, 255], ["Death", "Nora", 47]));

    const state = await world.evaluate((_sdk, omar, nora) => [omar.spectatePlayer(nora), omar.state][1], omar, nora);
    assert.is(state, pick("onFoot", "spectating"));
    await world.advance(1000);
    const respawn = await heardAfter(async () => {
      const end = omar.client.on(SetSpectating, () => omar.client.hold({ keys: 8 }));
      await world.evaluate((_sdk, omar) => omar.setSpectating(false), omar);
      await world.advance(600);
      end();
    });
    const order = ["StateChange", "KeyStateChange"];
    assert.equal(
      respawn.slice(1).map(([name]) => name),
      pick(order, [...order].reverse()),
    );
  });

  const stormy = game("", conventions);
  test(`${whose} conventions at a restart, which closes dialogs and leaves interiors`, stormy, async ({ world }) => {
    const [nora] = await spawnAll(world, "Nora");
    await world.evaluate((_sdk, p) => void [p.showDialog({ title: "Stay", body: "?" }), p.setInterior(6)], nora);
    await world.advance(200);
    await world.evaluate(({ server }) => [server.setWeather(8), server.setWorldTime(3)]);
    await world.evaluate(({ server }) => server.restartGamemode());
    await world.until(() => nora.phase === "selecting");
    await world.advance(200);
    const { scenery } = nora.client;
    assert.equal([scenery.weather, scenery.hour], pick([10, 12], [8, 3]));
    assert.equal([nora.dialog, nora.interior], [undefined, 0]);
  });
}

const chosen = { ...game(), settings: { modules: { conventions: { spectateAtOnce: true } } } };
test("a script's conventions lie over the settings, and go with it", chosen, async ({ world }) => {
  const read = () =>
    world.evaluate(({ server }) => [server.conventions.spectateAtOnce, server.conventions.raiseEmptyChat]);
  await world.evaluate(({ server }) => server.setConventions({ spectateAtOnce: false, raiseEmptyChat: true }));
  assert.equal(await read(), [false, true]);
  await world.reload();
  assert.equal(await read(), [true, false]);
});

test("the sample of real-client.md", { source: samplesOf("real-client.md")[0] }, async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  await nora.command("/police");
  await nora.die();
  await nora.spawn();
  assert.is(nora.team, 1);
});
