import type { CodePage } from "../formats/text/code-page.ts";
import { BitReader, BitWriter, MalformedError } from "../protocol/bits.ts";

export interface ServerInfo {
  readonly hasPassword: boolean;
  readonly maxPlayers: number;
  readonly name: string;
  readonly modeName: string;
  readonly language: string;
  readonly codePage: CodePage;
}

/** What the server browser is told. */
export interface QuerySource {
  info(): ServerInfo;
  playerCount(): number;
  players(): readonly { readonly name: string; readonly score: number }[];
  rules(): ReadonlyMap<string, string>;
  /** open.mp's extras: a Discord invite, a light banner, a dark banner and a logo. */
  links(): readonly [string, string, string, string];
}

export interface RemoteCommand {
  readonly password: Uint8Array;
  readonly command: Uint8Array;
}

const HEADER_BYTES = 11;
const MOST_LISTED_PLAYERS = 100;

export function isQuery(bytes: Uint8Array): boolean {
  return (
    bytes.length >= HEADER_BYTES && bytes[0] === 0x53 && bytes[1] === 0x41 && bytes[2] === 0x4d && bytes[3] === 0x50
  );
}

export const opcodeOf = (query: Uint8Array): string => String.fromCharCode(query[HEADER_BYTES - 1]);

function replyTo(query: Uint8Array): BitWriter {
  const writer = new BitWriter();
  writer.put(query, 0, HEADER_BYTES);
  return writer;
}

/** Undefined for a query that gets no reply. */
export function answerQuery(query: Uint8Array, source: QuerySource): Uint8Array | undefined {
  const opcode = opcodeOf(query);
  if (query.length !== HEADER_BYTES + (opcode === "p" ? 4 : 0)) return undefined;
  if (opcode === "p") return Uint8Array.from(query);
  const writer = replyTo(query);
  const { codePage, ...info } = source.info();
  const text = (width: "u8" | "u32", value: string, maxBytes: number): void => {
    const bytes = codePage.encode(codePage.cut(value, maxBytes));
    writer[width](bytes.length);
    writer.put(bytes);
  };
  if (opcode === "i") {
    writer.u8(Number(info.hasPassword));
    writer.u16(source.playerCount());
    writer.u16(info.maxPlayers);
    text("u32", info.name, 63);
    text("u32", info.modeName, 39);
    text("u32", info.language, 39);
  } else if (opcode === "r") {
    const rules = [...source.rules()].sort(([a], [b]) => (a < b ? -1 : 1));
    writer.u16(rules.length);
    for (const part of rules.flat()) text("u8", part, 255);
  } else if (opcode === "c" && source.playerCount() <= MOST_LISTED_PLAYERS) {
    writer.u16(source.playerCount());
    for (const { name, score } of source.players()) {
      text("u8", name, 255);
      writer.u32(score);
    }
  } else if (opcode === "o") for (const link of source.links()) text("u32", link, 160);
  else return undefined;
  return writer.copy();
}

export function readRemoteCommand(query: Uint8Array): RemoteCommand | undefined {
  const reader = new BitReader(query, HEADER_BYTES * 8);
  try {
    const [password, command] = [reader.take(reader.u16()), reader.take(reader.u16())];
    return reader.remainingBits === 0 ? { password, command } : undefined;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}

export function remoteReplyLine(query: Uint8Array, line: Uint8Array): Uint8Array {
  const writer = replyTo(query);
  writer.u16(line.length);
  writer.put(line);
  return writer.copy();
}
