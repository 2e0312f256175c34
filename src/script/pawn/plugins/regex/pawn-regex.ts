// Pawn.Regex. Up to version 1.1 its natives have names in lower case, which the older plugins have too.
import { defineLibrary, type NativeResult } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, int, mapped, optional, type Param, type ValuesOf } from "../../adapters/params.ts";
import { ENTRY_BYTES } from "../../library/allowance.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import { Handles } from "../handles.ts";
import { longBytes } from "../long-bytes.ts";
import { type Expressions, ownExpressions, PLACEHOLDERS, replaced, WHOLE } from "./expressions.ts";
import { groupOf, type Limits, type Marks } from "./matcher.ts";
import { fromBasicSyntax } from "./syntax.ts";

const IGNORES_CASE = 1 << 1;
const HIDES_GROUPS = 1 << 2;
/** `REGEX_BASIC` and `REGEX_GREP` */
const BASIC_GRAMMARS = [1, 4];

enum MatchFlag {
  NotLineStart = 1 << 1,
  NotLineEnd = 1 << 2,
  NotWordStart = 1 << 3,
  NotWordEnd = 1 << 4,
  NeverEmpty = 1 << 6,
  Continuous = 1 << 7,
  Sed = 1 << 9,
  NoCopy = 1 << 10,
  FirstOnly = 1 << 11,
}

const limitsOf = (flags: number): Limits => ({
  notLineStart: Boolean(flags & MatchFlag.NotLineStart),
  notLineEnd: Boolean(flags & MatchFlag.NotLineEnd),
  notWordStart: Boolean(flags & MatchFlag.NotWordStart),
  notWordEnd: Boolean(flags & MatchFlag.NotWordEnd),
  isNeverEmpty: Boolean(flags & MatchFlag.NeverEmpty),
  isAnchored: Boolean(flags & MatchFlag.Continuous),
});

type Matches = Handles<readonly ByteString[]>;

function keep(matches: Matches, all: Expressions, id: number, text: ByteString, marks: Marks): number {
  const length = all.handles.get(id).hidesGroups ? 1 : marks.length / 2;
  const groups = Array.from({ length }, (_, number) => groupOf(text, marks, number));
  return matches.add(groups, text.length + ENTRY_BYTES * length);
}

export const pawnRegexPlugin = defineLibrary("Pawn.Regex", ({ native, shared, scriptData }) => {
  function declare<const Params extends readonly Param<unknown>[]>(
    [name, oldName]: readonly [string, string],
    params: Params,
    run: (...values: ValuesOf<Params>) => NativeResult,
  ): void {
    native(name, params, run);
    native(oldName, params, run, { when: (imports) => imports.has("regex_new") });
  }
  const own = shared(ownExpressions);
  const matchesOf = scriptData((): Matches => new Handles("match result"));
  const found = mapped(caller, matchesOf);
  const flags = optional(int, 0);
  const limits = mapped(flags, limitsOf);

  declare(["Regex_New", "regex_new"], [own, shortBytes, flags, flags], (all, given, options, grammar) => {
    const source = BASIC_GRAMMARS.includes(grammar) ? fromBasicSyntax(given) : given;
    return all.add({ source, modes: options & IGNORES_CASE ? "i" : "", hidesGroups: Boolean(options & HIDES_GROUPS) });
  });
  declare(["Regex_Delete", "regex_delete"], [own, caller, int], (all, { memory }, address) =>
    all.handles.deleteAt(memory, address),
  );
  declare(["Regex_Check", "regex_check"], [own, longBytes, int, limits], (all, text, id, given) =>
    Boolean(all.matcher(id, text, { ...given, ...WHOLE }).find()),
  );
  const matching = [own, found, longBytes, int, out.int] as const;
  declare(["Regex_Match", "regex_match"], [...matching, limits], (all, matches, text, id, put, given) => {
    const marks = all.matcher(id, text, { ...given, ...WHOLE }).find();
    return marks ? put(keep(matches, all, id, text, marks)) : 0;
  });
  declare(
    ["Regex_Search", "regex_search"],
    [...matching, out.int, flags, limits],
    (all, matches, whole, id, put, putPlace, start, given) => {
      const text = whole.slice(start);
      const marks = start >= 0 && start <= whole.length && all.matcher(id, text, given).find();
      return marks ? put(keep(matches, all, id, text, marks)) && putPlace(marks[0]) : 0;
    },
  );
  declare(
    ["Regex_Replace", "regex_replace"],
    [own, caller, longBytes, int, shortBytes, int, int, int],
    (all, { memory }, text, id, format, buffer, given, size) => {
      const result = replaced(all.matcher(id, text, limitsOf(given)), {
        format,
        placeholders: given & MatchFlag.Sed ? PLACEHOLDERS.sed : PLACEHOLDERS.ecmaScript,
        isFirstOnly: Boolean(given & MatchFlag.FirstOnly),
        dropsRest: Boolean(given & MatchFlag.NoCopy),
      });
      memory.writeString(buffer, result, size);
    },
  );
  declare(
    ["Match_GetGroup", "match_get_group"],
    [found, caller, int, int, int, out.int, int],
    (matches, { memory }, id, number, buffer, putLength, size) => {
      const group = matches.get(id)[number];
      if (group === undefined) throw new Error(`the match has no group ${number}`);
      memory.writeString(buffer, group, size);
      putLength(group.length);
    },
  );
  declare(["Match_Free", "match_free"], [found, caller, int], (matches, { memory }, address) =>
    matches.deleteAt(memory, address),
  );
});
