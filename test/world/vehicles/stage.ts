// The production server and its sandbox, with headless clients on a network in memory and a virtual clock.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { GameClient } from "../../../src/client/client.ts";
import { provide } from "../../../src/core/kernel.ts";
import { randomStream } from "../../../src/core/random.ts";
import { virtualTime } from "../../../src/core/time-source.ts";
import { Timeline } from "../../../src/core/timeline.ts";
import { MemoryNetwork } from "../../../src/net/memory-network.ts";
import { UnoccupiedSync } from "../../../src/protocol/index.ts";
import { scriptsModule } from "../../../src/script/module.ts";
import { assemble } from "../../../src/server/assemble.ts";

const SERVER = { ip: "10.0.0.1", port: 7777 };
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
  client.send(UnoccupiedSync, { vehicle, seat: 0, ...axes, position, velocity: STILL, spin: STILL, vehicleHealth: 1000, ...changes });
}

export const received = (client, type) => client.wire.log.filter((entry) => entry.type === type).map(({ packet }) => packet);

class Stage {
  timeline = new Timeline(1_000_000);
  network = new MemoryNetwork(this.timeline, randomStream("stage", "network"));
  folder = mkdtempSync(join(tmpdir(), "ganton-stage-"));
  errors = [];
  joined = 0;

  async start(source, { settings, modules = [] }) {
    const gamemode = this.write(source);
    this.kernel = assemble({
      settings: { gamemode, modules: settings },
      modules: [provide("port", async (_address, receive) => this.network.open(SERVER, receive)), ...modules],
      time: virtualTime(this.timeline),
      seed: "stage",
      log: ({ level, message }) => level === "error" && this.errors.push(message),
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

  /** Connects from an address of its own unless `ip` is given. */
  connect(name, { ip = `10.0.1.${this.joined + 1}`, version = "0.3.7" } = {}) {
    const { timeline } = this;
    let timer;
    const wake = (delayMs = 1) => {
      timer?.cancel();
      timer = delayMs < Infinity ? timeline.after(delayMs, () => wake(client.update(timeline.now()) - timeline.now())) : undefined;
    };
    const port = this.network.open({ ip, port: 5000 + this.joined++ }, ({ bytes }) => {
      client.receive(bytes, timeline.now());
      wake(client.update(timeline.now()) - timeline.now());
    });
    const sendDatagram = (bytes) => port.send(Uint8Array.from(bytes), SERVER);
    const client = new GameClient({ name, version, serverPort: SERVER.port, logLimit: 10_000, sendDatagram, wake: () => wake() });
    wake();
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
    return this.outcomeOf((scripts) => scripts.evaluate(`() => { ${code} }`, []));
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

  async reload(source) {
    this.write(source);
    let outcome;
    this.kernel.door.visit(() => this.kernel.get(scriptsModule).reload().onSettled((settled) => (outcome = settled)));
    await this.kernel.door.settle();
    this.advance(200);
    return outcome;
  }

  outcomeOf(start) {
    let outcome;
    this.kernel.door.visit(() => start(this.kernel.get(scriptsModule)).onSettled((settled) => (outcome = settled)));
    if ("error" in outcome) throw new Error(outcome.error);
    return outcome.value;
  }
}

/** A test body that plays on a fresh server, which must log no error. */
export const staged = (source, play, options = {}) => async () => {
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
