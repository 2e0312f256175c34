// Groups of tests, and what runs around each test of a group or a file.
import type { World } from "./world.ts";
import type { WorldOptions } from "./world-options.ts";

export interface TestOptions extends WorldOptions {
  /** The same seed gives the same run. By default that of `ganton test --seed`, or 1. */
  readonly seed?: number | string;
}

export type TestBody = (context: { readonly world: World }) => unknown;

/** @internal */
export interface Group {
  readonly name: string;
  readonly options: TestOptions;
  readonly before: TestBody[];
  readonly after: TestBody[];
}

const groupsOfFiles = new Map<string, Group>();
/** The `describe` calls that are under way, outermost first. */
const openGroups: Group[] = [];

const newGroup = (name: string, options: TestOptions): Group => ({ name, options, before: [], after: [] });

/** @internal The groups that what is being declared belongs to. The first is the file's own. */
export function groupsAround(file: string): Group[] {
  const ofFile = groupsOfFiles.get(file) ?? newGroup("", {});
  groupsOfFiles.set(file, ofFile);
  return [ofFile, ...openGroups];
}

/** Groups tests under a name. Its options are those of each test in it, unless the test gives its own. */
export function describe(
  name: string,
  ...rest: [declare: () => void] | [options: TestOptions, declare: () => void]
): void {
  const [options, declare] = rest.length === 1 ? [{}, rest[0]] : rest;
  openGroups.push(newGroup(name, options));
  try {
    const result: unknown = declare();
    if (result instanceof Promise)
      throw new TypeError(`describe("${name}") cannot be async: await in beforeEach instead`);
  } finally {
    openGroups.pop();
  }
}

/** @internal */
export function surrounded(body: TestBody, groups: readonly Group[]): TestBody {
  return async (context) => {
    const failures: unknown[] = [];
    try {
      for (const step of [...groups.flatMap(({ before }) => before), body]) await step(context);
    } catch (error) {
      failures.push(error);
    }
    for (const step of groups.flatMap(({ after }) => after).reverse()) {
      await Promise.resolve(context)
        .then(step)
        .catch((error) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
  };
}
