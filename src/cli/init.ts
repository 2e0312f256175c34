import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { packageRoot } from "../core/package-file.ts";
import { readTextFile } from "../formats/text/text-file.ts";

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023"],
    // For modules and tests. `ganton check` refuses Node's names in scripts.
    types: ["node"],
    // The second is where they are when Ganton is installed as a link.
    typeRoots: ["node_modules/@types", "node_modules/ganton/node_modules/@types"],
    module: "preserve",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
  },
  files: ["node_modules/ganton/dist/types/src/module-api/node-types.d.ts"],
  include: ["**/*"],
};

const NPM_SCRIPTS = { start: "ganton run", dev: "ganton run --watch", check: "ganton check", test: "ganton test" };

const DEBUGGING = {
  type: "node",
  // Without it, a breakpoint in top-level code may be placed too late.
  pauseForSourceMap: true,
  // A script's bundle is no file, so no pattern would match it.
  resolveSourceMapLocations: null,
  skipFiles: ["<node_internals>/**", "**/node_modules/**", "**/ganton/dist/**", "**/ganton-helpers"],
};

const launching = (name: string, args: readonly string[]): object => ({
  name,
  request: "launch",
  ...DEBUGGING,
  // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code fills it in.
  program: "${workspaceFolder}/node_modules/ganton/dist/src/cli/main.js",
  args,
  console: "integratedTerminal",
  autoAttachChildProcesses: false,
});

const LAUNCH_CONFIGURATION = {
  version: "0.2.0",
  configurations: [
    launching("Debug the server", ["run", "--inspect", "--watch", "--bind", "127.0.0.1"]),
    launching("Debug the tests", ["test", "--inspect"]),
    { name: "Attach to ganton --inspect", request: "attach", ...DEBUGGING, address: "127.0.0.1", port: 9229 },
  ],
};

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const starter = (name: string): string => readFileSync(join(packageRoot, "gamemodes/starter", name), "utf8");

function filesFor(folder: string): Record<string, string> {
  const name = basename(folder);
  return {
    "src/index.ts": starter("index.ts"),
    "src/index.test.ts": starter("index.test.ts"),
    "ganton.json": json({ version: 1, name, gamemode: "src/index.ts", maxPlayers: 100 }),
    "tsconfig.json": json(TSCONFIG),
    "package.json": json({
      name:
        name
          .toLowerCase()
          .match(/[a-z\d]+/g)
          ?.join("-") ?? "gamemode",
      private: true,
      type: "module",
      scripts: NPM_SCRIPTS,
      // The copy that is running: a version number would send npm to the registry, where Ganton is not.
      dependencies: { ganton: `file:${relative(folder, packageRoot).replaceAll("\\", "/")}` },
    }),
    ".gitignore": "node_modules/\ndata/\ncoverage/\n",
    ".vscode/launch.json": json(LAUNCH_CONFIGURATION),
  };
}

/** Returns false if there is such a file already. */
function create(path: string, text: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "open") return false;
    throw new UserError(`Cannot write ${path}: ${messageOf(error).replace(/^\w+: |, \w+ '.*$/g, "")}`);
  }
}

/** Adds those that are missing, or only what `npm init` puts there. Returns their names. */
function addNpmScripts(path: string): string[] {
  let manifest: { scripts?: Record<string, string> };
  try {
    manifest = JSON.parse(readTextFile(path, String));
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${messageOf(error)}`);
  }
  const { scripts = {} } = manifest;
  const added = Object.entries(NPM_SCRIPTS).filter(
    ([name]) => !scripts[name] || /no test specified/.test(scripts[name]),
  );
  if (added.length > 0)
    writeFileSync(path, json({ ...manifest, scripts: { ...scripts, ...Object.fromEntries(added) } }));
  return added.map(([name]) => name);
}

function isInstalledFor(folder: string): boolean {
  return (
    existsSync(join(folder, "node_modules/ganton")) || (dirname(folder) !== folder && isInstalledFor(dirname(folder)))
  );
}

/** `ganton init`. */
export function initProject(given: string): void {
  const folder = resolve(given);
  const files = filesFor(folder);
  // The starter's test would fail against a gamemode of the user's own.
  if (existsSync(join(folder, "src/index.ts"))) delete files["src/index.test.ts"];
  for (const [name, text] of Object.entries(files)) {
    console.log(`${create(join(folder, name), text) ? "wrote" : "kept "} ${join(given, name)}`);
  }
  const added = addNpmScripts(join(folder, "package.json"));
  if (added.length > 0) console.log(`added the scripts ${added.join(", ")} to ${join(given, "package.json")}`);
  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${/\s/.test(given) ? `"${given}"` : given}`]),
    ...(isInstalledFor(folder) ? [] : [`npm install "${packageRoot}"`]),
    "npx ganton test",
    "npx ganton run --watch",
  ];
  console.log(`\nNext:\n${steps.map((step) => `  ${step}`).join("\n")}`);
}
