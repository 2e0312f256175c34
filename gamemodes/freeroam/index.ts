import { addPlayerClass, arg, command, on, server, Vehicle, WorldObject } from "ganton/sdk";

const SPAWN = { x: 1958, y: 1343, z: 15.4 };
const GATE_SHUT = { x: 1970, y: 1343, z: 17 };
const GATE_OPEN = { ...GATE_SHUT, z: 11 };

for (const skin of [0, 7, 12, 93]) addPlayerClass({ skin, position: SPAWN, angle: 270 });

const gate = WorldObject.create({ model: 980, position: GATE_SHUT });

on("OnPlayerConnect", (player) => player.message(`Welcome, ${player.name}`));
on("OnEntityMoved", (entity) => {
  if (entity === gate) server.broadcast("The gate is open");
});

command("gate", {}, async () => {
  await gate.moveTo(GATE_OPEN, { speed: 4 });
});
command("car", { model: arg.vehicleModel() }, (player, { model }) => {
  Vehicle.create({ model, position: player.position });
});
