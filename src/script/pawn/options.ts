import Type, { type Static } from "typebox";
import { count } from "../host/options.ts";

export const PawnOptions = Type.Object({
  folder: Type.Optional(
    Type.String({
      isPath: true,
      description:
        "The folder that holds `scriptfiles`. By default the one above a script's `gamemodes` or `filterscripts`, or else the script's own.",
    }),
  ),
  saveBudgetMs: count(5000, "The budget of a callback that opens a file or uses a database, in place of `budgetMs`."),
  maxOpenFiles: count(512, "The most files that one script may have open."),
  maxFileMb: count(1024, "The size past which scripts cannot write to a file.", 1, 2047),
  maxFilesGrowthMb: count(2048, "How much scripts may add to `scriptfiles` in one run of the server."),
  maxResultsMb: count(128, "The largest result of a query, and the most that unfreed results of each plugin may hold."),
  maxBlockedMs: count(60_000, "Once a callback has waited this long for blocking queries, its further ones fail."),
  maxVariablesMb: count(128, "The most that player and server variables, properties and timers' arguments may hold."),
});

export type PawnOptions = Static<typeof PawnOptions>;
