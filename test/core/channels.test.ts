import { threadId } from "node:worker_threads";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { defineChannel } from "../../src/core/messaging/channel.ts";
import { startKernel } from "./kernels.ts";

const test = suite("channels");
const Questions = defineChannel("questions", { capacity: 100 });
const Answers = defineChannel("answers");
const file = new URL("../fixtures/core/doubler.ts", import.meta.url);

test("events are asynchronous, ordered and bounded", async () => {
  const { context, kernel } = await startKernel();
  const heard = [];
  context.consume(Questions, (event) => heard.push(event));
  const { emit } = context.produce(Questions);
  const sent = Array.from({ length: 105 }, (_, index) => index).filter((index) => emit(index));
  assert.equal([sent.length, heard.length], [100, 0]);
  await kernel.door.settle();
  assert.equal(heard, sent);
  assert.ok(emit(0));
});

test("a channel has one producer and one consumer", async () => {
  const { context } = await startKernel();
  context.consume(Questions, () => {});
  context.produce(Questions);
  assert.throws(() => context.consume(Questions, () => {}), /"questions" has a consumer already/);
  assert.throws(() => context.produce(Questions), /"questions" has a producer already/);
});

test("events cross to a thread and back, and its death is reported", async () => {
  const { context, kernel, logs } = await startKernel();
  const heard = [];
  context.consume(Answers, (event) => heard.push(event));
  context.startThread({ file, data: 2, consumes: [Questions], produces: [Answers], onExit: (why) => heard.push(why) });
  const { emit } = context.produce(Questions);
  const sent = Array.from({ length: 105 }, (_, index) => index).filter((index) => emit(index));
  for (const _ of sent) context.expect(Answers);
  await kernel.door.settle();
  assert.is(sent.length, 100);
  assert.equal(
    heard.map(({ answer }) => answer),
    sent.map((question) => 2 * question),
  );
  assert.is.not(heard[0].threadId, threadId);

  emit(-1);
  context.expect(Answers);
  await kernel.door.settle();
  assert.is(heard.at(-1), "a negative question");
  assert.equal(logs, ["error probe: A thread has died: a negative question"]);
  await kernel.stop();
});

test.run();
