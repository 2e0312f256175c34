import { cluster, on, type Player, passwords, persist, server } from "ganton/sdk";
import { type Account, createAccount, findAccount, saveAccount } from "./accounts.ts";
import { isLoggedIn, sessions, setMoney } from "./session.ts";

const SHORTEST_PASSWORD = 8;
const MOST_WRONG_PASSWORDS = 3;
const LOCK_OUT_MS = 600_000;

/** By address, so that joining again gives no more guesses. */
const wrongPasswords = persist("wrongPasswords", () => new Map<string, number>());
const beingAsked = new Set<Player>();

function turnAway(player: Player, reason: string): void {
  if (!player.exists) return;
  player.message(reason);
  player.kick();
}

/** Undefined if they give no answer. A player can leave during any `await`, hence each `exists` in this file. */
async function askPassword(player: Player, title: string, body: string): Promise<string | undefined> {
  if (!player.exists) return undefined;
  const answer = await player.showDialog({ style: "password", title, body, buttons: [title, "Quit"] });
  if (answer.reason === "cancelled") turnAway(player, "Goodbye.");
  return answer.accepted ? answer.input : undefined;
}

async function register(player: Player, name: string): Promise<boolean> {
  for (;;) {
    const password = await askPassword(
      player,
      "Register",
      `Choose a password of ${SHORTEST_PASSWORD} or more characters.`,
    );
    if (password === undefined) return false;
    if (password.length < SHORTEST_PASSWORD) continue;
    await createAccount(name, password);
    return true;
  }
}

async function checkPassword(player: Player, ip: string, account: Account): Promise<boolean> {
  for (let prompt = "Type your password."; ; prompt = "Wrong password. Try again.") {
    const password = await askPassword(player, "Log in", prompt);
    if (password === undefined) return false;
    if (await passwords.verify(password, account.password_hash)) return true;

    const count = (wrongPasswords.get(ip) ?? 0) + 1;
    wrongPasswords.set(ip, count);
    if (count < MOST_WRONG_PASSWORDS) continue;
    server.ban(ip, { reason: "Too many wrong passwords", durationMs: LOCK_OUT_MS });
    return false;
  }
}

function enterGame(player: Player, { money, x, y, z, interior }: Account): void {
  sessions.of(player).isLoggedIn = true;
  setMoney(player, money);
  player.setInterior(interior);
  player.setSpawnInfo({ skin: 26, position: { x, y, z } });
  player.spawn();
}

async function logIn(player: Player): Promise<void> {
  const { name, ip } = player;
  const known = await findAccount(name);
  if (!(await (known ? checkPassword(player, ip, known) : register(player, name)))) return;

  // Read again, since another server may have saved it while they typed.
  const account = await findAccount(name);
  if (!account || !player.exists) return;
  const isElsewhere = cluster.players.some(
    (other) => other.server !== cluster.serverName && other.name.toLowerCase() === name.toLowerCase(),
  );
  // Two sessions could each spend the same money.
  if (isElsewhere) turnAway(player, "You are on another of our servers already.");
  else enterGame(player, account);
}

async function askToLogIn(player: Player): Promise<void> {
  if (isLoggedIn(player) || beingAsked.has(player)) return;
  beingAsked.add(player);
  try {
    await logIn(player);
  } catch (error) {
    turnAway(player, "Your account could not be loaded. Please try again.");
    throw error;
  } finally {
    beingAsked.delete(player);
  }
}

/** A dialog can be closed by another script, so this brings it back. */
function requireLogin(player: Player): boolean {
  void askToLogIn(player);
  return isLoggedIn(player);
}

on("OnPlayerConnect", askToLogIn);
on("OnPlayerRequestSpawn", requireLogin);
on("OnPlayerText", requireLogin);
// Here `true` means "dealt with". Handlers run in order, so this file must be imported before any command is defined.
on("OnPlayerCommandText", (player) => !requireLogin(player));

// Also raised for everyone when the server stops, which waits for these writes.
on("OnPlayerDisconnect", async (player, reason) => {
  if (!isLoggedIn(player)) return;
  if (reason !== "reload") sessions.of(player).isLoggedIn = false;
  await saveAccount(player);
});

setInterval(() => wrongPasswords.clear(), LOCK_OUT_MS);
