// The variables of SA-MP's and open.mp's consoles, under the names that Pawn scripts know them by.
import type { TSchema } from "typebox";
import { UserError } from "../../core/errors.ts";
import { optionsSchemaOf, type PlannedModule } from "../../core/modules/module-plan.ts";
import { SECRET_NAME, SETTING_OF } from "../../formats/server-config/keys.ts";
import { GAME_VARIABLE_NAMES } from "../../script/pawn/game/server/game-variables.ts";
import type { Players } from "../../world/players/players.ts";
import type { ConsoleCaller, ConsoleCommand } from "./command.ts";
import { checked, type LiveSettings } from "./live-settings.ts";
import type { RemoteAccess } from "./remote.ts";

interface Parts {
  readonly live: LiveSettings;
  readonly players: Players;
  readonly remote: RemoteAccess;
  readonly plan: () => readonly PlannedModule[];
  /** What the old config gave for keys that are no setting here. */
  readonly configured: Readonly<Record<string, string>>;
}

/** What has no effect here, and is kept for scripts to read back: SA-MP's name, open.mp's, and the default. */
const KEPT = `
  ackslimit          network.acks_limit               3000
  messageholelimit   network.message_hole_limit       3000
  minconnectiontime  network.minimum_connection_time  0
  connseedtime       network.cookie_reseed_time       300000
  conncookies        conncookies                      1
  mtu                network.mtu                      576
  lanmode            network.use_lan_mode             0
  sleep              sleep                            5
  output             output                           0
  timestamp          logging.use_timestamp            1
  logtimeformat      logging.timestamp_format         [%H:%M:%S]
  logqueries         logging.log_queries              0
  chatlogging        logging.log_chat                 1
  cookielogging      logging.log_cookies              0
  db_logging         logging.log_sqlite               0
  db_log_queries     logging.log_sqlite_queries       0
  plugins            pawn.legacy_plugins
  filterscripts      pawn.side_scripts
  gamemode0          pawn.main_scripts`
  .trim()
  .split("\n")
  .map((line) => line.trim().split(/ +/));

/** Options that their modules read at each use, so that a change holds at once or for those who join. */
const TUNABLE = /\.(timeoutMs|messagesPerSecond|answersQueries|streamIntervalMs|maxNpcs|\w+SyncMs)$/;
const RULE_OF = { onFootSyncMs: "onFootRate", vehicleSyncMs: "inCarRate", aimSyncMs: "aimRate" } as const;

const isOn = (text: string): boolean => !/^(0|false|off)$/i.test(text);
const asText = (value: unknown): string => String(typeof value === "boolean" ? Number(value) : (value ?? ""));

export class OldVariables {
  private readonly kept: Map<string, string>;

  constructor(private readonly parts: Parts) {
    this.kept = new Map(Object.entries(parts.configured).filter(([name]) => !SECRET_NAME.test(name)));
    for (const name of GAME_VARIABLE_NAMES) this.kept.set(name, this.kept.get(name) ?? "");
    for (const [sampName, openMpName, fallback = ""] of KEPT) {
      const value = this.kept.get(sampName) ?? this.kept.get(openMpName) ?? fallback;
      this.kept.set(sampName, value).set(openMpName, value);
    }
  }

  /** Undefined for a name that is unknown, and for a password. */
  read(given: string): string | undefined {
    const { live, players, remote } = this.parts;
    const name = given.toLowerCase();
    const key = SETTING_OF.get(name) ?? (name === "announce" ? "modules.serverList.announce" : undefined);
    if (key === undefined) return this.kept.get(name) ?? live.publicValue(name);
    if (SECRET_NAME.test(key)) return undefined;
    if (key === "modules.console.udp") return asText(remote.answersDatagrams);
    if (key.endsWith(".lagCompensation")) return asText(players.rules.lagCompensation);
    const value = live.publicValue(liveNameOf(key)) ?? asText(this.optionAt(key).value);
    if (name === "worldtime") return `${value}:00`;
    return key === "bind" && value === "0.0.0.0" ? "" : value;
  }

  /** The command that shows or changes a variable, if there is one of that name. */
  commandFor(name: string): ConsoleCommand | undefined {
    if (!SETTING_OF.has(name) && !this.kept.has(name) && name !== "announce") return undefined;
    const run = (text: string, caller: ConsoleCaller): string => {
      if (text !== "" && text !== this.read(name)) this.write(name, text, caller);
      return `${name} = ${this.read(name) ?? "********"}`;
    };
    return { name, description: "A variable of the old server's.", takesSecret: SECRET_NAME.test(name), run };
  }

  private write(name: string, text: string, caller: ConsoleCaller): void {
    const { live, remote } = this.parts;
    const key = SETTING_OF.get(name);
    if (name === "announce") throw new UserError("Only the setting modules.serverList.announce announces the server");
    if (key === undefined)
      for (const one of KEPT.find((row) => row.includes(name))?.slice(0, 2) ?? [name]) this.kept.set(one, text);
    else if (key === "modules.console.udp") remote.setDatagramsOn(isOn(text), caller);
    else if (key === "modules.console.password") remote.setPassword(text === "0" ? "" : text, caller);
    else if (TUNABLE.test(key)) this.tune(key, text);
    else if (!live.change(liveNameOf(key), text))
      throw new UserError(`${name} cannot change while the server runs; give it in the config`);
  }

  private tune(key: string, text: string): void {
    const { module, option, value: old } = this.optionAt(key);
    if (module === undefined) return;
    const schema: TSchema = optionsSchemaOf(module.definition).properties[option];
    const value = checked(key, schema, typeof old === "boolean" ? isOn(text) : Number.parseInt(text, 10));
    Object.assign(module.options, { [option]: value });
    if (option in RULE_OF)
      Object.assign(this.parts.players.rules, { [RULE_OF[option as keyof typeof RULE_OF]]: value });
  }

  private optionAt(key: string): { module: PlannedModule | undefined; option: string; value: unknown } {
    const [, name, option] = key.split(".");
    const module = this.parts.plan().find(({ definition }) => definition.name === name);
    return { module, option, value: module?.options[option] };
  }
}

/** The console's own name for a setting: `mapname` for `modules.network.rules.mapname`. */
function liveNameOf(key: string): string {
  const last = key.slice(key.lastIndexOf(".") + 1);
  return last === "hour" ? "worldtime" : last;
}
