import Type, { type Static } from "typebox";
import type { Entity, EntityType } from "../../core/entities/entity.ts";
import type { Expose } from "../../core/modules/api.ts";
import type { Documented } from "../../core/schemas/declaration.ts";
import { type Player, PlayerType } from "../players/player.ts";

export const AudienceChoice = Type.Union(
  [Type.Literal("everyone"), PlayerType, Type.Array(PlayerType, { maxItems: 1000 })],
  {
    default: "everyone",
    description:
      "Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave.",
  },
);
export type AudienceChoice = Static<typeof AudienceChoice>;

export const OnePlayerOrAll = Type.Optional(PlayerType);

/** Those who may see something. */
export class Audience {
  private isEveryone: boolean;
  /** Those for whom the opposite of `isEveryone` holds. */
  private readonly exceptions: Set<Player>;

  constructor(choice: AudienceChoice) {
    this.isEveryone = choice === "everyone";
    this.exceptions = new Set(choice === "everyone" ? [] : [choice].flat());
  }

  has(player: Player): boolean {
    return this.isEveryone !== this.exceptions.has(player);
  }

  /** No fewer than its members, out of `all` players. */
  candidates(all: Iterable<Player>): Iterable<Player> {
    return this.isEveryone ? all : this.exceptions;
  }

  /** For one player, or for all. */
  setShown(isShown: boolean, player: Player | undefined): void {
    for (const other of this.exceptions) if (player === undefined || !other.exists) this.exceptions.delete(other);
    if (player === undefined) this.isEveryone = isShown;
    else if (isShown === this.isEveryone) this.exceptions.delete(player);
    else this.exceptions.add(player);
  }

  forget(player: Player): void {
    this.exceptions.delete(player);
  }
}

/** The player with whom a thing goes, if it was made for them alone. */
export function soleViewerOf(choice: AudienceChoice): Player | undefined {
  return choice === "everyone" || Array.isArray(choice) ? undefined : choice;
}

export type AudiencePawnNames = { readonly [Name in "show" | "hide" | "isShownTo"]?: Documented["pawn"] };

interface AudienceKeeper<Item> {
  isShownTo(item: Item, player: Player): boolean;
  setShown(item: Item, isShown: boolean, player: Player | undefined): void;
  setAudience(item: Item, choice: AudienceChoice): void;
}

/** `show`, `hide`, `isShownTo` and `setAudience` */
export function exposeAudience<Item extends Entity>(
  expose: Expose,
  type: EntityType<Item>,
  pawn: AudiencePawnNames,
  keeper: AudienceKeeper<Item>,
): void {
  for (const [name, verb, isShown] of [
    ["show", "Shows it to", true],
    ["hide", "Hides it from", false],
  ] as const) {
    const description = `${verb} one player or, with no argument, everyone, also those who join later.`;
    const declaration = { description, pawn: pawn[name], params: [["player", OnePlayerOrAll]] } as const;
    expose.method(type, name, declaration, (item, player) => keeper.setShown(item, isShown, player));
  }
  expose.method(
    type,
    "isShownTo",
    {
      description: "Whether the player is in its audience.",
      pawn: pawn.isShownTo,
      params: [["player", PlayerType]],
      returns: Type.Boolean(),
    },
    keeper.isShownTo,
  );
  expose.method(
    type,
    "setAudience",
    {
      description: "Replaces its audience, and undoes each `show` and `hide`.",
      params: [["audience", AudienceChoice]],
    },
    keeper.setAudience,
  );
}
