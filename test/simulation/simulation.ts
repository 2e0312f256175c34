// Several clients play on bad lines while a script gives random orders. Then all settles, and is checked.
import { fileURLToPath } from "node:url";
import { randomStream } from "../../src/core/door/random.ts";
import { Line } from "../../src/testing/line.ts";
import { SERVER, staged } from "../world/vehicles/stage.ts";
import { act } from "./actions.ts";
import { check } from "./checker.ts";

const GAMEMODE = fileURLToPath(new URL("gamemode/index.js", import.meta.url));
const PLAYERS = 4;
const PLAY_MS = 16_000;
const TURN_MS = 200;
/** Long enough for the server to mend a spawn that went astray. */
const SETTLING_MS = 8000;
/** Syncs are a third as frequent as by default, which makes a seed cheaper and the loss of one matter more. */
const SETTINGS = { players: { onFootSyncMs: 100, vehicleSyncMs: 100 } };

class Session {
  clients = [];
  joins = 0;

  constructor(stage, seed, trace) {
    Object.assign(this, { stage, trace, random: randomStream(seed, "players") });
  }

  connect() {
    const { stage, random, trace } = this;
    const name = `Player${this.joins++}`;
    const version = random() < 0.25 ? "0.3DL" : "0.3.7";
    const { client, port } = new Line(stage.simulation, { ip: stage.simulation.nextIp(), port: 5000 }, SERVER, {
      name,
      version,
    });
    const badLine = {
      latencyMs: 10 + 140 * random(),
      jitterMs: 150 * random(),
      loss: 0.2 * random(),
      duplication: 0.02,
    };
    Object.assign(port.conditions, badLine);
    trace?.watch(client);
    return Object.assign(client, { port, chosenDeaths: 0, shots: 0 });
  }

  play() {
    const { stage, clients, random } = this;
    stage.run("setOrdering(true)");
    for (let elapsedMs = 0; elapsedMs < PLAY_MS; elapsedMs += TURN_MS) {
      for (let index = 0; index < PLAYERS; index++) {
        if (clients[index] === undefined || clients[index].dropReason === "quit") clients[index] = this.connect();
        const client = clients[index];
        client.wire.nowMs = stage.timeline.now();
        const action = client.dropReason ? undefined : act(client, random);
        if (action) client.wire.wake();
        if (action) this.trace?.note(`${client.character.name} chooses to ${action}`);
      }
      stage.advance(TURN_MS);
    }
    stage.run("setOrdering(false)");
  }

  /** Those who have paused stay so. What is on its way still meets the bad line. */
  settle() {
    this.stage.advance(1000);
    for (const { port, movement } of this.clients) {
      port.conditions.loss = 0;
      movement.stop();
    }
    this.stage.advance(SETTLING_MS);
  }
}

/**
 * Returns the faults that the checker found. `trace` is told all that happens, and `tamper` is given the
 * clients before the check.
 */
export async function simulate(seed, { trace, tamper, modules } = {}) {
  let faults = [];
  const play = (stage) => {
    const session = new Session(stage, String(seed), trace);
    trace?.start(stage);
    session.play();
    session.settle();
    const clients = session.clients.filter(({ dropReason }) => dropReason !== "quit");
    tamper?.(clients, stage);
    const errors = stage.errors.splice(0).map((text) => ({ kind: "error", text }));
    faults = [...errors, ...check(JSON.parse(stage.read("belief()")), clients)];
  };
  await staged("", play, { gamemode: GAMEMODE, seed: String(seed), settings: SETTINGS, modules })();
  return faults;
}
