// Puts a folder behind the door: a journal holds what each operation gave, and its replay touches no file.
import type { Door } from "../../../../core/door/door.ts";
import { messageOf } from "../../../../core/errors.ts";
import type { Folder, Handle } from "./folder.ts";

/** Of "ENOSPC: no space left on device, write", the words: a script's log has no use for the server's paths. */
const reasonOf = (error: unknown): string => /^E[A-Z]+: ([^,]*)/.exec(messageOf(error))?.[1] ?? messageOf(error);

export function recorded(folder: Folder, door: Door): Folder {
  function sample<T>(operation: string, run: () => T): T {
    const { value, failure } = door.sample<{ value?: T; failure?: string }>(`scriptfiles.${operation}`, () => {
      try {
        return { value: run() };
      } catch (error) {
        return { failure: reasonOf(error) };
      }
    });
    if (failure !== undefined) throw new Error(failure);
    return value as T;
  }

  const change = (run: () => void): void => sample("change", run);

  return {
    find: (parent, name) => sample("find", () => folder.find(parent, name)),
    list: (path) => sample("list", () => folder.list(path)),
    makeFolder: (path) => change(() => folder.makeFolder(path)),
    remove: (path, isFolder) => change(() => folder.remove(path, isFolder)),
    rename: (from, to) => change(() => folder.rename(from, to)),
    setModified: (path, seconds) => change(() => folder.setModified(path, seconds)),
    open(path, access): Handle {
      let real: Handle;
      change(() => {
        real = folder.open(path, access);
      });
      return {
        size: () => sample("size", () => real.size()),
        read: (position, count) => sample("read", () => real.read(position, count)),
        write: (position, bytes) => change(() => real.write(position, bytes)),
        truncate: (sizeBytes) => change(() => real.truncate(sizeBytes)),
        close: () => change(() => real.close()),
      };
    },
  };
}
