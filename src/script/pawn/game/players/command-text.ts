// `OnPlayerCommandText`, for which a plugin may answer in a script's place.
import { OnPlayerCommandText } from "../../../../world/players/chat.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { dispatch, Order } from "../../adapters/order.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";

const NAME = "OnPlayerCommandText";

export interface CommandText {
  /** Each answers as the callback would. */
  readonly processors: WeakMap<PawnScript, (playerId: number, line: ByteString) => number>;
  /** Gives a line to the Pawn scripts as if the player had typed it. */
  raise(playerId: number, line: ByteString): void;
}

/** For `shared`. */
export function commandText({ callback, codec, scripts }: PawnContext): CommandText {
  const processors: CommandText["processors"] = new WeakMap();
  const order: Order = {
    ...Order.untilTaken,
    ask: (script, args) => processors.get(script)?.(Number(args[0]), String(args[1])) ?? script.call(NAME, args),
  };
  callback(NAME, order, OnPlayerCommandText, ({ id }, line) => [id, codec.encode(line)]);
  return { processors, raise: (playerId, line) => void dispatch(scripts, NAME, order, [playerId, line]) };
}
