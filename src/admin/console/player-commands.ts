import { UserError } from "../../core/errors.ts";
import { didYouMean } from "../../core/spelling.ts";
import type { Ban } from "../../formats/bans/ban.ts";
import type { Bans } from "../../services/bans/bans.ts";
import type { Messenger } from "../../world/players/chat.ts";
import type { Player } from "../../world/players/player.ts";
import type { Players } from "../../world/players/players.ts";
import { type ConsoleCommand, columns, splitWord } from "./command.ts";

interface Parts {
  readonly players: Players;
  readonly chat: Messenger;
  readonly bans: Bans;
}

const ADMIN_COLOUR = 0x2587ceff;
const BY_CONSOLE = { origin: "console" };
const MOST_LISTED_BANS = 200;
const UNITS_MS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** Never by a part of a name, since a near miss would hit someone else. An id goes before a name of digits. */
function findPlayer(players: Players, word: string): Player {
  const player = (/^(0|[1-9]\d*)$/.test(word) ? players.byId(Number(word)) : undefined) ?? players.byName(word);
  if (player && !player.leaving) return player;
  const names = Array.from(players.all, ({ name }) => name);
  throw new UserError(`No player has the id or name "${word}"${didYouMean(word, names)}`);
}

function readTerms(text: string): { reason: string; durationMs?: number } {
  const [word, rest] = splitWord(text);
  const [, count, unit] = /^(\d+(?:\.\d+)?)([smhdw])$/i.exec(word) ?? [];
  if (unit) return { reason: rest, durationMs: Number(count) * UNITS_MS[unit.toLowerCase()] };
  return { reason: word.toLowerCase() === "forever" ? rest : text };
}

const endingOf = ({ expiresAtMs }: Ban): string =>
  expiresAtMs === undefined ? "for good" : `until ${new Date(expiresAtMs).toISOString().slice(0, 19)}Z`;

function listBans(bans: Bans, text: string): string {
  const wanted = text.toLowerCase();
  const found = bans
    .list()
    .filter((ban) => `${ban.address} ${ban.name ?? ""} ${ban.reason}`.toLowerCase().includes(wanted));
  if (found.length === 0) return "No bans";
  const rows = found.slice(-MOST_LISTED_BANS).map((ban) => [ban.address, ban.name ?? "", endingOf(ban), ban.reason]);
  const leftOut = found.length - rows.length;
  return columns([["Address", "Name", "Lasts", "Reason"], ...rows]) + (leftOut > 0 ? `\nand ${leftOut} older` : "");
}

export function playerCommands({ players, chat }: Parts): ConsoleCommand[] {
  const rowOf = ({ id, name, connection, ip }: Player): (string | number)[] => [
    id,
    name,
    Math.round(connection.pingMs),
    ip,
  ];
  return [
    {
      name: "players",
      description: "Lists the players.",
      run: () => columns([["ID", "Name", "Ping", "IP"], ...[...players.all].sort((a, b) => a.id - b.id).map(rowOf)]),
    },
    {
      name: "say",
      usage: "TEXT",
      description: "Shows a message to everyone.",
      run: (text) => void chat.message(players.all, `* Admin: ${text}`, ADMIN_COLOUR),
    },
    {
      name: "kick",
      usage: "PLAYER [REASON]",
      description: "Removes a player, by id or whole name.",
      run(text: string): string {
        const [word, reason] = splitWord(text);
        const player = findPlayer(players, word);
        if (reason) chat.message([player], `You were kicked: ${reason}`, ADMIN_COLOUR);
        player.kick();
        return `Kicked ${player.name}`;
      },
    },
  ];
}

export function banCommands({ players, chat, bans }: Parts): ConsoleCommand[] {
  const ban = (text: string, prefersAddress: boolean): string => {
    const [word, rest] = splitWord(text);
    const terms = readTerms(rest);
    // A name may hold digits and dots, and so look like an address.
    if (/^[\d*]+\.[\d*./]*$/.test(word) && (prefersAddress || !players.byName(word))) {
      const made = bans.add({ address: word, ...terms }, { ...BY_CONSOLE, kick: true });
      return `Banned ${made.address} ${endingOf(made)}`;
    }
    const player = findPlayer(players, word);
    if (terms.reason) chat.message([player], `You were banned: ${terms.reason}`, ADMIN_COLOUR);
    return `Banned ${player.name} (${player.ip}) ${endingOf(bans.banPlayer(player, terms, BY_CONSOLE))}`;
  };
  const unban = (address: string): string => {
    const [lifted, wider] = [bans.remove(address, BY_CONSOLE), bans.find(address)];
    const rest = wider ? `; the ban on ${wider.address} covers it` : "";
    if (lifted === undefined) throw new UserError(`There is no ban on exactly ${address}${rest}`);
    return `Unbanned ${lifted.address}${rest}`;
  };
  return [
    {
      name: "ban",
      usage: "WHO [TIME] [REASON]",
      description: "Bans a player, an address or a range, for good or for a time such as 30m, 12h or 7d.",
      run: (text) => ban(text, false),
    },
    {
      name: "banip",
      usage: "ADDRESS [TIME] [REASON]",
      description: "As `ban`, and means the address even if a player has it as a name.",
      run: (text) => ban(text, true),
    },
    { name: "unban", aliases: ["unbanip"], usage: "ADDRESS", description: "Lifts a ban.", run: unban },
    {
      name: "bans",
      usage: "[TEXT]",
      description: "Lists the newest bans, or those that hold the text.",
      run: (text) => listBans(bans, text),
    },
    {
      name: "reloadbans",
      description: "Reads an old server's `samp.ban` and `bans.json` again, and counts the bans.",
      run(): string {
        const changes = bans.followOldFiles?.() ?? "The ban file is read only at start-up.";
        return `Bans in force: ${bans.list().length}. ${changes}`;
      },
    },
  ];
}
