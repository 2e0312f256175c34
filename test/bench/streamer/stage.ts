import { startServerProcess } from "../../support/server-process.ts";
import { cpuMsOf, until, usageOf } from "../../support/udp-players.ts";
import { Crowd } from "../load/crowd.ts";
import { COURSE_RADIUS, POOL, travellerAt } from "./traveller.ts";

const SQUARE_METRES_AN_OBJECT = 180;
const OBJECTS_AN_AREA = 20;
/** Every course keeps this far from the edge, so that every pool is full. */
const MARGIN = 350;

/** As a map editor saves objects: each has an interior, and some are retextured. */
const MAPPED = `interior: 0, materials: index % 4 ? undefined : [{ slot: 0, model: 10765, txd: "airportgnd_sfse", texture: "white" }]`;

const sideFor = (objects) => Math.sqrt(objects * SQUARE_METRES_AN_OBJECT);

function gamemodeOf(objects, roamed, isMapped) {
  const side = sideFor(objects);
  return `
    import { addPlayerClass, Area, on, WorldObject } from "ganton/sdk";
    const spot = (index, side) => ({ x: (((index * 0.7548776662) % 1) - 0.5) * side, y: (((index * 0.569840291) % 1) - 0.5) * side, z: 3 });
    for (let index = 0; index < ${objects}; index++)
      WorldObject.create({ model: 1000 + (index % 999), position: spot(index, ${side}), rotation: { x: 0, y: 0, z: index % 360 },
        ${isMapped ? MAPPED : ""} });
    for (let index = 0; index < ${objects / OBJECTS_AN_AREA}; index++)
      Area.circle({ centre: spot(index, ${side}), radius: 5 + (index % 40) });
    addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 } });
    on("OnPlayerRequestClass", (player) => {
      // Each in a world of their own, so that relaying, which depends on how crowded the map is, stays out of it.
      player.setVirtualWorld(player.id);
      const { x, y, z } = spot(player.id, ${sideFor(roamed) - 2 * (MARGIN + COURSE_RADIUS)});
      player.setSpawnInfo({ skin: 0, position: { x: x + ${COURSE_RADIUS}, y, z } });
    });`;
}

/** A real server with a map of so many `objects`. Its players are spread as over a map of `roamed` objects. */
export class Stage {
  constructor(objects, { roamed = objects, isMapped = false } = {}) {
    Object.assign(this, { objects, roamed, isMapped });
  }

  /** Returns how long the server took to listen. */
  async start() {
    const scripts = { maxEntities: 3_000_000, startBudgetMs: 60_000, memoryMb: 1000 };
    const config = { version: 1, gamemode: "game.ts", modules: this.objects > 500_000 ? { scripts } : {} };
    const files = {
      "game.ts": gamemodeOf(this.objects, this.roamed, this.isMapped),
      "ganton.json": JSON.stringify(config),
    };
    const startMs = performance.now();
    this.server = await startServerProcess([], { files });
    return performance.now() - startMs;
  }

  async fill(players, speeds) {
    this.crowd = new Crowd({ port: this.server.port, players, Bot: travellerAt(speeds) });
    await this.crowd.gather();
    this.crowd.isResting = true;
    await until(() => this.crowd.walkers.every(({ held }) => held === Math.min(POOL, this.objects)));
  }

  /** Totals so far. */
  async count() {
    const { walkers } = this.crowd;
    if (walkers.some(({ isGone }) => isGone)) throw new Error(`A bot was dropped:\n${this.server.output}`);
    return {
      cpuMs: cpuMsOf(this.server.child.pid),
      mb: (await usageOf(this.server.child.pid)).rssMb,
      created: walkers.reduce((sum, { created }) => sum + created, 0),
    };
  }

  async stop() {
    await this.crowd.leave();
    await this.server.stop();
  }
}
