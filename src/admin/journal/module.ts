import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { dirname, join } from "node:path";
import Type from "typebox";
import { messageOf, UserError } from "../../core/errors.ts";
import { type Kernel, kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { packageVersion } from "../../core/package-file.ts";
import { settingsModule } from "../../world/settings.ts";
import { FORMAT_VERSION, firstLineOf, type JournalHeader } from "./format.ts";
import { JournalFile } from "./journal-file.ts";
import { JournalRecorder } from "./recorder.ts";

/** A crash costs at most this much of the end. */
const FLUSH_MS = 500;
const OWN_NAME = /^\d{4}-\d\d-\d\dT[\d-]+Z\.journal$/;

function headerOf(kernel: Kernel): JournalHeader {
  const { seed, moduleOptions = {} } = kernel.options;
  // A replay connects to nothing, so the passwords in these URLs stay out of the file.
  const withoutSecrets = Object.entries(moduleOptions).map(([name, options]) => {
    const { url } = options as { url?: unknown };
    const hasSecret = typeof url === "string" && url !== "" && (name === "database" || name === "cluster");
    return [name, hasSecret ? { ...(options as object), url: `${new URL(url).protocol}//recorded/` } : options];
  });
  return {
    ...{
      release: packageVersion,
      seed,
      epochMs: kernel.door.clock.epochMs,
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    },
    settings: { ...kernel.get(settingsModule), modules: Object.fromEntries(withoutSecrets) },
    modules: kernel.plan.flatMap(({ definition }) => (definition.isProvided ? [] : definition.name)),
  };
}

/** A new name in `folder`, with the oldest journals there cleared away. */
function nextJournalIn(folder: string, dateMs: number, keep: number): string {
  const old = existsSync(folder) ? readdirSync(folder).filter((name) => OWN_NAME.test(name)) : [];
  for (const name of old.sort().slice(0, Math.max(0, old.length + 1 - keep))) rmSync(join(folder, name));
  return join(folder, `${new Date(dateMs).toISOString().replace(/[:.]/g, "-")}.journal`);
}

/** It holds what players typed, so only its owner may read it. */
async function create(path: string): Promise<FileHandle> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const handle = await open(path, "wx", 0o600);
    await handle.appendFile(firstLineOf(FORMAT_VERSION));
    return handle;
  } catch (error) {
    throw new UserError(`Cannot record to ${path}: ${existsSync(path) ? "it is there already" : messageOf(error)}`);
  }
}

/** It must start before any module that reads something outside. */
export const journalModule: ModuleDefinition = defineModule({
  name: "journal",
  description: "Records every input, for `ganton replay`.",
  essential: true,
  options: Type.Object({
    record: Type.Boolean({ default: false, description: "As `--record`." }),
    file: Type.Optional(
      Type.String({ isPath: true, description: "By default a new one in `journals`, in the data folder." }),
    ),
    maxMb: Type.Number({
      default: 1024,
      exclusiveMinimum: 0,
      description: "At this size the recording ends, and the server goes on.",
    }),
    keep: Type.Integer({ default: 10, minimum: 1, description: "How many journals stay in `journals`." }),
  }),
  needs: { kernel: kernelModule, settings: settingsModule },
  setup({ options, dataFolder, clock, log, onStart, onStop, needs: { kernel } }): void {
    const { door } = kernel;
    if (!options.record || !door.live) return;
    onStart(async () => {
      const path =
        options.file ?? (dataFolder && nextJournalIn(join(dataFolder, "journals"), clock.date(), options.keep));
      if (path === undefined) return;
      const giveUp = (why: string): void => {
        door.recorder = undefined;
        log.warn(`The recording has ended, because ${why}. ${path} replays up to here`);
        clearInterval(flushing);
      };
      const file = new JournalFile(await create(path), options.maxMb * 2 ** 20, giveUp);
      const recorder = new JournalRecorder(headerOf(kernel), (block) => file.append(block), giveUp);
      const flushing = setInterval(() => recorder.flush(), FLUSH_MS).unref();
      door.recorder = recorder;
      log.info(`Recording to ${path}. It will hold what players type, passwords included`, { journal: path });
      onStop(() => {
        clearInterval(flushing);
        return file.close();
      });
    });
  },
});
