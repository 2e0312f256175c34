import type { Library } from "../adapters/library.ts";
import { playerClasses } from "./players/classes.ts";
import { playerCombat } from "./players/combat.ts";
import { playerCondition } from "./players/condition.ts";
import { playerIdentity } from "./players/identity.ts";
import { playerPermissions } from "./players/permissions.ts";
import { playerView } from "./players/view.ts";
import { dialogs } from "./screen/dialogs.ts";
import { connections } from "./server/connections.ts";
import { gameRules } from "./server/rules.ts";

export const gameLibraries: readonly Library[] = [
  ...[playerIdentity, playerCondition, playerClasses, playerCombat, playerView, playerPermissions],
  dialogs,
  ...[gameRules, connections],
];
