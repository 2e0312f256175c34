import type { GamePlayer as Player } from "../../core/entities/player-data.ts";

export interface Held<Item> {
  firstHolding: Holding<Item> | undefined;
}

/**
 * One of the ids that a client has for a kind of thing, and what it holds under it. The holdings of an item are a
 * linked list, so that sending it or taking it away allocates nothing, however many hold it.
 */
export class Holding<Item> {
  item: Item | undefined = undefined;
  /** The last choice left its item out. */
  isUnwanted = false;
  next: Holding<Item> | undefined = undefined;
  previous: Holding<Item> | undefined = undefined;

  constructor(
    readonly player: Player,
    readonly id: number,
  ) {}
}

export function hold<Item extends Held<Item>>(holding: Holding<Item>, item: Item): void {
  holding.item = item;
  holding.next = item.firstHolding;
  if (holding.next) holding.next.previous = holding;
  item.firstHolding = holding;
}

export function letGo<Item extends Held<Item>>(holding: Holding<Item>): void {
  const { item, next, previous } = holding;
  if (previous) previous.next = next;
  else if (item) item.firstHolding = next;
  if (next) next.previous = previous;
  holding.item = holding.next = holding.previous = undefined;
  holding.isUnwanted = false;
}

export function holdingOf<Item>(item: Held<Item>, player: Player): Holding<Item> | undefined {
  let holding = item.firstHolding;
  while (holding && holding.player !== player) holding = holding.next;
  return holding;
}

/** Oldest first, in an array that is safe to hold while they change. */
export function holdingsOf<Item>(item: Held<Item>): Holding<Item>[] {
  const all: Holding<Item>[] = [];
  for (let holding = item.firstHolding; holding; holding = holding.next) all.push(holding);
  return all.reverse();
}
