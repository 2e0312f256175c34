// The two plugins called regex: Fro1sha's, over Boost, and Koala's libRegEx, over Oniguruma.
import { defineLibrary, type NativeOptions, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, int, mapped, type Param } from "../../adapters/params.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import { longBytes } from "../long-bytes.ts";
import { type Expression, type Expressions, ownExpressions, PLACEHOLDERS, replaced, WHOLE } from "./expressions.ts";
import { fromBasicSyntax } from "./syntax.ts";

const NO_MATCH = -1;
const ONLY_IN_LIBREGEX = /^regex_(ex(build|match|search|replace)|end|syntax|set)$/;
/** `SYNTAX_GREP`, `SYNTAX_EMACS` and `SYNTAX_POSIX_BASIC` */
const BASIC_SYNTAXES = [5, 6, 8];

type Source = Param<Expression | number>;

function declareBoost({ native, shared }: PawnContext): void {
  const own = shared(ownExpressions);
  const written = mapped(shortBytes, (source): Expression => ({ source, modes: "ms" }));
  native("regex_build", [own, written], (all, expression) => all.add(expression));
  native("regex_isvalid", [own, int], (all, id) => all.handles.has(id));
  native("regex_delete", [own, int], (all, id) => all.handles.delete(id));
  native("regex_delete_all", [own], (all) => all.handles.clear());

  const declareUses = (ending: string, source: Source): void => {
    const params = [own, longBytes, source] as const;
    native(`regex_match${ending}`, params, (all, text, of) => text !== "" && !!all.matcher(of, text, WHOLE).find());
    native(`regex_search${ending}`, params, (all, text, of) => text !== "" && !!all.matcher(of, text).find());
    native(`regex_replace${ending}`, [...params, shortBytes, out.bytes], (all, text, of, format, put) => {
      put(replaced(all.matcher(of, text), { format, placeholders: PLACEHOLDERS.perl }));
    });
  };
  declareUses("", written);
  declareUses("_exid", int);
}

function declareOniguruma({ native, shared, scriptData }: PawnContext): void {
  const own = shared(ownExpressions);
  const syntaxOf = scriptData(() => ({ isBasic: false }));
  const built = mapped(shortBytes, (given, { script }): Expression => {
    return { source: syntaxOf(script).isBasic ? fromBasicSyntax(given) : given, modes: "m" };
  });
  // Its ids start at 0.
  const handle = mapped(int, (id) => id + 1);
  const failure = NO_MATCH;
  native("regex_exbuild", [own, built], (all, expression) => all.add(expression) - 1, { failure });
  const set = [own, built, handle] as const;
  native("regex_set", set, (all, expression, id) => (all.handles.has(id) ? all.add(expression, id) > 0 : failure), {
    failure,
  });
  native("regex_end", [own], (all) => all.handles.clear());
  native("regex_syntax", [caller, int], (script, syntax) => {
    syntaxOf(script).isBasic = BASIC_SYNTAXES.includes(syntax);
  });

  const declareUses = (prefix: string, source: Source, options: NativeOptions): void => {
    const lengthOfMatch = (all: Expressions, text: ByteString, of: Expression | number): number =>
      all.matcher(of, text, { isAnchored: true }).find()?.[1] ?? NO_MATCH;
    native(`${prefix}match`, [own, longBytes, source], lengthOfMatch, options);
    native(
      `${prefix}search`,
      [own, longBytes, source, out.ints(2)],
      (all, text, of, put) => {
        put(NO_MATCH, NO_MATCH);
        const marks = all.matcher(of, text).find();
        if (marks) put(marks[0], marks[1] - 1);
      },
      options,
    );
    native(
      `${prefix}replace`,
      [own, caller, { ...int, cells: 0 }, longBytes, source, shortBytes],
      (all, { memory }, address, text, of, replacement) => {
        const marks = all.matcher(of, text).find();
        if (!marks) return NO_MATCH;
        const result = text.slice(0, marks[0]) + replacement + text.slice(marks[1]);
        memory.writeString(address, result, result.length + 1);
        return marks[0];
      },
      options,
    );
  };
  const written = mapped(shortBytes, (source): Expression => ({ source, modes: "" }));
  declareUses("regex_ex", handle, { failure });
  declareUses("regex_", written, {
    failure,
    when: (imports) => [...imports].some((name) => ONLY_IN_LIBREGEX.test(name)),
  });
}

export const regexPlugin = defineLibrary("regex", (context) => {
  declareBoost(context);
  declareOniguruma(context);
});
