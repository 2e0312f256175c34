// Adds up what the counters of `--coverage` count, in every script's sandbox and in the tests themselves.
import { provide } from "../../core/modules/kernel.ts";
import type { ModuleDefinition } from "../../core/modules/module.ts";
import { COUNT_GLOBAL, fileKeyOf, withCounters } from "../../loader/coverage-counters.ts";
import { countUserCode } from "../../loader/user-code.ts";
import type { Bundle } from "../javascript/bundle.ts";
import { HELPERS_FILE } from "../javascript/engine/guest-writer.ts";
import type { HeldValue, RealmOptions, ScriptTool } from "../javascript/realm.ts";
import { scriptToolModule } from "../javascript/runtime.ts";
import { SandboxRealm } from "../javascript/sandbox-realm.ts";

/** By file's key and counter's number. */
type Counts = Record<string, number[]>;

/** Its value is the counts. They stay in the sandbox until it closes, since a native for each would be slow. */
const COUNTING = `((counts) => {
  const value = (key, counter) => {
    const ofFile = (counts[key] ??= []);
    ofFile[counter] = (ofFile[counter] ?? 0) + 1;
  };
  Object.defineProperty(globalThis, "${COUNT_GLOBAL}", { value });
  return counts;
})(Object.create(null))`;
const MOST_COUNT_BYTES = 2 ** 28;

class CountingRealm extends SandboxRealm {
  private counts: HeldValue | undefined;

  constructor(
    host: RealmOptions,
    private readonly onCounts: (counts: Counts) => void,
  ) {
    super(host);
  }

  override load(bundle: Bundle): void {
    this.counts = this.hold(this.sandbox.engine.evaluate(COUNTING, HELPERS_FILE, "script"));
    super.load(bundle);
  }

  override close(): void {
    const { counts } = this;
    this.counts = undefined;
    super.close();
    if (counts) this.onCounts(counts.copy(MOST_COUNT_BYTES).value as Counts);
  }
}

/** Counts in the sources under `folder`. It must be made before any user code is imported. */
export class Coverage {
  /** For each server whose scripts are to be counted. */
  readonly module: ModuleDefinition;
  private readonly counts = new Map<string, number[]>();

  constructor(folder: string) {
    const rewrite = (path: string, text: string): string => withCounters(folder, path, text);
    const addAll = (counts: Counts): void => {
      for (const [key, ofFile] of Object.entries(counts))
        ofFile.forEach((times, counter) => void this.add(key, counter, times));
    };
    this.module = provide<ScriptTool>(scriptToolModule.name, {
      rewriter: { name: "coverage", rewrite },
      openRealm: (options) => new CountingRealm(options, addAll),
    });
    Object.defineProperty(globalThis, COUNT_GLOBAL, { value: (key: string, at: number) => this.add(key, at, 1) });
    countUserCode(folder, rewrite);
  }

  /** By counter's number, with holes for those that never ran. */
  countsOf(path: string): readonly (number | undefined)[] {
    return this.counts.get(fileKeyOf(path)) ?? [];
  }

  private add(key: string, counter: number, times: number): void {
    const ofFile = this.counts.get(key) ?? [];
    ofFile[counter] = (ofFile[counter] ?? 0) + times;
    this.counts.set(key, ofFile);
  }
}
