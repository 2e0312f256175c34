// The options and natives with which a script says who may see a thing.
import Type, { type Static } from "typebox";
import type { Entity, EntityType } from "../../core/entities/entity.ts";
import type { Expose } from "../../core/modules/api.ts";
import type { Documented } from "../../core/schemas/declaration.ts";
import { type Player, PlayerType } from "./player.ts";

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
