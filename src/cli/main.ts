#!/usr/bin/env node
// Each command is imported when it is called, so that none pays for loading the others.
import { setTimeout as sleep } from "node:timers/promises";
import { Command, InvalidArgumentError, Option } from "commander";
import { stackOf } from "../core/errors.ts";
import { packageVersion } from "../core/package-file.ts";
import { printable } from "../core/printable.ts";

const LONGEST_FLUSH_MS = 2000;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const program = new Command("ganton")
  .description("A game server for SA-MP and open.mp clients, with TypeScript and Pawn gamemodes.")
  .version(packageVersion, "-v, --version")
  .configureOutput({ outputError: (text, write) => write(`${printable(text.trim().replaceAll("\n", " "))}\n`) });

function projectCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("[gamemode]", "its file or folder, or an SA-MP or open.mp server's folder; by default the config's")
    .option("--config <file>", "the settings; by default ganton.json")
    .option("--module <path>", "load a module from a path or a package; may be repeated", collect)
    .option("--set <key=value>", "change a setting; may be repeated", collect);
}

const inspectOption = (description: string): Option =>
  new Option("--inspect", `${description}. Scripts then run with NO SANDBOX`);
const inspectPortOption = (): Option =>
  new Option("--inspect-port <n>", "the debugger's port on 127.0.0.1; by default 9229, and 0 takes any free one")
    .argParser(wholeNumber(0, 65535))
    .implies({ inspect: true });

program
  .command("init")
  .description("Make a project: a gamemode, its test and its config")
  .argument("[dir]", "where; files that are there already are kept", ".")
  .action(async (folder) => (await import("./init.ts")).initProject(folder));

projectCommand("run", "Run the server")
  .option("--port <n>", "the UDP port; by default 7777, and 0 takes any free one")
  .option("--bind <address>", "the address to listen on; by default 0.0.0.0")
  .option("--data <dir>", "the folder for all that is written; by default data")
  .option("--record [file]", "record every input for `ganton replay`; by default in the data folder")
  .option("--admin <port>", "serve the web console, /metrics and /health on this TCP port of 127.0.0.1")
  .option("--watch", "reload a script when its files change")
  .addOption(inspectOption("let a debugger attach"))
  .addOption(inspectPortOption())
  .addOption(new Option("--inspect-wait", "as --inspect, but start only once it has").implies({ inspect: true }))
  .action(async (gamemode, flags) => (await import("./run.ts")).runServer({ ...flags, gamemode }));

program
  .command("test")
  .description("Run the *.test.ts files under this folder")
  .argument("[filter]", "only the files whose path holds this, or else the tests whose name does")
  .option("--watch", "run them again when a file changes")
  .option("--seed <n>", "the seed of all randomness; by default 1", wholeNumber(0, Number.MAX_SAFE_INTEGER))
  .addOption(
    new Option("--coverage", "show which lines and branches ran, and write coverage/lcov.info").conflicts([
      "inspect",
      "inspectPort",
    ]),
  )
  .addOption(inspectOption("wait for a debugger to attach"))
  .addOption(inspectPortOption())
  .action(async (filter, flags) => (await import("./test.ts")).testProject({ ...flags, filter }));

projectCommand("check", "Say what would not run: type errors, and what Pawn scripts lack").action(
  async (gamemode, flags) => {
    const project = await (await import("./project.ts")).openProject({ ...flags, gamemode });
    const pawn = (await import("./pawn-check/report.ts")).checkPawn(project);
    if (pawn) console.log(printable(`${pawn.lines.join("\n").trim()}\n`));
    const warn = (warning: string): void => console.warn(printable(warning));
    const problems = [...(pawn?.problems ?? []), ...(await (await import("./check.ts")).checkProject(project, warn))];
    console.log(printable(problems.join("\n")) || "No problems found");
    if (problems.length > 0) process.exitCode = 1;
  },
);

projectCommand("types", "Write the types of what this project's modules add to ganton/sdk").action(
  async (gamemode, flags) => {
    const project = await (await import("./project.ts")).openProject({ ...flags, gamemode });
    console.log(`wrote ${(await import("./types.ts")).writeModuleTypes(project)}`);
  },
);

program
  .command("import")
  .description("Turn server.cfg, config.json, samp.ban and bans.json into Ganton's own")
  .argument("<dir>", "the old server's folder")
  .option("--out <dir>", "where ganton.json goes; by default the same folder")
  .option("--data <dir>", "where the bans go; by default data, beside ganton.json")
  .option("--encoding <name>", "the old files' code page; by default it is guessed")
  .action(async (folder, flags) => (await import("./import.ts")).importServer({ ...flags, folder }));

program
  .command("replay")
  .description("Run a journal again, with no network and no database")
  .argument("<file>", "a journal from `ganton run --record`")
  .option("--gamemode <path>", "try a mended gamemode in place of the recorded one")
  .option("--set <key=value>", "try another setting; may be repeated", collect)
  .option("--module <path>", "an outside module that ran; may be repeated", collect)
  .option("--live <name>", "let this module do its outside work, such as opening a port; may be repeated", collect)
  .option("--config <file>", "where to find the outside modules; by default ganton.json")
  .option("--verbose", "show the server's log")
  .action(async (file, flags) => (await import("./replay.ts")).replayCommand(file, flags));

program
  .command("bots")
  .description("Fill your own server with players who walk and drive")
  .option("--host <address>", "the server", "127.0.0.1")
  .option("--port <n>", "its port", wholeNumber(1, 65535), 7777)
  .option("--count <n>", "how many", wholeNumber(1, 1000), 10)
  .option("--drivers <percent>", "how many of them take a free vehicle", wholeNumber(0, 100), 50)
  .option("--seconds <n>", "how long they stay once all have joined", wholeNumber(1, 86_400), 30)
  .option("--command <text>", "what each driver types after spawning, such as '/car infernus'")
  .option("--password <text>", "the server's password")
  .option("--encoding <name>", "the server's code page")
  .addOption(new Option("--client <version>", "their game's version").choices(["0.3.7", "0.3DL"]).default("0.3.7"))
  .action(async (flags) => (await import("./bots.ts")).runBots(flags));

// Output that nobody reads any more is no reason to stop.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  // Node's own spelling. An optional value would swallow the argument in `--inspect game.ts`.
  await program.parseAsync(process.argv.map((word) => word.replace(/^--inspect=/, "--inspect-port=")));
} catch (error) {
  process.stderr.write(`error: ${printable(stackOf(error))}\n`);
  process.exitCode = 1;
}

// A timer or socket that a user's module or test left open must not keep the process alive.
const flushed = [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done)));
await Promise.race([Promise.all(flushed), sleep(LONGEST_FLUSH_MS)]);
process.exit();
