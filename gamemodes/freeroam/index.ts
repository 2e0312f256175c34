import { addPlayerClass, arg, command, on, server, Weapon } from "ganton/sdk";
import "./cars.ts";
import "./gate.ts";
import { isSpawned } from "./guards.ts";

/** On the Strip in Las Venturas, outside the Pirates in Men's Pants. */
const SPAWN = { x: 1958, y: 1343, z: 15.4 };

const PLACES = {
  strip: SPAWN,
  grove: { x: 2495, y: -1687, z: 13.5 },
  chiliad: { x: -2321, y: -1639, z: 483.7 },
  airstrip: { x: 405, y: 2500, z: 16.5 },
};

server.setModeName("Freeroam");
for (const skin of [0, 7, 12, 93]) addPlayerClass({ skin, position: SPAWN, angle: 270 });

on("OnPlayerConnect", (player, reason) => {
  if (reason === "join") player.message(`Welcome, ${player.name}. Type /help for the commands.`);
});

on("OnPlayerRequestClass", (player) => {
  player.setPosition(SPAWN);
  player.setAngle(270);
  player.setCameraPosition({ ...SPAWN, x: SPAWN.x + 4 });
  player.setCameraLookAt(SPAWN);
});

on("OnPlayerDeath", (victim, killer, cause) => server.addToKillFeed({ victim, killer, cause }));

command(
  { name: "tp", description: "Takes you somewhere, with your car.", guard: isSpawned },
  { place: arg.choice("strip", "grove", "chiliad", "airstrip") },
  (player, { place }) => {
    const car = player.state === "driver" ? player.vehicle : undefined;
    (car ?? player).setPosition(PLACES[place]);
  },
);

command(
  { name: "gun", description: "Gives you a weapon.", guard: isSpawned },
  { weapon: arg.weapon() },
  (player, { weapon }) => {
    if (weapon === Weapon.Minigun) return player.message("Anything but that.");
    player.giveWeapon(weapon, 200);
  },
);

command(
  { name: "pm", description: "Sends a private message." },
  { to: arg.player(), text: arg.rest() },
  (player, { to, text }) => {
    to.message(`From ${player.name}: ${text}`, "#ffe066");
    player.message(`To ${to.name}: ${text}`, "#ffe066");
  },
);
