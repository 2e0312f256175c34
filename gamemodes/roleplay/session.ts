import { type Player, persistPerPlayer } from "ganton/sdk";

/** It survives a reload, so nobody has to log in again. */
export const sessions = persistPerPlayer("session", () => ({ isLoggedIn: false, money: 0 }));

export const isLoggedIn = (player: Player): boolean => sessions.of(player).isLoggedIn;

/** Not `player.money`, which is what their game shows, and which a cheat can change. */
export const moneyOf = (player: Player): number => sessions.of(player).money;

export function setMoney(player: Player, money: number): void {
  sessions.of(player).money = money;
  player.setMoney(money);
}
