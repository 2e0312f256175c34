// Which scripts take NPCs for players. One that knows nothing of them would lack its own notes on them.
import type { Owner } from "../../../core/entities/owner.ts";
import type { Message } from "../../../core/messaging/message.ts";
import { type SchemaView, viewOf } from "../../../core/schemas/schema.ts";
import { Player, PlayerType } from "../player.ts";

type Args = readonly unknown[];

const askers = new WeakSet<Owner>();

export const treatNpcsAsPlayers = (script: Owner): void => void askers.add(script);

/** With no script, it is a module that asks. */
export function countsFor(script: Owner | undefined, player: Player): boolean {
  return !player.isNpc || script === undefined || script.info.language === "pawn" || askers.has(script);
}

const isPlayerType = ({ entity }: SchemaView): boolean => entity?.name === PlayerType.entity.name;
const isNpc = (value: unknown): value is Player => value instanceof Player && value.isNpc;

/**
 * Gives a function that fits a message's arguments to a script, or returns undefined if it is not to hear it. A message
 * about an NPC is kept from it. An NPC in another role, such as a killer, is left out unless it is the script's own.
 */
export function npcFilterOf({ params }: Message, script: Owner): (args: Args) => Args | undefined {
  const types = params.map(([, type]) => viewOf(type));
  const isAboutNpcs = types[0]?.entity?.extends?.entity.name === PlayerType.entity.name;
  const placesOf = (fits: (type: SchemaView) => boolean | undefined): number[] =>
    isAboutNpcs ? [] : types.flatMap((type, at) => (fits(type) ? at : []));
  const required = placesOf(isPlayerType);
  const optional = placesOf((type) => type.anyOf?.some(isPlayerType));
  const isHidden = (args: Args, at: number): boolean => {
    const value = args[at];
    return isNpc(value) && !countsFor(script, value) && (at === 0 || value.maker !== script);
  };
  return (args) => {
    for (const at of required) if (isHidden(args, at)) return undefined;
    for (const at of optional) if (isHidden(args, at)) return args.with(at, undefined);
    return args;
  };
}
