import { addPlayerClass, arg, command, on, Vehicle } from "ganton/sdk";

addPlayerClass({ skin: 0, position: { x: 2495, y: -1687, z: 13.5 }, angle: 0 });

on("OnPlayerConnect", (player) => {
  player.message(`Welcome, ${player.name}. Try /car infernus`);
});

command("car", { model: arg.vehicleModel() }, (player, { model }) => {
  const { x, y, z } = player.position;
  Vehicle.create({ model, position: { x: x + 3, y, z } });
});
