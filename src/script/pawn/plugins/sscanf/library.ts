// sscanf's natives, for its old includes and its new.
import { distance } from "fastest-levenshtein";
import { playersModule } from "../../../../world/players/module.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, int, maybe, optional, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import { warnOnce } from "../../library/warnings.ts";
import { type ByteString, cellOfFloat } from "../../machine/memory.ts";
import { longBytes } from "../long-bytes.ts";
import { DEFAULT_OPTIONS, type Options, optionNamed, withOption } from "./options.ts";
import { parseFormat } from "./parser.ts";
import { Code, categoryOf } from "./problems.ts";
import { type Alternate, type Caller, Scan } from "./scan.ts";
import { argumentCountOf } from "./specifiers.ts";
import { similarityOf, type User } from "./users.ts";

const VERSION = { text: "2.15.1", bcd: 0x021501 };
const MOST_REMEMBERED_CHARACTERS = 100_000;
/** What `CallLocalFunction` is given for an empty string. */
const EMPTY = "\x01";

/** The options and the last error, which all scripts share. */
class Scanner {
  options: Options = DEFAULT_OPTIONS;
  lastError = { code: 0, index: 0 };
  private readonly formats = new Map<ByteString, readonly Alternate[]>();
  private rememberedCharacters = 0;

  scan(who: Caller, given: ByteString, format: ByteString, addresses: Int32Array): number {
    const text = given === EMPTY ? "" : given;
    const alternates = this.alternatesOf(format);
    if (alternates.length === 1) {
      const scan = new Scan(who, this.options, text, addresses);
      return this.run(scan, alternates[0]) ? 0 : failureOf(scan.options, scan);
    }
    if (addresses.length === 0) {
      this.lastError = { code: Code.NoAlternateArgument, index: 1 };
      who.warn("alternates need an argument for the one that matches");
      return failureOf(this.options, this.lastError);
    }
    let from = 1;
    const found = alternates.findIndex((alternate) => {
      const own = addresses.subarray(from, from + alternate.argumentCount);
      from += alternate.argumentCount;
      who.script.checkBudget();
      return this.run(new Scan(who, this.options, text, own), alternate);
    });
    who.script.memory.write(addresses[0], found + 1);
    return found >= 0 ? 0 : failureOf(this.options, { code: Code.NoAlternate, index: 1 });
  }

  private run(scan: Scan, alternate: Alternate): boolean {
    const matches = scan.run(alternate);
    this.lastError = { code: scan.code, index: scan.index };
    return matches;
  }

  private alternatesOf(format: ByteString): readonly Alternate[] {
    const known = this.formats.get(format);
    if (known) return known;
    const alternates = parseFormat(format).map((parts): Alternate => {
      const argumentCounts = parts.map(argumentCountOf);
      return { parts, argumentCounts, argumentCount: argumentCounts.reduce((sum, count) => sum + count, 0) };
    });
    this.rememberedCharacters += format.length;
    if (this.rememberedCharacters > MOST_REMEMBERED_CHARACTERS) {
      this.formats.clear();
      this.rememberedCharacters = 0;
    }
    this.formats.set(format, alternates);
    return alternates;
  }
}

function failureOf(options: Options, { code, index }: Scanner["lastError"]): number {
  if (!options.ERROR_CODE_IN_RET) return index;
  return index | (options.ERROR_CATEGORY_ONLY ? categoryOf(code) : code << 16);
}

function declareScanning({ native, kernel }: PawnContext, scanner: Scanner): void {
  const players = kernel.get(playersModule);
  const users = (): User[] => [...players.all];
  const scan = (script: PawnScript, text: ByteString, format: ByteString, addresses: Int32Array): number => {
    const warn = (problem: string): void => warnOnce(script, `sscanf with ${JSON.stringify(format)}: ${problem}`);
    return scanner.scan({ script, users, warn }, text, format, addresses);
  };
  const params = [caller, longBytes, shortBytes, rest] as const;
  native(["sscanf", "unformat"], params, scan, { failure: -1 });
  native("SSCANF__", [int, int, ...params], (_file, _line, ...args) => scan(...args), { failure: -1 });
}

function declareSettings({ native }: PawnContext, scanner: Scanner): void {
  native("SSCANF_Option", [caller, shortBytes, optional(int, undefined)], (script, given, value) => {
    const name = optionNamed(given);
    scanner.lastError = { code: name ? 0 : Code.UnknownOption, index: 0 };
    if (!name) warnOnce(script, `sscanf has no option ${JSON.stringify(given)}`);
    else if (value !== undefined) scanner.options = withOption(scanner.options, name, value);
    return value !== undefined ? 1 : name ? scanner.options[name] : -1;
  });
  native("SSCANF_GetLastError", [], () => scanner.lastError.code);
  native("SSCANF_GetErrorSpecifier", [], () => scanner.lastError.index);
  native("SSCANF_GetErrorCategory", [int], categoryOf);
  native("SSCANF_ClearLastError", [], () => {
    scanner.lastError = { code: 0, index: 0 };
  });
  native("SSCANF_Version", [optional(out.bytes, undefined)], (write) =>
    write ? write(VERSION.text) > 0 : VERSION.bcd,
  );
  native("SSCANF_Debug", [caller], (script) => {
    script.log("info", `sscanf ${VERSION.text}, built in: ${JSON.stringify(scanner.options)}`);
  });
}

export const sscanfPlugin = defineLibrary("sscanf", (context) => {
  const { native, player } = context;
  const scanner = new Scanner();
  declareScanning(context, scanner);
  declareSettings(context, scanner);
  const knowsPlayers = { inert: "sscanf reads the server's own list of players" };
  for (const name of ["SSCANF_Init", "SSCANF_Join", "SSCANF_Leave"]) native(name, [], () => true, knowsPlayers);
  native("SSCANF_IsConnected", [maybe(player)], (found) => found !== undefined);
  native("SSCANF_Levenshtein", [shortBytes, shortBytes], distance);
  native("SSCANF_TextSimilarity", [shortBytes, shortBytes], (one, other) => {
    scanner.lastError = { code: Math.min(one.length, other.length) < 2 ? Code.TooShort : 0, index: 0 };
    return cellOfFloat(similarityOf(one, other));
  });
});
