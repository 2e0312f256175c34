import { command, on, Player, server, Vehicle, VehicleModel } from "ganton/sdk";
import { award } from "./scoreboard.ts";
import { teamOf } from "./teams.ts";
import "./turfs.ts";

server.setModeName("Team deathmatch");

const CARS = [
  { model: VehicleModel.Greenwood, position: { x: 2508, y: -1671, z: 13.2 }, angle: 350 },
  { model: VehicleModel.Tahoma, position: { x: 2005, y: -1133, z: 25.2 }, angle: 90 },
];
for (const car of CARS) Vehicle.create({ ...car, respawnDelayMs: 60_000 });

on("OnPlayerConnect", (player, reason) => {
  if (reason === "join") player.message("Score by killing the other gang, and by taking the zones on the map.");
});

on("OnPlayerDeath", (victim, killer, cause) => {
  server.addToKillFeed({ victim, killer, cause });
  const team = killer && teamOf(killer);
  if (!team || team === teamOf(victim)) return;
  killer.setScore(killer.score + 1);
  award(team, 1);
});

command({ name: "top", description: "Shows the ten with the most kills." }, {}, (player) => {
  const best = Player.all.sort((a, b) => b.score - a.score).slice(0, 10);
  return player.showDialog({
    style: "table",
    title: "Top players",
    headers: ["Name", "Team", "Kills"],
    rows: best.map((each) => [each.name, teamOf(each)?.name ?? "-", String(each.score)]),
  });
});
