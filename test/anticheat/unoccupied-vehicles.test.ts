import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { SetVehiclePosition, UnoccupiedSync } from "../../src/protocol/index.ts";
import { assemble } from "../../src/server/assemble.ts";
import { networkModule } from "../../src/world/gateway/module.ts";
import { at, gamemodeOf, received, reportUnoccupied, staged } from "../world/vehicles/stage.ts";

const test = suite("unoccupiedVehicles");
const NEAR = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
const FAR = [13, 14, 15, 16, 17];
const placeOf = (id) => (id <= 12 ? at(id * 5, 5) : at(150, id));
const CARS = `for (const position of ${JSON.stringify([...NEAR, ...FAR].map(placeOf))}) Vehicle.create({ model: 411, position });
  on("OnUnoccupiedVehicleUpdate", (vehicle) => void calls.push(vehicle.id));`;
const report = (client, ids) => {
  for (const id of ids) reportUnoccupied(client, id, placeOf(id));
};

const playing = (options, play) =>
  staged(CARS, (stage) => play(stage, stage.join("Carl")), { settings: { unoccupiedVehicles: options } });

test(
  "a repeat refreshes its vehicle and counts once, and older entries are forgotten",
  playing({ nearbyRadius: 0 }, (stage, carl) => {
    for (const ids of [[1, 2, 3, 4, 4, 1], [1], [5, 6, 7]]) {
      report(carl, ids);
      stage.advance(ids.length === 1 ? 500 : 600);
    }
    assert.equal([carl.dropReason, stage.calls().length], [undefined, 10]);
    stage.advance(2000);
    for (const ids of [[1], [1], [2, 3, 4, 5]]) {
      report(carl, ids);
      stage.advance(600);
    }
    assert.equal([carl.dropReason, stage.calls()], ["kicked", [1, 1, 2, 3, 4]]);
  }),
);

for (const [action, dropReason, banCount] of [
  ["ban", "kicked", 1],
  ["kick", "kicked", 0],
  ["drop", undefined, 0],
]) {
  test(
    `the action "${action}" stops the packet that reaches the limit`,
    playing({ nearbyRadius: 0, limit: 3, action }, (stage, carl) => {
      const ryder = stage.join("Ryder");
      report(carl, [1, 2, 3, 4]);
      stage.advance();
      assert.equal([stage.calls(), carl.dropReason, stage.read("server.bans.length")], [[1, 2], dropReason, banCount]);
      assert.is(ryder.wire.log.filter(({ type }) => type?.name === "UnoccupiedSync").length, 2);
    }),
  );
}

test(
  "throwing, fetching and naming vehicles that are not streamed in all count",
  playing({}, (stage, carl) => {
    stage.act("Vehicle.create({ model: 411, position: at(3000) })");
    reportUnoccupied(carl, 1, at(500));
    reportUnoccupied(carl, 13, at(1));
    reportUnoccupied(carl, 18, at(3000));
    reportUnoccupied(carl, 1500, at(1));
    stage.advance();
    assert.equal(
      [carl.dropReason, received(carl, SetVehiclePosition).map(({ vehicle }) => vehicle)],
      [undefined, [1, 13]],
    );
    reportUnoccupied(carl, 65535, at(1));
    stage.advance();
    assert.equal([carl.dropReason, stage.calls()], ["kicked", []]);
  }),
);

test(
  "under the limit, neither the script nor another player sees a car thrown or fetched",
  playing({}, (stage, carl) => {
    const ryder = stage.join("Ryder");
    reportUnoccupied(carl, 1, at(500));
    reportUnoccupied(carl, 13, at(1));
    report(carl, [2]);
    stage.advance();
    assert.equal([stage.calls(), received(ryder, UnoccupiedSync).map(({ vehicle }) => vehicle)], [[2], [2]]);
  }),
);

const ORDERS = {
  "teleporting the player": 'named("Carl").setPosition(at(2000))',
  "teleporting the player twice": 'named("Carl").setPosition(at(2000)); named("Carl").setPosition(at(4000))',
  "teleporting the cars": "for (const car of Vehicle.all) car.setPosition(at(-2000))",
  "teleporting both apart":
    'named("Carl").setPosition(at(2000)); for (const car of Vehicle.all) car.setPosition(at(-2000))',
  "respawning the cars elsewhere":
    "for (const car of Vehicle.all) { car.setSpawn({ position: at(900) }); car.respawn(); }",
  "destroying the cars": "for (const car of Vehicle.all) car.destroy()",
  "seating the player far away": 'named("Carl").putInVehicle(Vehicle.create({ model: 411, position: at(2000) }))',
};
for (const [name, order] of Object.entries(ORDERS)) {
  for (const stallMs of [0, 5000]) {
    test(
      `${name} excuses updates on their way after a stall of ${stallMs} ms, but not for ever`,
      playing({}, (stage, carl) => {
        carl.port.conditions.latencyMs = 200;
        carl.port.stall(stallMs);
        report(carl, NEAR);
        stage.advance(50);
        stage.run(order);
        stage.advance(100);
        report(carl, NEAR);
        stage.advance(stallMs + 4000);
        assert.equal([carl.dropReason, stage.calls()], [undefined, []]);
        report(carl, NEAR);
        stage.advance(1500);
        assert.is(carl.dropReason, "kicked");
      }),
    );
  }
}

test(
  "a teleport excuses no car that was never near",
  playing({}, (stage, carl) => {
    stage.run('named("Carl").setPosition(at(-10))');
    report(carl, FAR);
    stage.advance();
    assert.is(carl.dropReason, "kicked");
  }),
);

test(
  "it can be switched off",
  playing({ enabled: false }, (stage, carl) => {
    report(carl, FAR);
    stage.advance();
    assert.equal([carl.dropReason, stage.calls()], [undefined, FAR]);
  }),
);

async function until(isSo) {
  for (let tries = 0; !isSo(); tries++) {
    assert.ok(tries < 2000, `never came true: ${isSo}`);
    await sleep(10);
  }
}

/** Plays over real UDP until the client is banned, and checks that the ban outlasts a restart. */
const overUdp = (options, play) => async () => {
  const folder = mkdtempSync(join(tmpdir(), "ganton-udp-"));
  const [gamemode, dataFolder] = [join(folder, "gamemode.js"), join(folder, "data")];
  writeFileSync(
    gamemode,
    gamemodeOf(`${CARS} on("OnUnoccupiedVehicleUpdate", (vehicle) => console.log("saw " + vehicle.id));`),
  );
  const seen = [];
  const session = async (act) => {
    const log = ({ message }) => message.startsWith("saw ") && seen.push(Number(message.slice(4)));
    const settings = { gamemode, port: 0, bind: "127.0.0.1", modules: { unoccupiedVehicles: options } };
    const kernel = assemble({ settings, dataFolder, log });
    await kernel.start();
    const { client, abort } = await connectOverUdp({
      name: "Carl",
      host: "127.0.0.1",
      serverPort: kernel.get(networkModule).port.address.port,
    });
    await act(client).finally(async () => {
      await kernel.stop();
      abort();
    });
  };
  try {
    await session(async (client) => {
      await until(() => client.character.phase === "selecting");
      client.life.spawn();
      await until(() => client.vehicles.size === NEAR.length + FAR.length);
      await play(client, seen);
    });
    assert.match(
      readFileSync(join(dataFolder, "bans.jsonl"), "utf8"),
      '"ban":"127.0.0.1","name":"Carl","reason":"moved 5 unoccupied',
    );
    await session((client) => until(() => client.dropReason === "banned"));
  } finally {
    rmSync(folder, { recursive: true });
  }
};

test(
  "over UDP with nearbyRadius 0, four pass and the fifth bans unseen",
  overUdp({ nearbyRadius: 0 }, async (client, seen) => {
    report(client, [1, 2, 3, 4, 5]);
    await until(() => client.dropReason === "kicked");
    assert.equal(seen, [1, 2, 3, 4]);
  }),
);

test(
  "over UDP by default, twelve near cars ban no one and five far ones do",
  overUdp({}, async (client, seen) => {
    report(client, NEAR);
    await until(() => seen.length === NEAR.length);
    assert.is(client.dropReason, undefined);
    report(client, FAR);
    await until(() => client.dropReason === "kicked");
    assert.equal(seen, NEAR);
  }),
);

test.run();
