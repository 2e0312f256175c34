import type { Connection } from "../../net/connection.ts";
import { JOIN_REFUSALS, LIMITS, SERIAL_DIVISOR, VERSION_NUMBERS } from "../../protocol/constants.ts";
import { dialectOf } from "../../protocol/dialect.ts";
import { type Incoming, type Join, JoinRefused } from "../../protocol/index.ts";
import type { Player } from "./player.ts";
import type { Players } from "./players.ts";

/** The "gpci" that a serial stands for, if it is well formed. */
function readSerial(serial: string): string | undefined {
  if (!/^[\da-f]{1,60}$/i.test(serial)) return undefined;
  const [number, divisor] = [BigInt(`0x${serial}`), BigInt(SERIAL_DIVISOR)];
  const gpci = (number / divisor).toString(16).toUpperCase();
  return number % divisor === 0n && gpci.length < 50 ? gpci : undefined;
}

/** Makes a player of a connection that asks to join, or turns it away. */
export function join(
  players: Players,
  connection: Connection,
  request: Incoming<typeof Join>,
  encoding: string,
  isWelcome: () => boolean,
): Player | undefined {
  const { name, versionText, extra } = request;
  const refuse = (reason?: number): undefined => {
    if (reason !== undefined) connection.sendOrdered(JoinRefused.outgoing.encode({ reason }, dialectOf("0.3.7")));
    connection.close();
  };
  const serial = readSerial(request.serial);
  if (serial === undefined || versionText.length > LIMITS.versionTextMax) return refuse();
  const version = [...players.versions].find((each) => VERSION_NUMBERS[each] === request.version);
  if (!version || request.response !== (connection.token ^ request.version) >>> 0) return refuse(JOIN_REFUSALS.version);
  if (!players.isValidName(name) || players.byName(name)) return refuse(JOIN_REFUSALS.name);
  const id = players.nextId;
  if (id === undefined) return refuse(JOIN_REFUSALS.noSlot);
  if (!isWelcome()) return refuse();
  return players.admit(connection, { id, name, versionText, serial, extra }, dialectOf(version, encoding));
}
