import { addPlayerClass, on } from "ganton/sdk";

// One class for each group of ten, 500 m apart.
for (let group = 0; group < 100; group++) {
  addPlayerClass({
    skin: 0,
    position: { x: (group % 10) * 500 - 2250, y: Math.floor(group / 10) * 500 - 2250, z: 10 },
  });
}

on("OnPlayerUpdate", (player) => player.position.z > -100);
