// Runs the compiler on a project's scripts, and on its modules, which see another world: Node's.
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isBuilt, packageRoot } from "../core/package-file.ts";
import { ENTRY_POINTS } from "../loader/user-code.ts";
import { typeboxFolder } from "../script/project.ts";
import { MODULE_TYPES_FILE, moduleTypesOf, type ProjectSetup } from "./types.ts";

const LONGEST_OUTPUT_BYTES = 2 ** 26;
const require = createRequire(import.meta.url);
const typesOf = (source: string): string =>
  join(packageRoot, isBuilt ? `dist/types/${source.replace(/\.ts$/, ".d.ts")}` : source);
const SDK_TYPES = typesOf("sdk/with-globals.ts");
const WEB_TYPES = typesOf("sdk/web/types.ts");
const TYPEBOX_PATHS = {
  typebox: [join(typeboxFolder(), "index.d.mts")],
  "typebox/*": [join(typeboxFolder(), "*/index.d.mts")],
};

/** What the sandbox, the bundler and the loader decide, whatever the project's own tsconfig.json says. */
const FIXED_OPTIONS = {
  ...{ target: "es2023", lib: ["es2023"], types: [], module: "preserve", moduleResolution: "bundler" },
  ...{ noEmit: true, skipLibCheck: true, allowImportingTsExtensions: true, resolveJsonModule: true, allowJs: true },
  ...{ composite: false, incremental: false, rootDir: null, paths: { "ganton/sdk": [SDK_TYPES], ...TYPEBOX_PATHS } },
};

interface Job {
  readonly files: readonly string[];
  /** Where to look for declaration files, beside the project's folder. */
  readonly folders: readonly string[];
  readonly options?: object;
  /** By name. */
  readonly madeFiles?: Readonly<Record<string, string>>;
}

function runCompiler(configFile: string, cwd: string): Promise<string> {
  const compiler = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  const args = [compiler, "--project", configFile, "--pretty", "false"];
  return new Promise((done) =>
    execFile(process.execPath, args, { cwd, maxBuffer: LONGEST_OUTPUT_BYTES }, (error, stdout, stderr) =>
      done(error ? stdout.trim() || stderr.trim() || error.message : ""),
    ),
  );
}

async function problemsOf(folder: string, { files, folders, options, madeFiles = {} }: Job): Promise<string[]> {
  const scratch = mkdtempSync(join(tmpdir(), "ganton-check-"));
  try {
    const ownConfig = join(folder, "tsconfig.json");
    const base = existsSync(ownConfig) ? ownConfig : undefined;
    const config = {
      extends: base,
      compilerOptions: { ...FIXED_OPTIONS, ...(base ? {} : { strict: true }), ...options },
      files: [...Object.keys(madeFiles), ...files],
      include: [join(folder, "*.d.ts"), ...folders.map((each) => join(each, "**/*.d.ts"))],
      exclude: ["**/node_modules", "**/dist", MODULE_TYPES_FILE].map((pattern) => join(folder, pattern)),
    };
    for (const [name, text] of Object.entries({ ...madeFiles, "tsconfig.json": JSON.stringify(config) }))
      writeFileSync(join(scratch, name), text);
    const problems = (await runCompiler(join(scratch, "tsconfig.json"), folder)).split(/\r?\n(?=\S)/).filter(Boolean);
    return problems.map((problem) => problem.replace(/^(.*?)\((\d+),(\d+)\): error TS\d+:/, "$1:$2:$3:"));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

export async function scriptTypeProblemsOf(project: ProjectSetup, entries: readonly string[]): Promise<string[]> {
  const problemsWith = (...types: string[]): Promise<string[]> =>
    problemsOf(project.folder, {
      files: [...types, ...entries],
      folders: entries.map(dirname),
      madeFiles: { [MODULE_TYPES_FILE]: moduleTypesOf(project) },
    });
  const problems = await problemsWith(SDK_TYPES, WEB_TYPES);
  if (problems.length === 0) return problems;
  // A script that declares one of the web's globals itself clashes with our declaration, and is right without it.
  const without = await problemsWith(SDK_TYPES);
  return without.length < problems.length && without.every((each) => problems.includes(each)) ? without : problems;
}

/** A thread's file is named by a URL, so no import leads the compiler to it. */
function threadFilesOf(file: string): string[] {
  const urls = readFileSync(file, "utf8").matchAll(/new URL\(\s*["'`]([^"'`]+\.m?ts)["'`],\s*import\.meta\.url/g);
  return [...urls].map(([, path]) => resolve(dirname(file), path)).filter((path) => existsSync(path));
}

/** As the loader has it, `ganton` is the copy that is running. So is `typebox`, whose types those of `ganton` are made of. */
export async function moduleTypeProblemsOf({ folder, moduleFiles = [] }: ProjectSetup): Promise<string[]> {
  const entries = moduleFiles.filter((file) => /\.m?ts$/.test(file));
  if (entries.length === 0) return [];
  const paths = {
    ...Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, source]) => [name, [typesOf(source)]])),
    ...TYPEBOX_PATHS,
  };
  const typeRoots = [dirname(dirname(require.resolve("@types/node/package.json")))];
  return problemsOf(folder, {
    files: [...entries, ...entries.flatMap(threadFilesOf)],
    folders: entries.map(dirname),
    options: { paths, typeRoots, types: ["node"] },
  });
}
