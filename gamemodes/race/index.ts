import { addPlayerClass, command, on, server } from "ganton/sdk";
import { Race } from "./race.ts";
import { PADDOCK } from "./track.ts";

server.setModeName("Race");
addPlayerClass({ skin: 299, position: PADDOCK, angle: 180 });

let race: Race | undefined;

on("OnPlayerConnect", (player, reason) => {
  if (reason === "join") player.message("Type /race to race.");
});
on("OnPlayerEnterRaceCheckpoint", (player) => race?.reachCheckpoint(player));
on("OnPlayerDeath", (player) => race?.remove(player));
// A reload raises this too, so nobody is left frozen on the grid.
on("OnPlayerDisconnect", (player) => race?.remove(player));

command(
  { name: "race", description: "Enters the next race.", guard: (player) => player.isSpawned || "Spawn first." },
  {},
  async (player) => {
    if (race && race.phase !== "over") return race.enter(player);
    race = new Race();
    race.enter(player);
    server.broadcast(`${player.name} has opened a race. Type /race to join.`);
    await race.run();
  },
);

command({ name: "leave", description: "Gives up the race." }, {}, (player) => race?.remove(player));
