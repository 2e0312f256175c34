// The test kit's simulation without its waiting: these tests act while orders and reports are still on their way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { virtualTime } from "../../../src/core/door/time-source.ts";
import { provide } from "../../../src/core/modules/kernel.ts";
import { Join, UnoccupiedSync } from "../../../src/protocol/index.ts";
import { scriptsModule } from "../../../src/script/module.ts";
import { assemble } from "../../../src/server/assemble.ts";
import { Line } from "../../../src/testing/line.ts";
import { Simulation } from "../../../src/testing/simulation.ts";

export const SERVER = { ip: "10.1.0.1", port: 7777 };
const STILL = { x: 0, y: 0, z: 0 };
export const at = (x, y = 0, z = 10) => ({ x, y, z });

/** `watch` has a script note each call of some callbacks in `calls`, with players by name and vehicles by id. */
export const gamemodeOf = (source) => `
  import { addPlayerClass, on, Player, server, Vehicle, VehicleModel } from "ganton/sdk";
  const at = (x, y = 0, z = 10) => ({ x, y, z });
  const shown = (value) => (value instanceof Player ? value.name : value instanceof Vehicle ? value.id : value);
  Object.assign(globalThis, { at, Vehicle, VehicleModel, Player, server, on, calls: [] });
  globalThis.named = (name) => Player.all.find((player) => player.name === name);
  globalThis.watch = (...names) => names.forEach((name) => on(name, (...args) => void calls.push([name, ...args.map(shown)])));
  addPlayerClass({ skin: 0, position: at(0) });
  ${source}`;

/** Sends an update for a vehicle, whether or not an honest game would. */
export function reportUnoccupied(client, vehicle, position, changes = {}) {
  const axes = { right: { x: 1, y: 0, z: 0 }, forward: { x: 0, y: 1, z: 0 } };
  client.send(UnoccupiedSync, {
    vehicle,
    seat: 0,
    ...axes,
    position,
    velocity: STILL,
    spin: STILL,
    vehicleHealth: 1000,
    ...changes,
  });
}

export const received = (client, type) =>
  client.wire.log.filter((entry) => entry.type === type).map(({ packet }) => packet);

class Stage {
  folder = mkdtempSync(join(tmpdir(), "ganton-stage-"));
  errors = [];
  joined = 0;

  async start(source, { settings, modules = [], seed = "stage", gamemode = this.write(source) }) {
    this.simulation = new Simulation(seed);
    this.timeline = this.simulation.timeline;
    this.kernel = assemble({
      settings: { gamemode, modules: settings },
      modules: [
        provide("port", async (_address, receive) => this.simulation.network.open(SERVER, receive)),
        ...modules,
      ],
      time: virtualTime(this.timeline),
      seed,
      log: ({ level, message }) => {
        if (level === "error") this.errors.push(message);
        this.onLog?.(message);
      },
    });
    await this.kernel.start();
  }

  write(source) {
    const path = join(this.folder, "gamemode.js");
    writeFileSync(path, gamemodeOf(source));
    return path;
  }

  advance(durationMs = 100) {
    this.timeline.runUntil(this.timeline.now() + durationMs);
  }

  /** Connects from an address of its own unless `ip` is given. `joinWith` has changes to the join request. */
  connect(name, { ip = this.simulation.nextIp(), version = "0.3.7", joinWith } = {}) {
    const address = { ip, port: 5000 + this.joined++ };
    const { client, port } = new Line(this.simulation, address, SERVER, { name, version, logLimit: 10_000 });
    if (joinWith) {
      const { send } = client;
      client.send = (type, packet) => send.call(client, type, type === Join ? { ...packet, ...joinWith } : packet);
    }
    this.advance(300);
    return Object.assign(client, { port });
  }

  join(name, options) {
    const client = this.connect(name, options);
    client.life.spawn();
    this.advance(700);
    return client;
  }

  /** Runs `code` in the sandbox. No time passes. */
  run(code) {
    const [outcome] = this.ask((scripts) => scripts.evaluate(`() => { ${code} }`, []));
    if ("error" in outcome) throw new Error(outcome.error);
    return outcome.value;
  }

  /** Runs `code`, and gives its orders time to arrive. */
  act(code) {
    const result = this.run(code);
    this.advance(200);
    return result;
  }

  read(expression) {
    return this.run(`return ${expression}`);
  }

  /** The watched calls since the last time. */
  calls() {
    return this.read("calls.splice(0)");
  }

  async reload(source, how = "reload") {
    this.write(source);
    const outcomes = this.ask((scripts) => scripts[how]());
    await this.kernel.door.settle();
    this.advance(200);
    return outcomes[0];
  }

  /** Gives a list that holds the outcome once there is one. */
  ask(request) {
    const outcomes = [];
    this.kernel.door.visit(() =>
      request(this.kernel.get(scriptsModule)).onSettled((outcome) => outcomes.push(outcome)),
    );
    return outcomes;
  }
}

/** A test body that plays on a fresh server, which must log no error. */
export const staged =
  (source, play, options = {}) =>
  async () => {
    const stage = new Stage();
    try {
      await stage.start(source, options);
      await play(stage);
      assert.equal(stage.errors, []);
    } finally {
      await stage.kernel?.stop();
      rmSync(stage.folder, { recursive: true });
    }
  };

export const CAR =
  "globalThis.car = Vehicle.create({ model: VehicleModel.Sultan, position: at(3), colours: { primary: 3, secondary: 6 } });";
export const RIG =
  "globalThis.cab = Vehicle.create({ model: 515, position: at(3) }); globalThis.box = Vehicle.create({ model: 435, position: at(9) });";

/** Carl drives vehicle 1, and Ryder looks on. */
export const driving = (source, play) =>
  staged(source, (stage) => {
    const [carl, ryder] = [stage.join("Carl"), stage.join("Ryder")];
    stage.act('named("Carl").putInVehicle(Vehicle.byId(1))');
    return play(stage, carl, ryder);
  });
