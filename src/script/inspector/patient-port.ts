// The game's UDP port under `--inspect`. A thread holds the socket, and answers for the server while that is paused.
import { once } from "node:events";
import { startWorker } from "../../core/package-file.ts";
import type { Address, Datagram, DatagramPort } from "../../net/ports/port.ts";

export interface PortThreadData {
  readonly address: Address;
  /** How many datagrams the server has yet to take. */
  readonly waiting: Int32Array;
}

export async function openPatientPort(address: Address, receive: (datagram: Datagram) => void): Promise<DatagramPort> {
  const workerData: PortThreadData = { address, waiting: new Int32Array(new SharedArrayBuffer(4)) };
  const thread = startWorker("src/script/inspector/patient-port.worker.ts", { workerData });
  const [bound] = (await once(thread, "message")) as [Address];
  thread.on("message", (datagram: Datagram) => {
    Atomics.sub(workerData.waiting, 0, 1);
    receive({ ...datagram, bytes: Buffer.from(datagram.bytes) });
  });
  return {
    address: bound,
    send: (bytes: Uint8Array, { ip, port }: Address): void =>
      thread.postMessage({ bytes: new Uint8Array(bytes), ip, port }),
    async close(): Promise<void> {
      thread.postMessage("close");
      await once(thread, "exit");
    },
  };
}
