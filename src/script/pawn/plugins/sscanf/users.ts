// Finds the players that a word names, for the specifiers `u`, `r` and `q`.
import { type ByteString, floatOfCell } from "../../machine/memory.ts";
import type { Options } from "./options.ts";

export const INVALID_PLAYER_ID = 0xffff;
/** `cellmin` */
export const TOO_MANY = -0x80000000;
const SYMBOLS = 36;
/** A longer word is like no name, and comparing it with a full server's would outlast the budget. */
const LONGEST_WORD = 256;

export interface User {
  readonly id: number;
  readonly name: string;
}

/** The plugin's keys for pairs of letters. Some pairs share one, and its include's thresholds are tuned to that. */
function pairsOf(text: ByteString): number[] {
  let key = 0;
  const keys = Array.from(text.replace(/[^a-z\d]/gi, ""), (symbol) => {
    key = Math.floor(key / SYMBOLS) | (Number.parseInt(symbol, SYMBOLS) * SYMBOLS);
    return key;
  });
  return keys.slice(1);
}

/** From 0 to 1: the share of each text's pairs that the other has too, multiplied. */
export function similarityOf(one: ByteString, other: ByteString): number {
  const [ours, theirs] = [pairsOf(one), pairsOf(other)];
  const unused = new Map<number, number>();
  for (const pair of ours) unused.set(pair, (unused.get(pair) ?? 0) + 1);
  let shared = 0;
  for (const pair of theirs) {
    const count = unused.get(pair);
    if (!count) continue;
    unused.set(pair, count - 1);
    shared++;
  }
  return shared && (shared / ours.length) * (shared / theirs.length);
}

/** Higher is better, and undefined is no match. */
function fitOf(name: string, word: ByteString, options: Options): number | undefined {
  const threshold = floatOfCell(options.MATCH_NAME_SIMILARITY);
  if (threshold >= 0) {
    const similarity = Math.fround(similarityOf(name, word));
    return similarity >= threshold ? similarity : undefined;
  }
  const place = name.toLowerCase().indexOf(word);
  return place === 0 || (place > 0 && options.MATCH_NAME_PARTIAL) ? -name.length : undefined;
}

/** Lowest id first. A number is an id if that player is there, and else part of a name. */
export function matchesOf(users: readonly User[], word: ByteString, options: Options): { id: number; fit: number }[] {
  if (word === "" || word.length > LONGEST_WORD) return [];
  const id = /^\d+$/.test(word) ? Number(word) : -1;
  if (users.some((user) => user.id === id)) return [{ id, fit: 0 }];
  const lowerWord = word.toLowerCase();
  const matches: { id: number; fit: number }[] = [];
  for (const user of users) {
    const fit = fitOf(user.name, lowerWord, options);
    if (fit !== undefined) matches.push({ id: user.id, fit });
  }
  return matches.sort((a, b) => a.id - b.id);
}

export function bestMatch(users: readonly User[], word: ByteString, options: Options): number {
  const matches = matchesOf(users, word, options);
  if (matches.length === 0) return INVALID_PLAYER_ID;
  if (matches.length > 1 && options.CELLMIN_ON_MATCHES) return TOO_MANY;
  return options.MATCH_NAME_FIRST ? matches[0].id : matches.reduce((best, one) => (one.fit > best.fit ? one : best)).id;
}
