import Type, { type Static } from "typebox";

export const PawnOptions = Type.Object({
  folder: Type.Optional(
    Type.String({
      isPath: true,
      description:
        "The folder that holds `scriptfiles`. By default the one above a script's `gamemodes` or `filterscripts`, or else the script's own.",
    }),
  ),
});

export type PawnOptions = Static<typeof PawnOptions>;
