import Type from "typebox";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { LONGEST_REASON } from "../../formats/bans/ban.ts";
import { networkModule } from "../../world/gateway/module.ts";
import { playersModule } from "../../world/players/module.ts";
import { PlayerType } from "../../world/players/player.ts";
import { settingsModule } from "../../world/settings.ts";
import { Bans } from "./bans.ts";
import { OldBanFiles } from "./old-ban-files.ts";

export const DEFAULT_MAX_BANS = 500_000;
const BY_SCRIPT = { origin: "script" };

const Address = Type.String({ maxLength: 40, description: "`1.2.3.4`, or a range: `1.2.*.*`, `1.2.0.0/20`." });

const Terms = Type.Object(
  {
    reason: Type.String({ default: "", description: `Kept with the ban, up to ${LONGEST_REASON} characters.` }),
    durationMs: Type.Optional(Type.Number({ exclusiveMinimum: 0, description: "With none, it is for good." })),
  },
  { title: "BanOptions", default: {} },
);

const ScriptBan = Type.Object(
  {
    address: Address,
    reason: Type.String(),
    name: Type.Optional(Type.String({ description: "The player who was banned, if it was one." })),
    bannedAtMs: Type.Integer({ description: "In milliseconds since 1970, as is `expiresAtMs`." }),
    expiresAtMs: Type.Optional(Type.Integer()),
  },
  { title: "Ban" },
);

function exposeBanning({ expose }: ModuleContext, bans: Bans): void {
  expose.method(
    PlayerType,
    "ban",
    {
      description: "Bans their address and kicks them. What was sent to them before still arrives.",
      pawn: ["Ban", "BanEx"],
      params: [["options", Terms]],
    },
    (player, terms) => bans.banPlayer(player, terms, BY_SCRIPT),
  );
  expose.function(
    "server.ban",
    {
      description: "Bans an address or a range, and kicks those connected from it. A longer ban on the same stays.",
      pawn: "BlockIpAddress",
      params: [
        ["address", Address],
        ["options", Terms],
      ],
    },
    (address, terms) => bans.add({ address, ...terms }, { ...BY_SCRIPT, kick: true }),
  );
  expose.function(
    "server.unban",
    {
      description: "Lifts the ban on exactly this address or range, and says whether there was one.",
      pawn: "UnBlockIpAddress",
      params: [["address", Address]],
      returns: Type.Boolean(),
    },
    (address) => bans.remove(address, BY_SCRIPT) !== undefined,
  );
  expose.function("server.clearBans", { description: "Lifts every ban.", pawn: "ClearBanList" }, () =>
    bans.clear(BY_SCRIPT),
  );
}

function exposeLookUp({ expose }: ModuleContext, bans: Bans): void {
  expose.function(
    "server.findBan",
    {
      description: "The ban that keeps an address out, if any.",
      pawn: "IsBanned",
      params: [["address", Address]],
      returns: Type.Union([ScriptBan, Type.Undefined()]),
    },
    (address) => bans.find(address),
  );
  expose.value("server.bans", { description: "The bans in force, oldest first.", type: Type.Array(ScriptBan) }, () =>
    bans.list(),
  );
}

export const bansModule: ModuleDefinition<Bans> = defineModule({
  name: "bans",
  description: "Keeps banned addresses out, and stores them in `bans.jsonl` in the data folder.",
  essential: true,
  options: Type.Object({
    maxBans: Type.Integer({ default: DEFAULT_MAX_BANS, minimum: 1, description: "The most bans in force at once." }),
    oldFolder: Type.Optional(
      Type.String({
        isPath: true,
        description: "A folder whose `samp.ban` and `bans.json` are followed. `ganton run` gives an old server's own.",
      }),
    ),
  }),
  needs: { network: networkModule, players: playersModule, settings: settingsModule },
  setup(context): Bans {
    const { network, players, settings } = context.needs;
    const { oldFolder } = context.options;
    const bans = new Bans(context, () => players.humans);
    if (oldFolder !== undefined) {
      const files = new OldBanFiles(context, bans, oldFolder, settings.encoding);
      bans.followOldFiles = (): string => files.follow();
      context.onStart(() => void files.follow());
    }
    network.banChecks.push((ip: string) => bans.find(ip) !== undefined);
    exposeBanning(context, bans);
    exposeLookUp(context, bans);
    return bans;
  },
});
