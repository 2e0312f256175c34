// Puts a folder behind the door: a journal holds what each operation gave, and its replay touches no file.
import type { Door } from "../../../../core/door/door.ts";
import { messageOf, UserError } from "../../../../core/errors.ts";
import type { Folder, Handle } from "./folder.ts";

interface Outcome<T> {
  /** What was asked about: a path or a position. */
  readonly subject: string | number;
  readonly value?: T;
  readonly failure?: string;
}

const NOT_RECORDED = "the journal does not hold it";

/** Of "ENOSPC: no space left on device, write", the words: a script's log has no use for the server's paths. */
const reasonOf = (error: unknown): string => /^E[A-Z]+: ([^,]*)/.exec(messageOf(error))?.[1] ?? messageOf(error);

function attempt<T>(subject: string | number, run: () => T): Outcome<T> {
  try {
    return { subject, value: run() };
  } catch (error) {
    return { subject, failure: reasonOf(error) };
  }
}

export function recorded(folder: Folder, door: Door): Folder {
  /** A replay's script may ask for what was never recorded: as it exits, or because it has been mended. That fails. */
  function sample<T>(operation: string, subject: string | number, run: () => T): T {
    let outcome: Outcome<T> | undefined;
    try {
      outcome = door.sample(`scriptfiles.${operation}`, () => attempt(subject, run));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    if (outcome?.subject !== subject) throw new Error(NOT_RECORDED);
    if (outcome.failure !== undefined) throw new Error(outcome.failure);
    return outcome.value as T;
  }

  const change = (run: () => void): void => sample("change", 0, run);

  return {
    find: (parent, name) => sample("find", [...parent, name].join("/"), () => folder.find(parent, name)),
    list: (path) => sample("list", path.join("/"), () => folder.list(path)),
    makeFolder: (path) => change(() => folder.makeFolder(path)),
    remove: (path, isFolder) => change(() => folder.remove(path, isFolder)),
    rename: (from, to) => change(() => folder.rename(from, to)),
    copy: (from, to) => change(() => folder.copy(from, to)),
    setModified: (path, seconds) => change(() => folder.setModified(path, seconds)),
    open(path, access): Handle {
      let real: Handle;
      change(() => {
        real = folder.open(path, access);
      });
      return {
        size: () => sample("size", 0, () => real.size()),
        read: (position, count) => sample("read", position, () => real.read(position, count)),
        write: (position, bytes) => change(() => real.write(position, bytes)),
        truncate: (sizeBytes) => change(() => real.truncate(sizeBytes)),
        close: () => change(() => real.close()),
      };
    },
  };
}
