import { createSocket } from "node:dgram";
import { once } from "node:events";
import { type ClientOptions, GameClient } from "./client.ts";

export interface UdpClientOptions extends Omit<ClientOptions, "sendDatagram" | "wake"> {
  host: string;
  /** The address to send from, such as another one of 127.0.0.0/8. */
  localAddress?: string;
}

export interface UdpClient {
  readonly client: GameClient;
  /** Resolves when the connection has ended and the socket is closed. */
  readonly closed: Promise<void>;
  /** Closes the socket without a goodbye, as a crash would. */
  abort(): void;
}

/** Calls `update` when it asks to be called, or soon after `wake`. Calls `onEnd` when it asks for no more. */
function pace(update: () => number, onEnd: () => void): { wake(): void; stop(): void } {
  let timer: NodeJS.Timeout | undefined;
  let isAwake = false;
  let isStopped = false;
  const run = (): void => {
    if (isStopped) return;
    clearTimeout(timer);
    isAwake = true;
    const dueMs = update();
    isAwake = false;
    if (dueMs === Infinity) onEnd();
    else timer = setTimeout(run, Math.max(0, Math.ceil(dueMs - performance.now())));
  };
  return {
    wake() {
      if (!isAwake) setImmediate(run);
      isAwake = true;
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
    },
  };
}

/** Runs a client on a socket of its own and the real clock. Resolves as it starts to join. */
export async function connectOverUdp(options: UdpClientOptions): Promise<UdpClient> {
  let isOpen = true;
  const abort = (): void => {
    if (isOpen) socket.close();
    isOpen = false;
    pacer.stop();
  };
  const pacer = pace(
    () => client.update(performance.now()),
    // A turn later, so that the last datagrams leave first.
    () => client.dropReason && setImmediate(abort),
  );
  const sendDatagram = (datagram: Uint8Array): void => void (isOpen && socket.send(datagram));
  const client = new GameClient({ ...options, sendDatagram, wake: pacer.wake });
  const socket = createSocket("udp4");
  const closed = new Promise<void>((resolve) => socket.once("close", resolve));
  try {
    if (options.localAddress) socket.bind(0, options.localAddress);
    socket.connect(options.serverPort, options.host);
    await once(socket, "connect");
  } catch (cause) {
    abort();
    throw new Error(`Cannot reach ${options.host}:${options.serverPort}: ${(cause as Error).message}`, { cause });
  }
  // A refused datagram is a lost one: the connection times out by itself.
  socket.on("error", () => {});
  socket.on("message", (datagram) => {
    client.receive(datagram, performance.now());
    pacer.wake();
  });
  pacer.wake();
  return { client, closed, abort };
}
