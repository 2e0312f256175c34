import { assert, test } from "ganton/test";
import { Budget } from "../../src/script/host/budget.ts";

function work(cpuMs) {
  const before = process.cpuUsage();
  for (let used = 0; used < cpuMs * 1000; ) {
    const { user, system } = process.cpuUsage(before);
    used = user + system;
  }
}

test("a start is not cut short for the time that a busy machine took from it", () => {
  const budget = new Budget({ happens: (is) => is }, { budgetMs: 100, startBudgetMs: 600, deadlineMs: 1000 });
  budget.generously(() => budget.start());
  work(20);
  budget.check(false);
  work(120);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  budget.check(false);
  assert.is(budget.overrun, false);
  for (let round = 0; round < 100 && !budget.overrun; round++) {
    work(20);
    budget.check(false);
  }
  assert.is(budget.overrun, true);
});
