// The built-in plugins other than the streamer and SQL.
import type { Library } from "../adapters/library.ts";
import { bcryptPlugin } from "./bcrypt/library.ts";
import { crashdetectPlugin } from "./crashdetect/library.ts";
import { dcCmdPlugin } from "./dc-cmd/library.ts";
import { gvarPlugin } from "./gvar/library.ts";
import { mapAndreasPlugin } from "./mapandreas/library.ts";
import { pawnCmdPlugin } from "./pawn-cmd/library.ts";
import { regexPlugin } from "./regex/library.ts";
import { pawnRegexPlugin } from "./regex/pawn-regex.ts";
import { sscanfPlugin } from "./sscanf/library.ts";
import { whirlpoolPlugin } from "./whirlpool/library.ts";

export const smallPlugins: readonly Library[] = [
  ...[sscanfPlugin, pawnCmdPlugin, dcCmdPlugin, whirlpoolPlugin, bcryptPlugin],
  ...[regexPlugin, pawnRegexPlugin, mapAndreasPlugin, gvarPlugin, crashdetectPlugin],
];
