// The package's surface as lines of text: its types, its packets, its settings and its commands.
import { readFileSync } from "node:fs";
import { PACKET_TYPES } from "../../src/protocol/decode.ts";
import { runCommand } from "../support/server-process.ts";

/** The declarations that users can reach, by the built file that holds them. No names means all. */
const PUBLIC_TYPES = {
  "src/core/modules/module": "ModuleContext ModuleDefinition ModuleSpec defineModule",
  "src/core/modules/api": "CallDeclaration ValueDeclaration Expose",
  "src/core/messaging/channel": "Channel Producer ThreadContext defineChannel",
  "src/core/messaging/channels": "ThreadOptions Thread",
  "src/core/door/deferred": "Deferred",
  "src/core/entities/entity": "Entity",
  "src/core/log": "LogLevel LogRecord Logger",
  "src/core/messaging/message": "ResultMode Message defineMessage",
  "src/core/entities/owner": "Owner OwnerInfo",
  "src/core/entities/player-data": "PlayerData",
  "src/core/messaging/subscribers": "Priority",
  "src/core/door/timeline": "Clock Timer",
  "src/server/start": "",
  "src/script/pawn/public": "",
  "src/formats/bans/ban": "Ban BanRequest",
  "src/services/bans/bans": "Bans BanOptions",
  "src/admin/console/command": "ConsoleCaller ConsoleCommand",
  "src/admin/console/module": "ServerConsole",
  "src/world/players/module-player": "",
  "src/world/vehicles/module-vehicle": "",
  "src/world/space/placed": "Placed",
  "src/world/streaming/streamed": "Streamed",
  "src/world/actors/actor": "Actor",
  "src/world/areas/area": "Area",
  "src/world/markers/checkpoint": "Checkpoint RaceCheckpoint",
  "src/world/markers/labels": "TextLabel",
  "src/world/markers/map-icons": "MapIcon",
  "src/world/markers/pickups": "Pickup",
  "src/world/objects/world-object": "WorldObject",
  "src/services/findings/public": "CheatAction Evidence Finding CheckDeclaration ReportOptions Check Findings",
  "src/module-api/players": "",
  "src/module-api/vehicles": "",
  "src/module-api/orders": "",
  "src/module-api/order-ledger": "",
  "src/testing/test": "",
  "src/testing/groups": "",
  "src/testing/world": "",
  "src/testing/world-options": "WorldOptions",
  "src/testing/simulated-player": "",
  "src/testing/player-view": "",
  "sdk/public.generated": "",
  "sdk/cluster": "Cluster ClusterChannel OnlinePlayer",
  "sdk/commands/arg": "Arg arg",
  "sdk/commands/command": "CommandOptions command listCommands",
  "sdk/console-command": "",
  "sdk/database/builder-rows": "BuilderOptions",
  "sdk/database/drizzle": "",
  "sdk/database/kysely": "",
  "sdk/database/statement": "SqlError SqlErrorCode",
  "sdk/db": "ArraysResult Database Queries QueryResult SqlParameter SqlParameterOrList SqlValue",
  "sdk/events": "on publish",
  "sdk/fetch": "",
  "sdk/maps": "",
  "sdk/persist": "PerPlayer persist persistPerPlayer",
  "sdk/timers": "sleep",
};
/** `ganton/module` is `ganton` without the names of its first file. */
const ENTRY_POINTS = {
  ganton: ["src/index", ...["index", "callbacks", "entities", "game-facts"].map((file) => `src/module-api/${file}`)],
  "ganton/protocol": ["src/protocol/index"],
  "ganton/sdk": ["sdk/library"],
  "ganton/test": ["src/testing/index"],
};

const builtTypes = (path) => readFileSync(`dist/types/${path}`, "utf8").replace(/\/\*\*.*?\*\/|^\/\/.*?$/gms, "");

/** Each line of a built file of types, after the names of what encloses it. */
export function outlineOf(path) {
  const enclosing = [];
  return builtTypes(path)
    .split("\n")
    .flatMap((line) => {
      const text = line.trim().replace(/^(export |declare )+/, "");
      if (/^(import |private |\{\};|$)/.test(text)) return [];
      if (text.startsWith("}")) enclosing.pop();
      const name = /^(?:(?:abstract|class|interface|enum|type|const|function|namespace|readonly) )*([\w"]*)/.exec(
        text,
      )[1];
      const entry = `${enclosing.join(".") || name}: ${text.replace(/( \{|[;,])$/, "")}`;
      if (text.endsWith("{")) enclosing.push(name);
      return /^\}\W*$/.test(text) ? [] : [entry];
    });
}

function settingsOf({ properties = {} }, prefix = "") {
  return Object.entries(properties).flatMap(([key, schema]) =>
    schema.properties ? settingsOf(schema, `${prefix}${key}.`) : `setting: ${prefix}${key}`,
  );
}

async function commandLines() {
  const names = [...(await runCommand(["--help"])).output.split("Commands:")[1].matchAll(/^ {2}(\w+)/gm)];
  const lines = names.map(async ([, name]) => {
    const { output } = await runCommand(["help", name]);
    return ["", ...(output.match(/(?<=^ {2})--[\w-]+/gm) ?? [])].map((flag) => `command: ${name} ${flag}`.trim());
  });
  return (await Promise.all(lines)).flat();
}

function packetFields() {
  const files = [...builtTypes("src/protocol/packets/index.d.ts").matchAll(/"\.\/([\w-]+)\.ts"/g)];
  const outline = files.flatMap(([, file]) => outlineOf(`src/protocol/packets/${file}.d.ts`));
  return PACKET_TYPES.map(({ name, incoming, outgoing }) => {
    const fields = outline.flatMap(
      (line) => new RegExp(`^${name}\\b[\\w.]*: (?:readonly )?(\\w+\\??):`).exec(line)?.[1] ?? [],
    );
    const ways = [incoming && "incoming", outgoing && "outgoing"].filter(Boolean);
    return `packet: ${name} (${ways.join(", ")}) ${[...new Set(fields)].sort().join(" ")}`.trim();
  });
}

export async function surfaceOf() {
  const exported = Object.entries(ENTRY_POINTS).flatMap(([entry, paths]) =>
    paths
      .flatMap((path) => [...builtTypes(`${path}.d.ts`).matchAll(/\{([^}]*)\}|\* as (\w+)/g)])
      .flatMap(([, list, single]) => (single ?? list).replace(/\w+ as /g, "").match(/\b(?!type\b)\w+/g) ?? [])
      .map((name) => `${entry}: ${name}`),
  );
  const types = Object.entries(PUBLIC_TYPES).flatMap(([path, names]) =>
    outlineOf(`${path}.d.ts`)
      .filter((line) => names === "" || names.split(" ").includes(/^\w*/.exec(line)[0]))
      .map((line) => `${path.startsWith("sdk") ? "sdk " : ""}${line}`),
  );
  const settings = settingsOf(JSON.parse(readFileSync("docs/settings.schema.json", "utf8")));
  return [...exported, ...packetFields(), ...types, ...settings, ...(await commandLines())];
}
