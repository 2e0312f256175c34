// A game gives up when its reliable messages go unacknowledged for 10 s. So while the server takes no datagrams, this
// thread acknowledges them in its place. The server gets them all when it goes on.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { decipher } from "../../net/cipher.ts";
import type { Address, Datagram } from "../../net/ports/port.ts";
import { openUdpPort } from "../../net/ports/udp-port.ts";
import { Header, isReliable, readAcks, writeAcks } from "../../net/wire.ts";
import { BitReader, BitWriter, MalformedError } from "../../protocol/bits.ts";
import type { PortThreadData } from "./patient-port.ts";

const PAUSED_AFTER_MS = 500;
/** About an hour of one player. More are dropped, unacknowledged. */
const MOST_WAITING = 100_000;
const MOST_PEERS = 10_000;

const { address, waiting } = workerData as PortThreadData;
const server = parentPort as MessagePort;
const plain = new Uint8Array(2048);
/** Only those whom the server has answered are answered here. */
const peers = new Set<string>();
const nameOf = ({ ip, port }: Address): string => `${ip}:${port}`;
let lastIdleMs = 0;

function reliableNumbersIn(datagram: Uint8Array): number[] {
  const [reader, header, numbers] = [new BitReader(), new Header(), [] as number[]];
  reader.reset(plain, 0, 8 * decipher(datagram, socket.address.port, plain));
  try {
    readAcks(reader);
    while (reader.remainingBits >= 16) {
      header.read(reader);
      reader.position += 8 * header.byteCount;
      if (isReliable(header.kind)) numbers.push(header.number);
    }
  } catch (error) {
    if (!(error instanceof MalformedError)) throw error;
  }
  return numbers;
}

function acknowledge(datagram: Datagram): void {
  const ranges = reliableNumbersIn(datagram.bytes).flatMap((number) => [number, number]);
  if (ranges.length === 0) return;
  const writer = new BitWriter();
  writeAcks(writer, ranges);
  socket.send(writer.bytes.subarray(0, writer.byteLength), datagram);
}

function receive(datagram: Datagram): void {
  const backlog = Atomics.load(waiting, 0);
  if (backlog >= MOST_WAITING) return;
  if (backlog === 0) lastIdleMs = performance.now();
  if (performance.now() - lastIdleMs > PAUSED_AFTER_MS && peers.has(nameOf(datagram))) acknowledge(datagram);
  Atomics.add(waiting, 0, 1);
  server.postMessage({ ...datagram, bytes: new Uint8Array(datagram.bytes) });
}

const socket = await openUdpPort(address, receive);
server.postMessage(socket.address);
server.on("message", (order: Datagram | "close") => {
  if (order === "close") void socket.close().then(() => server.close());
  else {
    if (peers.size >= MOST_PEERS) peers.clear();
    peers.add(nameOf(order));
    socket.send(order.bytes, order);
  }
});
