import { suite } from "uvu";
import * as assert from "uvu/assert";
import { defineModule } from "../../src/core/modules/module.ts";
import * as packets from "../../src/protocol/index.ts";
import { simulate } from "./simulation.ts";

const test = suite("the seeded simulation");
const kindsOf = (faults) => new Set(faults.map(({ kind }) => kind));

test("its first seeds are clean", async () => {
  for (let seed = 1; seed <= 8; seed++) assert.equal(await simulate(seed), [], `seed ${seed}`);
});

test("the checker finds a server that withholds orders, and a seed gives the same faults again", async () => {
  const withheld = [packets.SetSkin, packets.SetTeam, packets.SetAttachedObject, packets.AttachTrailer];
  withheld.push(packets.SetInterior, packets.SetVehicleInterior, packets.DriverSync, packets.SetVehicleParams);
  const setup = ({ onOutgoing }) => withheld.forEach((type) => void onOutgoing(type, () => false));
  const modules = [defineModule({ name: "forgetful", setup })];
  const faults = [];
  for (let seed = 1; seed <= 6; seed++) faults.push(await simulate(seed, { modules }));
  const expected = ["own skin", "seen skin", "own team", "seen team", "own attachments", "seen attachments"];
  expected.push("trailer", "own interior", "vehicle interior", "seen seat", "vehicle lock");
  assert.equal(
    expected.filter((kind) => !kindsOf(faults.flat()).has(kind)),
    [],
  );
  assert.equal(await simulate(1, { modules }), faults[0]);
});

test("the checker finds games that cheat, and areas that the world has wrong", async () => {
  const tamper = (clients, stage) => {
    for (const { character } of clients) character.inventory.give(38, 500);
    stage.advance(1000);
    for (const { character } of clients) character.inventory.give(35, 5);
    stage.run('const read = belief; belief = () => read().replaceAll(/"areas":\\[.*?]/g, \'"areas":[9]\')');
  };
  const kinds = kindsOf(await simulate(1, { tamper }));
  assert.equal(
    ["accused of weapon", "own weapons", "areas", "area callbacks"].filter((kind) => !kinds.has(kind)),
    [],
  );
});

test.run();
