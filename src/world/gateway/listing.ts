import Type from "typebox";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { ScriptSettings } from "../script-settings.ts";
import { type GeneralSettings, settingsModule } from "../settings.ts";
import { orNothing } from "../values.ts";
import type { Gateway } from "./gateway.ts";
import { networkModule } from "./module.ts";

const MOST_RULES = 24;
const Text = Type.String({ maxLength: 255 });

function exposeSettings(context: ModuleContext, settings: GeneralSettings): void {
  const { expose } = context;
  const scriptSettings = new ScriptSettings(context, settings);
  expose.value(
    "server.maxPlayers",
    { description: "The most players at once.", pawn: "GetMaxPlayers", type: Type.Integer() },
    () => settings.maxPlayers,
  );
  for (const [key, setter, what, pawn] of [
    ["name", "setName", "server's name", undefined],
    ["modeName", "setModeName", "gamemode's name", "SetGameModeText"],
    ["language", "setLanguage", "language", undefined],
  ] as const) {
    expose.value(
      `server.${key}`,
      { description: `The ${what} in the server browser.`, type: Text },
      () => settings[key],
    );
    expose.function(
      `server.${setter}`,
      {
        description: `Sets the ${what} in the server browser, for as long as this script runs.`,
        pawn,
        params: [[key, Text]],
      },
      (text) => scriptSettings.set(key, text),
    );
  }
  expose.value(
    "server.hasPassword",
    { description: "Whether joining takes a password.", type: Type.Boolean() },
    () => settings.password !== "",
  );
  // It outlasts the script, so that a crash does not unlock the server.
  expose.function(
    "server.setPassword",
    { description: 'Sets the password for joining, until the server stops. "" is none.', params: [["password", Text]] },
    (password) =>
      context.caller().whenRunning(() => {
        settings.password = password;
      }),
  );
}

function exposeRules(context: ModuleContext, { rules }: Gateway): void {
  const { expose } = context;
  const wanted: Record<string, string | undefined> = Object.create(null);
  const scriptRules = new ScriptSettings(context, wanted, (name) => {
    const value = wanted[name];
    if (value === undefined) rules.delete(name);
    else rules.set(name, value);
  });
  const named = new Set<string>();
  const setRule = (name: string, value: string | undefined): void => {
    if (!named.has(name)) {
      if (named.size >= MOST_RULES) throw new Error(`scripts may name ${MOST_RULES} rules at most`);
      named.add(name);
      wanted[name] = rules.get(name);
    }
    scriptRules.set(name, value);
  };
  const name = ["name", Type.String({ minLength: 1, maxLength: 32 })] as const;
  expose.function(
    "server.rule",
    {
      description: "The value of a rule in the server browser.",
      pawn: "IsValidServerRule",
      params: [name],
      returns: orNothing(Text),
    },
    (key) => (named.has(key) ? wanted[key] : rules.get(key)),
  );
  expose.function(
    "server.setRule",
    {
      description: `Sets one of up to ${MOST_RULES} rules in the server browser, such as "mapname", or with no value removes it.`,
      pawn: ["AddServerRule", "SetServerRule", "RemoveServerRule"],
      params: [name, ["value", Type.Optional(Text)]],
    },
    setRule,
  );
}

export const listingModule: ModuleDefinition = defineModule({
  name: "listing",
  description: "Lets scripts read and change what the server browser shows.",
  essential: true,
  needs: { settings: settingsModule, network: networkModule },
  setup(context): void {
    const { settings, network } = context.needs;
    exposeSettings(context, settings);
    exposeRules(context, network);
    const count = Type.Integer();
    const type = Type.Object(
      { datagramsIn: count, datagramsOut: count, bytesIn: count, bytesOut: count, resends: count, malformed: count },
      { title: "ServerNetworkStats" },
    );
    context.expose.value(
      "server.networkStats",
      { description: "The traffic since the server started.", pawn: "GetNetworkStats", type },
      () => {
        const { datagramsIn, datagramsOut, bytesIn, bytesOut, resends, malformed } = network.listener.counters;
        return { datagramsIn, datagramsOut, bytesIn, bytesOut, resends, malformed };
      },
    );
  },
});
