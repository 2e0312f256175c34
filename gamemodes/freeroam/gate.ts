import { command, on, server, sleep, WorldObject } from "ganton/sdk";

const SHUT = { x: 1970, y: 1343, z: 17 };
const OPEN = { ...SHUT, z: 11 };
const METRES_PER_SECOND = 4;
const STAYS_OPEN_MS = 10_000;

const gate = WorldObject.create({ model: 980, position: SHUT, rotation: { x: 0, y: 0, z: 90 } });
let state: "shut" | "opening" | "closing" = "shut";

on("OnEntityMoved", (entity) => {
  if (entity === gate && state === "opening") server.broadcast("The gate is open");
});

command({ name: "gate", description: "Opens the gate for ten seconds." }, {}, async (player) => {
  if (state !== "shut") return player.message("Wait until the gate has shut.");
  state = "opening";
  await gate.moveTo(OPEN, { speed: METRES_PER_SECOND });
  await sleep(STAYS_OPEN_MS);
  state = "closing";
  await gate.moveTo(SHUT, { speed: METRES_PER_SECOND });
  state = "shut";
});
