import { parentPort, workerData } from "node:worker_threads";
import {
  type Backlog,
  boundedProducer,
  type Channel,
  markTaken,
  type Producer,
  type ThreadContext,
} from "../core/messaging/channel.ts";
import type { ThreadStart } from "../core/messaging/channels.ts";
import { importUserCode } from "./user-code.ts";

const { fileUrl, data, backlogs } = workerData as ThreadStart;
const handlers = new Map<string, (event: never) => void>();

function backlogOf({ name }: Channel): Backlog {
  if (!Object.hasOwn(backlogs, name)) throw new Error(`The thread was not started with the channel "${name}"`);
  return backlogs[name];
}

const context: ThreadContext = {
  data,
  consume<Event>(channel: Channel<Event>, handler: (event: Event) => void): void {
    backlogOf(channel);
    handlers.set(channel.name, handler);
  },
  produce: <Event>(channel: Channel<Event>): Producer<Event> =>
    boundedProducer(channel.capacity, backlogOf(channel), (event) => parentPort?.postMessage([channel.name, event])),
};

const { default: main } = await importUserCode(fileUrl);
if (typeof main !== "function") throw new Error(`${fileUrl} must export a function as its default`);
await main(context);

parentPort?.on("message", ([name, event]: [string, never]) => {
  markTaken(backlogs[name]);
  handlers.get(name)?.(event);
});
