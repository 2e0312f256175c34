// Runs a module's hook in a test or a replay. What it does in the game happens, and what it does to the network does
// not. Skipping the hook would lose both: its timers and samples are part of what a replay must repeat.
import { AsyncLocalStorage } from "node:async_hooks";
import dgram from "node:dgram";
import net from "node:net";

type OnHeld = (what: string) => void;
type Method = (this: unknown, ...args: unknown[]) => unknown;

const storage = new AsyncLocalStorage<OnHeld | undefined>();
let isInstalled = false;

/** Node cannot be asked to refuse a socket, so its ways to one are wrapped. Outside a quarantine they are as before. */
function wrap(holder: object, name: string, what: string, inertResult: (self: unknown) => unknown): void {
  const methods = holder as Record<string, Method>;
  const original = methods[name];
  methods[name] = function (...args): unknown {
    const onHeld = storage.getStore();
    if (onHeld === undefined) return original.apply(this, args);
    onHeld(what);
    return inertResult(this);
  };
}

function install(): void {
  if (isInstalled) return;
  isInstalled = true;
  wrap(net.Server.prototype, "listen", "listen on a port", (server) => server);
  wrap(dgram.Socket.prototype, "bind", "open a UDP socket", (socket) => socket);
  // Writes wait for as long as a socket is connecting.
  wrap(net.Socket.prototype, "connect", "connect", (socket) => Object.assign(socket as object, { connecting: true }));
  wrap(globalThis, "fetch", "fetch", () => new Promise(() => {}));
}

/** Settles as `hook` does, or resolves once it has tried the network, whose answer it would wait for in vain. */
export function inQuarantine(hook: () => unknown, onHeld: OnHeld): Promise<unknown> {
  install();
  return new Promise((resolve, reject) => {
    const hold: OnHeld = (what) => resolve(onHeld(what));
    storage.run(hold, async () => hook()).then(resolve, reject);
  });
}

/** For work that the door knows of, and so waits for in a test and skips in a replay. */
export function outOfQuarantine<T>(work: () => T): T {
  return storage.getStore() === undefined ? work() : storage.run(undefined, work);
}
