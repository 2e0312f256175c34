// Each test plays the same on both sides of a convention.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../../src/protocol/index.ts";
import { CAR, driving } from "./stage.ts";

const test = suite("conventions of vehicles");
const names = (stage) => stage.calls().map(([name]) => name);

function compare(convention, own, openMp, play) {
  test(
    convention,
    driving(CAR, (stage, carl, ryder) => {
      for (const [isOn, expected] of [
        [false, own],
        [true, openMp],
      ]) {
        stage.run(`server.setConventions({ ${convention}: ${isOn} })`);
        stage.run(
          "globalThis.stops = []; globalThis.hear = (...names) => names.forEach((name) => stops.push(on(name, () => void calls.push([name]))))",
        );
        assert.equal(play(stage, carl, ryder), expected, `with ${isOn}`);
        stage.act(`stops.forEach((stop) => stop()); if (car.exists) car.destroy(); ${CAR}`);
        stage.advance(1000);
        stage.act('named("Carl").putInVehicle(car)');
        stage.advance(1000);
        stage.calls();
      }
    }),
  );
}

compare("destroyStreamsOut", [], [560, 560], (stage) => {
  stage.act('stops.push(on("OnVehicleStreamOut", (vehicle) => void calls.push(vehicle.model))); car.destroy()');
  return stage.calls();
});

compare("paramsReplaceOwn", 1, 0, (stage, _carl, ryder) => {
  stage.act('car.setParamsFor(named("Ryder"), { locked: true }); car.setParams({ locked: false })');
  return ryder.vehicles.get(1).params.locked;
});

compare("ridersMayFollow", [false, false], [true, false], (stage) => {
  const noteSeat = () => stage.run('calls.push(named("Carl").vehicle !== undefined)');
  stage.act("car.setVirtualWorld(5)");
  stage.act('named("Carl").setVirtualWorld(5)');
  stage.advance(2000);
  noteSeat();
  stage.act('named("Carl").setVirtualWorld(0)');
  stage.advance(2000);
  noteSeat();
  return stage.calls();
});

const SIREN_LAST = ["OnPlayerStateChange", "OnVehicleSirenStateChange"];
compare("keysBeforeState", SIREN_LAST, SIREN_LAST.toReversed(), (stage, carl) => {
  stage.act('named("Carl").removeFromVehicle()');
  stage.run(`hear(...${JSON.stringify(SIREN_LAST)})`);
  carl.pause();
  carl.send(packets.DriverSync, { ...carl.reports.driver(), vehicle: 1, vehicleHealth: 1000, siren: true });
  stage.advance();
  carl.resume();
  return names(stage);
});

compare("carjackAtOnce", ["Carl", "Carl", "Ryder"], ["Ryder", "Ryder", "Ryder"], (stage, carl, ryder) => {
  const driverAfter = (durationMs) => {
    stage.advance(durationMs);
    return stage.read("car.driver.name");
  };
  ryder.movement.enterVehicle(1);
  const drivers = [driverAfter(1600), driverAfter(600)];
  carl.character.leaveVehicle();
  return [...drivers, driverAfter(600)];
});

compare("seatingOusts", ["Carl", true], ["Ryder", false], (stage, carl) => {
  stage.act('try { named("Ryder").putInVehicle(car) } catch {}');
  return [stage.read("car.driver.name"), carl.character.driving];
});

const DEATH = ["OnVehicleDeath"];
const SPAWN = ["OnVehicleSpawn"];
compare("wrecksWaitForDriver", [DEATH, [], SPAWN, DEATH], [[], DEATH, SPAWN, [...DEATH, ...SPAWN]], (stage, carl) => {
  const heardAfter = (act, durationMs = 200) => {
    act();
    stage.advance(durationMs);
    return names(stage);
  };
  stage.run('hear("OnVehicleDeath", "OnVehicleSpawn")');
  return [
    heardAfter(() => stage.run("car.setHealth(0)")),
    heardAfter(() => stage.run('named("Carl").removeFromVehicle()')),
    heardAfter(() => {}, 11_000),
    heardAfter(() => carl.send(packets.VehicleDestroyed, { vehicle: 1 })),
  ];
});

test.run();
