// Honest joining, spectating and talking that other anti-cheats punish.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, received } from "../world/vehicles/stage.ts";
import { HURT, order, testCauses, times } from "./honest/causes.ts";
import { inScene } from "./scene.ts";

const test = suite("honest connections");
const HOME = { ip: "10.7.7.7" };
const ask = (title) =>
  `carl.showDialog({ title: "${title}", style: "input" }).then((answer) => calls.push(answer.input));`;
const answer = (scene, { dialog }, input) =>
  scene.send(packets.DialogResponse, { dialog, button: 1, listItem: -1, input });

testCauses(test, {
  "playing on, and dying, while an order to spectate is on its way": [
    "",
    (scene) => {
      scene.carl.port.stall(1000);
      scene.foot({ position: at(0) });
      scene.send(packets.Death, { killer: 65535, reason: 255 });
      scene.stage.run("carl.setSpectating(true)");
      scene.stage.advance(1500);
      scene.stage.act("carl.setSpectating(false)");
      scene.foot();
    },
  ],
  "spectating on, while the order to stop is on its way": [
    "carl.setSpectating(true);",
    (scene) => {
      scene.stage.run("carl.setSpectating(false)");
      scene.send(packets.SpectatorSync, { ...scene.carl.reports.onFoot(), position: at(900) }, 300);
      scene.foot();
    },
  ],
  "health that was set while spectating, and ignored": [
    `carl.setSpectating(true); ${HURT}`,
    order("carl.setSpectating(false)", (scene) => times(50, () => scene.foot({ health: 100 }, 100))),
  ],
  "requests of several kinds in one instant": [
    "",
    (scene) =>
      times(50, () => {
        scene.carl.send(packets.Chat, { text: "Hello" });
        scene.carl.send(packets.MapClick, { position: at(5) });
        scene.send(packets.ClickPlayer, { player: 1, source: 0 }, 200);
      }),
  ],
  "an answer to a dialog that has been replaced": [
    ask("First"),
    order(ask("Second"), (scene) => {
      const [first, second] = received(scene.carl, packets.ShowDialog);
      answer(scene, first, "late");
      answer(scene, second, "in time");
      assert.equal(scene.stage.calls(), [undefined, "in time"]);
    }),
  ],
  "an answer with a per cent sign": [
    ask("How much?"),
    (scene) => {
      answer(scene, received(scene.carl, packets.ShowDialog)[0], "100%s");
      assert.equal(scene.stage.calls(), ["100%s"]);
    },
  ],
  "two of a household, who leave together and come straight back": [
    "",
    ({ stage }) => {
      const joinBoth = () => ["Sweet", "Kendl"].map((name) => stage.join(name, HOME));
      for (const client of joinBoth()) client.quit();
      stage.advance(200);
      assert.equal(
        joinBoth().map(({ dropReason, character }) => [dropReason, character.phase]),
        times(2, () => [undefined, "playing"]),
      );
    },
  ],
  "a client with a version text of its own": [
    "",
    ({ stage }) => {
      stage.join("Sweet", { joinWith: { versionText: "pocket 2.1" } });
      assert.equal(stage.read('[named("Sweet").version, named("Sweet").state]'), ["pocket 2.1", "onFoot"]);
    },
  ],
});

test(
  "a slow line raises nothing by default",
  inScene((scene) => {
    scene.carl.port.conditions.latencyMs = 400;
    times(40, () => {
      scene.stage.run('carl.message("Ping")');
      scene.send(packets.StatsSync, { money: 0, drunkLevel: 0 }, 1000);
    });
    assert.ok(scene.stage.read("carl.pingMs") > 500);
    assert.equal([scene.found(), scene.carl.dropReason], [[], undefined]);
  }),
);

test(
  "two typing errors do not keep an owner from logging in",
  inScene(
    (scene) => {
      for (const word of ["sesam", "sesmae", "sesame"])
        scene.send(packets.RconCommand, { command: `login ${word}` }, 1000);
      assert.equal([scene.found(), scene.stage.read("carl.isAdmin")], [[], true]);
    },
    { settings: { console: { password: "sesame" } } },
  ),
);

test.run();
