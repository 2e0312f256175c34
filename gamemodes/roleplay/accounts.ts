import { db, type Player, passwords } from "ganton/sdk";
import { moneyOf } from "./session.ts";

export interface Account {
  readonly password_hash: string;
  readonly money: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly interior: number;
}

const FIRST_MONEY = 500;
/** Unity Station, Los Santos. */
const FIRST_PLACE = { x: 1743, y: -1862, z: 13.6 };

/** "Carl" and "CARL" are one account, whatever the database makes of letter case. */
const keyOf = (name: string): string => name.toLowerCase();

export async function findAccount(name: string): Promise<Account | undefined> {
  const { rows } = await db.sql<Account>`select * from accounts where name = ${keyOf(name)}`;
  return rows[0];
}

/** Throws if the name has been taken meanwhile. */
export async function createAccount(name: string, password: string): Promise<void> {
  const hash = await passwords.hash(password);
  const { x, y, z } = FIRST_PLACE;
  await db.sql`insert into accounts (name, password_hash, money, x, y, z, interior)
    values (${keyOf(name)}, ${hash}, ${FIRST_MONEY}, ${x}, ${y}, ${z}, 0)`;
}

/** It reads the player before it waits, and is one query, so it is safe while they leave or the server stops. */
export async function saveAccount(player: Player): Promise<void> {
  const { name, interior } = player;
  const money = moneyOf(player);
  const { x, y, z } = player.position;
  await (player.isSpawned
    ? db.sql`update accounts set money = ${money}, x = ${x}, y = ${y}, z = ${z}, interior = ${interior}
        where name = ${keyOf(name)}`
    : db.sql`update accounts set money = ${money} where name = ${keyOf(name)}`);
}
