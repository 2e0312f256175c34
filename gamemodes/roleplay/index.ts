import { arg, cluster, command, on, Player, persistEntity, server, Vehicle } from "ganton/sdk";
import { saveAccount } from "./accounts.ts";
import "./donations.ts";
import "./login.ts";
import { isLoggedIn, moneyOf, setMoney } from "./session.ts";
import { settings } from "./settings.ts";

/** All Saints General Hospital, Los Santos. */
const HOSPITAL = { x: 1178, y: -1323, z: 14.1 };
const EARSHOT_METRES = 20;
const SAVE_EVERY_MS = 60_000;

server.setModeName("Roleplay");
server.setGameOptions({ stuntBonus: false });

// Whoever is driving it during a reload drives on.
persistEntity("taxi", () => Vehicle.create({ model: 420, position: { x: 1750, y: -1856, z: 13.3 }, angle: 270 }));

const citizens = (): Player[] => Player.all.filter(isLoggedIn);
const isWithinEarshot = (player: Player, other: Player): boolean =>
  isLoggedIn(other) && other.distanceTo(player) <= EARSHOT_METRES;

on("OnPlayerDeath", (player) => {
  player.setSpawnInfo({ skin: player.skin, position: HOSPITAL, angle: 270 });
  player.setInterior(0);
});

// The game's own shops take money too, so show the true amount again.
on("OnPlayerSpawn", (player) => player.setMoney(moneyOf(player)));

// A game that never got to class selection goes there at its first death.
on("OnPlayerRequestClass", (player) => {
  if (isLoggedIn(player) && player.state === "wasted") player.spawn();
});

on("OnPlayerText", (player, text) => {
  for (const listener of Player.near(player.position, EARSHOT_METRES).filter(isLoggedIn)) {
    listener.message(`${player.name} says: ${text}`);
  }
  return false;
});

const globalChat = cluster.channel<{ name: string; text: string }>("globalChat");
globalChat.on(({ name, text }, serverName) => {
  for (const player of citizens()) player.message(`[${serverName}] ${name}: ${text}`, "#99ccff");
});

command({ name: "g", description: "Talks to everyone, on every server." }, { text: arg.rest() }, (player, { text }) =>
  globalChat.send({ name: player.name, text }),
);

command(
  { name: "pay", description: "Hands money to someone near you." },
  { to: arg.player(), amount: arg.integer(1, 100_000) },
  async (player, { to, amount }) => {
    if (to === player || !isWithinEarshot(player, to)) return player.message("Stand next to whoever you pay.");
    if (moneyOf(player) < amount) return player.message("You do not have that much.");
    setMoney(player, moneyOf(player) - amount);
    setMoney(to, moneyOf(to) + amount);
    to.message(`${player.name} has paid you $${amount}.`);
    // The payer first: a crash between the two writes then cannot make money.
    await Promise.all([saveAccount(player), saveAccount(to)]);
  },
);

setInterval(() => {
  for (const player of citizens()) {
    setMoney(player, moneyOf(player) + settings.wage);
    player.message(`Payday: $${settings.wage}`);
  }
}, settings.paydayMinutes * 60_000);

setInterval(() => Promise.all(citizens().map(saveAccount)), SAVE_EVERY_MS);
