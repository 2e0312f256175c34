import { suite } from "uvu";
import * as assert from "uvu/assert";
import { CHECK_NAMES, CHECKS } from "../../src/anticheat/checks.ts";
import { defineModule } from "../../src/core/modules/module.ts";
import * as packets from "../../src/protocol/index.ts";
import { OnCheatUpheld } from "../../src/services/findings/public.ts";
import { playersModule } from "../../src/world/players/module.ts";
import { at, received } from "../world/vehicles/stage.ts";
import { CHEATS } from "./cheats.ts";
import { GUN, inScene, SEAT } from "./scene.ts";

const test = suite("cheats");
const CALLBACKS =
  `OnPlayerWeaponShot OnPlayerEnterVehicle OnTrailerUpdate OnUnoccupiedVehicleUpdate OnVehicleMod OnPlayerSpawn
  OnPlayerDeath OnPlayerText OnPlayerInteriorChange OnPlayerPickUpPickup`.split(/\s+/);
const WATCH = `watch(...${JSON.stringify(CALLBACKS)}); on("OnPlayerUpdate", (player) => void (player === carl && calls.push("update")));`;
const ROUTINE = [undefined, packets.MarkersSync, packets.ServerClock, packets.PlayerDied];
const setTo = (check, action) => ({ anticheat: { checks: { [check]: action } } });

/** Cheats until it is found out. Returns what the script and Ryder saw of the last packet, and what Carl was sent. */
function cheat(scene, { given = "", before, blow, tries = 1, shows = "0" }) {
  const { stage, ryder } = scene;
  scene.settle(given + WATCH);
  scene.takeOver();
  before?.(scene);
  assert.equal(scene.found(), []);
  for (let n = 1; ; n++) {
    const shown = stage.read(shows);
    stage.calls();
    ryder.wire.log.length = scene.carl.wire.log.length = 0;
    blow(scene, n);
    const found = scene.found();
    if (found.length === 0 && n < tries) continue;
    const heard = ryder.wire.log.filter(({ type }) => !ROUTINE.includes(type)).map(({ type }) => type.name);
    return { found, heard, seen: [...stage.calls(), ...(stage.read(shows) === shown ? [] : [shows])] };
  }
}

test("there is a cheat for each check", () => assert.equal(Object.keys(CHEATS), CHECK_NAMES));

for (const [check, how] of Object.entries(CHEATS)) {
  const stopsByDefault = ["drop", "correct"].includes(CHECKS[check].action);
  const action = stopsByDefault ? CHECKS[check].action : "drop";
  const { source } = how;
  test(
    `${check}: neither the script nor another player sees the packet`,
    inScene(
      (scene) => {
        const { found, heard, seen } = cheat(scene, how);
        assert.equal(
          found.map((each) => [each.name, each.check, each.action]),
          [["Carl", check, action]],
        );
        assert.ok(Object.keys(found[0].evidence).length > 0);
        assert.equal([heard, seen], [[], how.seen ?? []]);
        assert.is(how.fix !== undefined, CHECKS[check].action === "correct");
        if (how.fix) assert.is(received(scene.carl, how.fix).length, 1);
      },
      { source, settings: stopsByDefault ? {} : setTo(check, action) },
    ),
  );
  // The world refuses these by itself.
  if (check === "crasher" || check === "remotePickup" || check === "fakeKill") continue;
  test(
    `${check}: set to log, the same packet gets through`,
    inScene(
      (scene) => {
        const { found, heard, seen } = cheat(scene, how);
        assert.equal(
          found.map((each) => [each.check, each.action]),
          [[check, "log"]],
        );
        assert.ok(heard.length + seen.length > 0);
      },
      { source, settings: setTo(check, "log") },
    ),
  );
}

const OTHER_WAYS = {
  "a weapon that was taken away": [
    "weapon",
    { given: `${GUN} carl.resetWeapons();`, blow: (scene) => scene.foot({ weapon: 31 }) },
  ],
  "a weapon in a slot": ["weapon", { blow: (scene) => scene.carry(31, 5), shows: "carl.weapons.length" }],
  "a bullet with no gun": ["weapon", { blow: (scene) => scene.shoot() }],
  "a parachute from nowhere": ["weapon", { blow: (scene) => scene.foot({ weapon: 46 }) }],
  "health at a vending machine that has become a gate": [
    "health",
    {
      given: "carl.setHealth(40); globalThis.machine = WorldObject.create({ model: 955, position: at(1) });",
      before: (scene) => [
        scene.stage.read("machine.setModel(980)"),
        ...Array.from({ length: 24 }, () => scene.foot({ health: 40 }, 500)),
      ],
      blow: (scene) => scene.foot({ health: 75 }),
    },
  ],
  "a driver's health": ["health", { given: SEAT, blow: (scene) => scene.drive({ health: 200 }) }],
  "a passenger's armour": [
    "armour",
    { given: "carl.putInVehicle(car, 1);", blow: (scene) => scene.ride({ armour: 50 }) },
  ],
  "healing after a wound": [
    "health",
    { before: (scene) => scene.foot({ health: 30 }), blow: (scene) => scene.foot({ health: 31 }) },
  ],
  "a seat that is not there": ["crasher", { blow: (scene) => scene.ride({ vehicle: 1, seat: 9 }) }],
  "a part that does not fit": [
    "crasher",
    { given: SEAT, blow: (scene) => scene.send(packets.VehicleEvent, { vehicle: 1, event: 2, arg1: 1000, arg2: 0 }) },
  ],
  "a bullet from a knife": ["crasher", { blow: (scene) => scene.shoot({ weapon: 4 }) }],
  "a teleport in small hops": ["teleport", { tries: 4, blow: (scene, n) => scene.foot({ position: at(20 * n) }) }],
  "a teleport with a forged velocity": [
    "teleport",
    { blow: (scene) => scene.foot({ position: at(150), velocity: at(90, 0, 0) }) },
  ],
  "a teleport after a long pause": [
    "teleport",
    { before: (scene) => scene.stage.advance(120_000), blow: (scene) => scene.foot({ position: at(900) }) },
  ],
  "a lift, while the game's doors are off": [
    "teleport",
    {
      source: "server.setGameOptions({ enterExits: false });",
      given: "carl.setPosition(at(-1749, 868, 25));",
      blow: (scene) => scene.foot({ position: at(-1753, 885, 296) }),
    },
  ],
  "a lift's far end, from elsewhere": ["teleport", { blow: (scene) => scene.foot({ position: at(-1753, 885, 296) }) }],
  "a long jump out of a car, alive": ["teleport", { given: SEAT, blow: (scene) => scene.foot({ position: at(90) }) }],
  "a teleport into the sky": [
    "teleport",
    { tries: 60, blow: (scene) => scene.foot({ position: at(0, 0, 1000) }, 100) },
  ],
};
for (const [name, [check, how]] of Object.entries(OTHER_WAYS)) {
  test(
    `${check}: ${name}`,
    inScene(
      (scene) => {
        const { found, heard, seen } = cheat(scene, how);
        assert.equal([found.map((each) => each.check), heard, seen], [[check], [], []]);
      },
      { source: how.source },
    ),
  );
}

const REFUSED_BY_THE_WORLD = {
  "spectating unordered": { blow: (scene) => scene.send(packets.SpectatorSync, scene.carl.reports.onFoot()) },
  "taking a driver's seat": {
    given: "ryder.putInVehicle(car);",
    blow: (scene) => scene.drive({ vehicle: 1, vehicleHealth: 1000 }),
  },
  "dying twice": {
    before: (scene) => scene.send(packets.Death, { killer: 65535, reason: 255 }),
    blow: (scene) => scene.send(packets.Death, { killer: 1, reason: 24 }),
  },
  "playing while dead": {
    before: (scene) => scene.send(packets.Death, { killer: 65535, reason: 255 }),
    blow: (scene) => scene.foot(),
  },
  "bullets with lag compensation off": {
    before: (scene) => Object.assign(scene.stage.kernel.get(playersModule).rules, { lagCompensation: 0 }),
    given: GUN,
    blow: (scene) => scene.shoot(),
  },
  "answering no dialog": {
    given: 'watch("OnDialogResponse");',
    blow: (scene) => scene.send(packets.DialogResponse, { dialog: 1, button: 1, listItem: -1, input: "" }),
  },
};
for (const [name, how] of Object.entries(REFUSED_BY_THE_WORLD)) {
  test(
    `with the anti-cheat off, the world refuses ${name}`,
    inScene((scene) => assert.equal(cheat(scene, how), { found: [], heard: [], seen: [] }), {
      settings: { anticheat: { enabled: false } },
    }),
  );
}

for (const [name, settings] of Object.entries({
  "the check": setTo("teleport", "off"),
  "the module": { anticheat: { enabled: false } },
})) {
  test(
    `with ${name} off, nothing is found or stopped`,
    inScene(
      (scene) => assert.equal(cheat(scene, CHEATS.teleport), { found: [], heard: ["OnFootSync"], seen: ["update"] }),
      { settings },
    ),
  );
}

for (const [action, banCount] of [
  ["kick", 0],
  ["ban", 1],
]) {
  test(
    `the action "${action}"`,
    inScene(
      (scene) => {
        assert.equal(cheat(scene, CHEATS.armour).seen, []);
        assert.equal([scene.carl.dropReason, scene.stage.read("server.bans.length")], ["kicked", banCount]);
      },
      { settings: setTo("armour", action) },
    ),
  );
}

test(
  "a pardon lets the packet through, and what it brought is theirs",
  inScene(
    (scene) => {
      scene.stage.run('on("OnCheatDetected", () => false)');
      assert.equal(cheat(scene, CHEATS.armour).seen, ["update"]);
      for (let n = 0; n < 30; n++) scene.foot({ armour: 100 }, 100);
      assert.equal([scene.found(), scene.carl.dropReason], [[], undefined]);
    },
    { settings: setTo("armour", "ban") },
  ),
);

test(
  "an exemption holds for one player and one check, until it is taken back or its script ends",
  inScene(async (scene) => {
    const { stage } = scene;
    assert.equal(cheat(scene, { ...CHEATS.teleport, given: 'carl.setExempt("teleport");' }).found, []);
    assert.equal(stage.read('[carl.isExempt("teleport"), carl.isExempt("armour"), ryder.isExempt("teleport")]'), [
      true,
      false,
      false,
    ]);
    stage.run('carl.setExempt("teleport", false); carl.setExempt("armour")');
    scene.foot({ position: at(-300) });
    assert.is(scene.found()[0].check, "teleport");
    assert.throws(() => stage.run('carl.setExempt("teleprot")'), /check/);
    await stage.reload("");
    assert.is(stage.read('named("Carl").isExempt("armour")'), false);
  }),
);

test("a cheater raises one finding a second, and is put right as often", async () => {
  const upheld = [];
  const listener = defineModule({
    name: "listener",
    setup: ({ subscribe }) => void subscribe(OnCheatUpheld, (_player, { check }) => void upheld.push(check)),
  });
  const play = (scene) => {
    scene.takeOver();
    for (let n = 0; n < 250; n++) scene.foot({ armour: 100 }, 20);
    assert.equal([scene.found().length, upheld.length, received(scene.carl, packets.SetArmour).length], [5, 5, 5]);
    assert.is(scene.stage.read("carl.armour"), 0);
  };
  await inScene(play, { modules: [listener] })();
});

for (const action of ["correct", "drop"]) {
  test(
    `with "${action}", a game that follows orders is not left frozen`,
    inScene(
      (scene) => {
        scene.settle(GUN);
        Object.assign(scene.carl.character, { position: at(600), armour: 80, money: 9999 });
        scene.carl.character.inventory.give(38, 500);
        scene.stage.advance(15_000);
        const { position, armour, money, inventory } = scene.carl.character;
        assert.equal([position, armour, money, inventory.ammoOf(38), inventory.ammoOf(31)], [at(0), 0, 0, 0, 100]);
        scene.found();
        scene.carl.movement.walkTo(at(10));
        scene.stage.advance(3000);
        assert.equal([scene.found(), scene.stage.read("carl.position")], [[], at(10)]);
      },
      { settings: { anticheat: { checks: { teleport: action, armour: action, money: action, weapon: action } } } },
    ),
  );
}

test("an order that a filter stops grants nothing", async () => {
  const filter = defineModule({
    name: "filter",
    setup: ({ onOutgoing }) => void onOutgoing(packets.SetArmour, (_player, { armour }) => armour === 0, -1000),
  });
  await inScene(
    (scene) => assert.is(cheat(scene, { ...CHEATS.armour, given: "carl.setArmour(100);" }).found[0].check, "armour"),
    { modules: [filter] },
  )();
});

test.run();
