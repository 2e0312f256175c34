import Type, { type Static } from "typebox";

export const count = (fallback: number, description: string, minimum = 1, maximum = 2 ** 31 - 1): Type.TInteger =>
  Type.Integer({ default: fallback, minimum, maximum, description });

export const ScriptOptions = Type.Object({
  watch: Type.Boolean({ default: false, description: "Reload a script when one of its files changes." }),
  memoryMb: count(128, "The most memory for each script.", 24, 2000),
  budgetMs: count(100, "The time for one callback with its promise jobs. Past it, that callback is ended."),
  startBudgetMs: count(
    10_000,
    "The budget for a script's top-level code, and for its init and exit callbacks, after an `await` too.",
  ),
  saveMs: count(
    10_000,
    "How long a script that ends is given to finish its queries, requests and hashes. A shutdown gives 30 s at least.",
  ),
  deadlineMs: count(500, "Past this, a callback that would not end costs the script its instance."),
  restartDelayMs: count(12_000, "How long clients are given to restart their game when the gamemode changes."),
  rotation: Type.Array(Type.String({ isPath: true }), {
    default: [],
    description: "The gamemodes that `gmx` and `GameModeExit` start in turn. Name one twice for two rounds.",
  }),
  maxCrashes: count(10, "A script that loses this many instances within a minute is stopped."),
  maxOverruns: count(30, "A script that overruns its budget this often within a minute is stopped."),
  maxEntities: count(1_000_000, "The most entities, classes and the like that one script may hold."),
  maxTimers: count(50_000, "The most timers that one script may have running."),
  maxSubscriptions: count(10_000, "The most handlers that one script may have subscribed."),
  maxPending: count(50_000, "The most promises that the server may owe one script."),
  maxLogLines: count(200, "The most lines that one script may log in a second. The rest are counted."),
  maxValueKb: count(4096, "The largest argument of a native. Each number or member counts as 32 bytes."),
  maxPersistKb: count(16_384, "The most `persist` state that carries over, counted in the same way."),
  hiddenPaths: Type.Array(Type.String({ isPath: true }), {
    default: [],
    description: "Files and folders that scripts may not import, beside the server's config and data.",
  }),
});

export type ScriptOptions = Static<typeof ScriptOptions>;
