// The server's half of the SDK's commands: looking names up, and the `/help` that spans all scripts.
import Type, { type Static, type TSchema } from "typebox";
import { Priority } from "../core/messaging/subscribers.ts";
import type { Expose } from "../core/modules/api.ts";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { callback, type ScriptCallback } from "../core/schemas/schema.ts";
import { ID_RANGES } from "../protocol/constants.ts";
import { chatModule, OnPlayerCommandText } from "../world/players/chat.ts";
import { playersModule } from "../world/players/module.ts";
import { type Player, PlayerType } from "../world/players/player.ts";
import { Weapon } from "../world/players/values.ts";
import { countsFor } from "../world/players/view/npc-visibility.ts";
import { MODEL_NAMES } from "../world/vehicles/models/names.ts";

interface Candidate {
  readonly id: number;
  readonly name: string;
  readonly value: unknown;
}

const MOST_MATCHES = 6;
const MOST_LISTED = 5000;
const AFTER_ALL_SCRIPTS = 2 * Priority.Low;

const Listing = Type.Object({
  name: Type.String(),
  aliases: Type.Array(Type.String()),
  usage: Type.String(),
  description: Type.String({ maxLength: 1000 }),
});
type Listing = Static<typeof Listing>;

const VEHICLE_MODELS = MODEL_NAMES.map((name, index) => {
  const id = ID_RANGES.vehicleModels.first + index;
  return { id, name, value: id };
});
const WEAPONS = Object.entries(Weapon.members).map(([name, id]) => ({ id, name, value: id }));

const lowerCase = (text: string): string => text.toLowerCase();
const lettersAndDigits = (text: string): string => lowerCase(text).replace(/[\s._-]/g, "");

/** A number is an id or a whole name, never a part of one: `/ban 7` must not hit Bond007 because player 7 has just left. */
function bestMatches(text: string, candidates: readonly Candidate[], simplify: (text: string) => string): Candidate[] {
  if (/^\d+$/.test(text)) {
    const named = candidates.filter(({ name }) => name === text);
    const numbered = candidates.filter(({ id }) => id === Number(text));
    // Nobody can take another's id by their choice of name, and nobody writes an id as 007.
    return named.length > 0 && (numbered.length === 0 || text.startsWith("0")) ? named : numbered;
  }
  const wanted = simplify(text);
  const holding = wanted === "" ? [] : candidates.filter(({ name }) => simplify(name).includes(wanted));
  const starting = holding.filter(({ name }) => simplify(name).startsWith(wanted));
  const equal = starting.filter(({ name }) => simplify(name) === wanted);
  return [equal, starting].find((matches) => matches.length > 0) ?? holding;
}

function exposeSearch(expose: Expose, path: string, value: TSchema, search: (text: string) => Candidate[]): void {
  expose.function(
    path,
    {
      description: "The best matches for an id or a part of a name.",
      params: [["text", Type.String({ maxLength: 1000 })]],
      returns: Type.Array(Type.Object({ name: Type.String(), value })),
    },
    (text) =>
      search(text)
        .slice(0, MOST_MATCHES)
        .map(({ name, value }) => ({ name, value })),
  );
}

function helpText(listings: readonly Listing[], topic: string): string {
  if (topic === "") return `Commands: ${listings.map(({ name }) => `/${name}`).join(" ")}\nType /help NAME for more.`;
  const found = listings.find(({ name, aliases }) => name === topic || aliases.includes(topic));
  if (found === undefined) return `There is no command /${topic}.`;
  const aliases = found.aliases.length > 0 ? `Also: /${found.aliases.join(" /")}` : "";
  return [`Usage: ${found.usage}`, found.description, aliases].filter(Boolean).join("\n");
}

export const commandsModule: ModuleDefinition<void> = defineModule({
  name: "commands",
  description: "What scripts' commands need of the server.",
  essential: true,
  options: Type.Object({
    help: Type.Boolean({ default: true, description: "Whether to answer `/help` when no script does." }),
  }),
  needs: { players: playersModule, chat: chatModule },
  setup({ expose, caller, subscribe, options, needs: { players, chat } }): void {
    const listers = new Set<ScriptCallback<[["player", typeof PlayerType]]>>();
    let gathered: Map<string, Listing> | undefined;

    const list = (player: Player): Listing[] => {
      if (gathered) throw new Error("a guard cannot list the commands");
      gathered = new Map();
      try {
        for (const lister of [...listers]) if (player.exists) lister.call("listCommands", player);
        return [...gathered.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
      } finally {
        gathered = undefined;
      }
    };

    exposeSearch(expose, "internal.findVehicleModels", Type.Integer(), (text) =>
      bestMatches(text, VEHICLE_MODELS, lettersAndDigits),
    );
    exposeSearch(expose, "internal.findWeapons", Weapon, (text) => bestMatches(text, WEAPONS, lettersAndDigits));
    exposeSearch(expose, "internal.findPlayers", PlayerType, (text) => {
      const present = [...players.all].filter((player) => !player.leaving && countsFor(caller(), player));
      return bestMatches(
        text,
        present.map((value) => ({ id: value.id, name: value.name, value })),
        lowerCase,
      );
    });
    expose.function(
      "internal.onListCommands",
      {
        description: "Registers what offers the script's commands.",
        params: [["offer", callback([["player", PlayerType]])]],
      },
      (offer) => {
        caller().onEnd(() => listers.delete(offer));
        caller().whenRunning(() => listers.add(offer));
      },
    );
    expose.function(
      "internal.offerCommand",
      { description: "Adds to the list being made.", params: [["command", Listing]] },
      (listing) => {
        if (gathered && gathered.size < MOST_LISTED && !gathered.has(listing.name)) gathered.set(listing.name, listing);
      },
    );
    expose.function(
      "internal.listCommands",
      {
        description: "The commands that a player may use.",
        params: [["player", PlayerType]],
        returns: Type.Array(Listing),
      },
      list,
    );

    const answerHelp = (player: Player, text: string): boolean => {
      const [, topic] = /^\/help(?:\s+|$)\/?(\S*)/i.exec(text) ?? [];
      const listings = topic === undefined ? [] : list(player);
      if (listings.length > 0) chat.message([player], helpText(listings, topic.toLowerCase()));
      return listings.length > 0;
    };
    if (options.help) subscribe(OnPlayerCommandText, answerHelp, AFTER_ALL_SCRIPTS);
  },
});
