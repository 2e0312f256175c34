// What the seeded simulation has found about spawns, deaths and doors.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, staged } from "../world/vehicles/stage.ts";

const test = suite("orders and reports that cross");
const ACCUSED = 'watch("OnCheatDetected");';

/** Keeps back the next report of a type. The function given back sends it. */
function withhold({ wire }, type) {
  const { send } = wire;
  let kept;
  wire.send = (sent, packet) => {
    if (sent === type && kept === undefined) kept = packet;
    else send.call(wire, sent, packet);
  };
  return () => send.call(wire, type, kept);
}

test(
  "a player who steps to another class after pressing spawn is the class that spawned",
  staged(`${ACCUSED} addPlayerClass({ skin: 9, position: at(500), weapons: [{ weapon: 24, ammo: 9 }] })`, (stage) => {
    const carl = stage.connect("Carl");
    carl.life.selectClass(1);
    stage.advance();
    carl.port.conditions.latencyMs = 100;
    carl.life.spawn();
    carl.life.selectClass(0);
    stage.advance(4000);
    const belief = stage.read('[named("Carl").skin, named("Carl").position, named("Carl").weapons, calls]');
    assert.equal(belief, [carl.character.skin, at(500), [{ weapon: 24, ammo: 9 }], []]);
  }),
);

test(
  "an order to spawn that crosses the player's own spawn is no cheat",
  staged(ACCUSED, (stage) => {
    const carl = stage.connect("Carl");
    carl.port.conditions.latencyMs = 100;
    carl.life.spawn();
    stage.advance(250);
    stage.run('named("Carl").spawn()');
    stage.advance(2000);
    carl.life.die();
    stage.advance(2950);
    stage.run('named("Carl").spawn()');
    stage.advance(2000);
    assert.equal(stage.read('[named("Carl").state, calls]'), ["onFoot", []]);
  }),
);

test(
  "a death and a spawn that are reported in the wrong order leave the player as their game has them",
  staged(ACCUSED, (stage) => {
    const carl = stage.connect("Carl");
    const sendSpawn = withhold(carl, packets.Spawn);
    stage.act('named("Carl").spawn()');
    carl.life.die();
    stage.advance();
    sendSpawn();
    stage.advance();
    assert.is(stage.read('named("Carl").state'), "wasted");
    stage.advance(4000);
    const sendDeath = withhold(carl, packets.Death);
    carl.life.die();
    stage.act('named("Carl").spawn()');
    sendDeath();
    stage.advance(6000);
    assert.equal(stage.read('[named("Carl").state, calls]'), ["onFoot", []]);
  }),
);

test(
  "a spawn that is reported late does not lock a player out of class selection",
  staged("", (stage) => {
    const carl = stage.join("Carl");
    const sendSpawn = withhold(carl, packets.Spawn);
    stage.act('const carl = named("Carl"); carl.forceClassSelection(); carl.spawn(); carl.setSpectating(true)');
    stage.act('named("Carl").setSpectating(false)');
    sendSpawn();
    stage.advance();
    carl.life.spawn();
    stage.advance(1000);
    assert.equal([carl.character.phase, stage.read('named("Carl").state')], ["playing", "onFoot"]);
  }),
);

test(
  "a door whose report is late explains a first jump, and a shot from behind it",
  staged(`${ACCUSED} on("OnPlayerSpawn", (player) => player.giveWeapon(24, 9))`, (stage) => {
    for (const shoots of [false, true]) {
      const client = stage.connect(`Shoots${shoots}`);
      const sendDoor = withhold(client, packets.InteriorChanged);
      withhold(client, packets.OnFootSync);
      client.life.spawn();
      stage.advance(shoots ? 1000 : 15);
      client.useDoor(at(0, 0, 1000), 6);
      if (shoots)
        client.send(packets.BulletSync, {
          hitType: 0,
          hitId: 65535,
          weapon: 24,
          origin: at(0, 0, 1000),
          hitPosition: at(9, 0, 1000),
          offset: at(9, 0, 1000),
        });
      stage.advance(1000);
      sendDoor();
      stage.advance(1000);
      assert.equal(stage.read("[Player.all.at(-1).position.z, calls]"), [1000, []]);
    }
  }),
);

test(
  "one who is told to spectate is not shown at their target's side",
  staged("", (stage) => {
    const [carl, ryder] = [stage.join("Carl"), stage.join("Ryder")];
    stage.act('named("Carl").setPosition(at(900))');
    carl.pause();
    stage.act('named("Carl").spectatePlayer(named("Ryder"))');
    assert.is(ryder.streamedPlayers.size, 0);
  }),
);

test(
  "a respawn that overtakes its death is no cheat, and one that is reported late has the weapons that the server believes",
  staged(ACCUSED, (stage) => {
    const carl = stage.join("Carl");
    const sendDeath = withhold(carl, packets.Death);
    carl.life.die();
    stage.advance(3200);
    sendDeath();
    stage.advance(1000);
    assert.equal(stage.read('[named("Carl").state, calls]'), ["onFoot", []]);
    const sendSpawn = withhold(carl, packets.Spawn);
    carl.life.die();
    stage.advance(3200);
    stage.act('named("Carl").setSpawnInfo({ skin: 0, position: at(0), weapons: [{ weapon: 24, ammo: 9 }] })');
    sendSpawn();
    stage.advance(1000);
    assert.equal([carl.character.inventory.ammoOf(24), stage.read('named("Carl").weapons[0].ammo')], [9, 9]);
  }),
);

test(
  "a spectator who was spawned past class selection can spectate and come back again",
  staged("", (stage) => {
    const carl = stage.join("Carl");
    stage.act('const carl = named("Carl"); carl.forceClassSelection(); carl.setSpectating(true); carl.spawn()');
    for (const on of [true, false]) stage.act(`named("Carl").setSpectating(${on})`);
    assert.equal([carl.character.phase, stage.read('named("Carl").state')], ["playing", "onFoot"]);
  }),
);

test(
  "a spectator whom an old order sends to class selection can choose a class there",
  staged("addPlayerClass({ skin: 9, position: at(500) })", (stage) => {
    const carl = stage.connect("Carl");
    stage.act('named("Carl").forceClassSelection()');
    carl.life.selectClass(0);
    stage.advance();
    for (const on of [true, false]) stage.act(`named("Carl").setSpectating(${on})`);
    carl.life.selectClass(1);
    carl.life.spawn();
    stage.advance(1000);
    assert.equal([carl.character.skin, stage.read('named("Carl").skin')], [9, 9]);
  }),
);

test(
  "one who has spectated since joining spawns where the server has them",
  staged(`${ACCUSED} on("OnPlayerConnect", (player) => player.setSpectating(true))`, (stage) => {
    const carl = stage.connect("Carl");
    stage.act('named("Carl").setPosition(at(600)); named("Carl").setSpectating(false)');
    stage.advance(5000);
    assert.equal([carl.character.phase, Math.round(carl.character.position.z), stage.calls()], ["playing", 3, []]);
  }),
);

test(
  "a respawn that is reported after a spell of spectating is no cheat",
  staged(ACCUSED, (stage) => {
    const carl = stage.join("Carl");
    const sendSpawn = withhold(carl, packets.Spawn);
    carl.life.die();
    stage.advance(3100);
    for (const on of [true, false]) stage.act(`named("Carl").setSpectating(${on})`);
    sendSpawn();
    stage.advance(1000);
    assert.equal(stage.read('[named("Carl").state, calls]'), ["onFoot", []]);
  }),
);

test(
  "one who pauses just behind a door is not sent back when they resume",
  staged(ACCUSED, (stage) => {
    const carl = stage.join("Carl");
    carl.useDoor(at(0, 0, 1000), 6);
    carl.character.reportInterior();
    carl.pause();
    stage.advance(30_000);
    carl.resume();
    stage.advance(7000);
    assert.equal(stage.read('[named("Carl").position.z, calls]'), [1000, []]);
  }),
);

test(
  "a death that overtakes the spawn before it does not lock a player out of class selection",
  staged("", (stage) => {
    const carl = stage.join("Carl");
    const sendSpawn = withhold(carl, packets.Spawn);
    stage.act('named("Carl").spawn(); named("Carl").forceClassSelection()');
    carl.life.die();
    stage.advance();
    sendSpawn();
    stage.advance(3500);
    carl.life.spawn();
    stage.advance(1000);
    assert.equal([carl.character.phase, stage.read('named("Carl").state')], ["playing", "onFoot"]);
  }),
);

test.run();
