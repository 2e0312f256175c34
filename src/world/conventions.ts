// Where two behaviours of the world both have scripts that rely on them. Off is Ganton's own, on is open.mp's.
import Type, { type Static } from "typebox";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { ScriptSettings } from "./script-settings.ts";

const MEANINGS = {
  teamOutlastsSpawn: "A team from `setTeam` lasts through spawns. Off: until the next one.",
  spawnRemovesAttachedObjects: "A spawn empties the slots of attached objects. Off: they are put back on.",
  spectateAtOnce: "Watching a player or vehicle sets the state `spectating` at once. Off: at the next sync.",
  rawDeathReports: "A death names the killer and cause as reported, even the victim or an unknown cause.",
  keysBeforeState: "Key and siren callbacks come before the `OnPlayerStateChange` of the same sync. Off: after it.",
  raiseEmptyChat: "An empty chat line raises `OnPlayerText`. Off: it is dropped.",
  restartKeepsWeather: "The weather and the hour outlast a change of gamemode. Off: they go back to the settings.",
  resendTextDraws: "Showing a text draw that is shown already sends it again.",
  cancelAlwaysClicks: "Cancelling a text draw selection raises its callback even if none was under way.",
  destroyStreamsOut: "Destroying a vehicle raises `OnVehicleStreamOut` for those who have it.",
  paramsReplaceOwn: "`vehicle.setParams` ends what `setParamsFor` has set. Off: a player's own values stay on top.",
  carjackAtOnce: "A carjacker is the driver from their first report. Off: once the victim has reported being out.",
  seatingOusts: "`putInVehicle` throws out whoever has the seat. Off: it refuses a seat that is taken.",
  ridersMayFollow:
    "A rider keeps their seat if they and the vehicle change world within half a second of each other. Off: only within one callback.",
  wrecksWaitForDriver:
    "`OnVehicleDeath` waits until the wreck is empty, and one that was never entered respawns at once. Off: it comes " +
    "at health 0, and every wreck lies for `wreckRespawnMs`.",
} as const;

type Name = keyof typeof MEANINGS;
const NAMES = Object.keys(MEANINGS) as Name[];
const flags = (more: object): Record<Name, Type.TBoolean> =>
  Object.fromEntries(NAMES.map((name) => [name, Type.Boolean({ description: MEANINGS[name], ...more })])) as never;

const ConventionSet = Type.Object(flags({}), {
  title: "Conventions",
  description: "Behaviours in which Ganton and open.mp differ. `true` is open.mp's.",
});
const Changes = Type.Partial(ConventionSet, { title: "ConventionChanges" });

export type Conventions = Readonly<Static<typeof ConventionSet>>;

/** The object that it hands out changes as scripts come and go, so read a field at the moment of use. */
export const conventionsModule: ModuleDefinition<Conventions> = defineModule({
  name: "conventions",
  description: "Behaviours in which Ganton and open.mp differ. `true` is open.mp's.",
  essential: true,
  options: Type.Object(flags({ default: false })),
  setup(context): Conventions {
    const conventions = { ...context.options };
    const settings = new ScriptSettings(context, conventions);
    context.expose.value(
      "server.conventions",
      { description: "The conventions in force.", type: ConventionSet },
      () => conventions,
    );
    context.expose.function(
      "server.setConventions",
      {
        description: 'Changes some conventions while this script runs. `"open.mp"` switches all of them on.',
        params: [["changes", Type.Union([Type.Literal("open.mp"), Changes])]],
      },
      (changes) => {
        for (const name of NAMES) {
          const value = changes === "open.mp" || changes[name];
          if (value !== undefined) settings.set(name, value);
        }
      },
    );
    return conventions;
  },
});
