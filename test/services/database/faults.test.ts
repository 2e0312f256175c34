// A real server writes at random while its database is locked, its script reloaded and its processes killed. Another
// program must then find every write that the script was told of, and nothing of what it was told had failed.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as assert from "uvu/assert";
import { randomStream } from "../../../src/core/door/random.ts";
import { SEED_VARIABLE } from "../../../src/testing/variables.ts";
import { startServerProcess, tempFolder } from "../../support/server-process.ts";
import { onEachDatabase } from "./databases.ts";

const SEED = process.env[SEED_VARIABLE] ?? "1";
const WRITES_PER_SCRIPT = 100_000;
const TABLES = `create table parts (job integer, part integer, total integer, primary key (job, part));
  create table gate (id integer primary key, n integer); insert into gate values (1, 0);
  create table scratch (n integer);`;
const PROCEDURE = `create procedure pair(job integer, second integer) begin start transaction;
  insert into parts values (job, 1, 2); insert into parts values (job, second, 2); commit; end;`;

/** Runs in the sandbox. Each job writes all of its `total` parts or none, and is begun without waiting for the last. */
function play(db, choices, firstJob) {
  const put = (on, job, part, total) => on.query("insert into parts values (?, ?, ?)", [job, part, total]);
  const three = (job, between, last = 3) =>
    db.transaction(async (own) => {
      await put(own, job, 1, 3);
      await between(own);
      await put(own, job, 2, 3);
      await put(own, job, last, 3);
    });
  const anyway = (promise) => promise.catch(() => {});
  const isMysql = db.dialect === "mysql";
  const kinds = [
    (job) => put(db, job, 1, 1),
    (job) => db.query("insert into parts values (?, 1, 2), (?, 1, 2)", [job, job]),
    (job) => anyway(db.query("savepoint a")).then(() => put(db, job, 1, 1)),
    (job) => three(job, (own) => own.query("select count(*) from parts")),
    (job) => three(job, () => new Promise((resolve) => setTimeout(resolve, 5))),
    (job) => three(job, () => Promise.reject(new Error("given up"))),
    (job) => three(job, (own) => anyway(put(own, job, 1, 3))),
    (job) => three(job, (own) => anyway(own.query("update gate set n = n + 1"))),
    (job) => three(job, (own) => own.query("update gate set n = n + 1")),
    (job) => three(job, (own) => anyway(own.query(isMysql ? "truncate scratch" : "delete from scratch")), 1),
    (job) =>
      three(job, async (own) => [
        await own.query("savepoint b"),
        await put(own, job, 9, 3),
        await own.query("rollback to b"),
      ]),
    (job) =>
      isMysql
        ? db.query("call pair(?, ?)", [job, 1 + (job % 2)])
        : three(job, (own) => anyway(own.query("insert or rollback into gate values (1, 0)"))),
  ];
  let [next, waiting] = [firstJob, 0];
  setInterval(() => {
    if (waiting >= 3) return;
    const job = next++;
    waiting++;
    kinds[Math.floor(choices[job % choices.length] * kinds.length)](job)
      .then(
        () => "confirmed",
        ({ message }) => `${/may or may not/.test(message) ? "unknown" : "failed"} ${message}`,
      )
      .then((fate) => console.log(`job ${job} ${fate} .`, waiting--));
  }, 2);
}

class Trial {
  random = randomStream("database faults", SEED);
  history = [];
  earlierOutput = "";
  scripts = 0;

  constructor(database, isMysql) {
    this.database = database;
    this.folder = tempFolder({ "migrations/1.sql": TABLES + (isMysql ? PROCEDURE : "") });
  }

  get fates() {
    const lines = (this.earlierOutput + this.server.output).matchAll(/job (\d+) (\w+)(.*) \./g);
    return Array.from(lines, ([, job, fate, why]) => ({ job: Number(job), fate, why }));
  }

  saveScript() {
    const choices = Array.from({ length: 499 }, this.random);
    const call = `(${play})(db, ${JSON.stringify(choices)}, ${++this.scripts * WRITES_PER_SCRIPT});`;
    writeFileSync(join(this.folder, "game.js"), `import { db } from "ganton/sdk"; const __name = (f) => f; ${call}`);
  }

  async start() {
    this.saveScript();
    this.earlierOutput += `${this.server?.output ?? ""}\n`;
    const settings = [
      ...Object.entries(this.database.settings).map(([key, value]) => `database.${key}=${value}`),
      "scripts.maxLogLines=100000",
    ];
    const args = ["game.js", ...settings.flatMap((setting) => ["--set", `modules.${setting}`])];
    this.server = await startServerProcess(args, { folder: this.folder, stdin: "pipe" });
  }

  /** Waits until the newest script has told of `count` more fates that pass the test. */
  async until(count, isWanted) {
    const tally = () => this.fates.filter((one) => one.job >= this.scripts * WRITES_PER_SCRIPT && isWanted(one)).length;
    for (const [goal, endMs] = [tally() + count, Date.now() + 40_000]; tally() < goal; await sleep(20))
      assert.ok(Date.now() < endMs, `stuck after ${this.history}:\n${this.server.output.slice(-2000)}`);
  }

  killDatabaseProcess() {
    const { stdout } = spawnSync("pgrep", ["-P", String(this.server.child.pid), "-f", "database.worker"]);
    process.kill(Number.parseInt(stdout, 10), "SIGKILL");
  }

  async check() {
    const { fates } = this;
    const rows = await this.database.query(
      "select job, count(*) as found, max(total) as total from parts group by job",
    );
    const jobs = new Set(rows.map(({ job }) => job));
    const faults = [
      ...rows.filter(({ found, total }) => found !== total).map(({ job }) => `job ${job} is there in part`),
      ...fates
        .filter(({ job, fate }) => fate === "confirmed" && !jobs.has(job))
        .map(({ job }) => `job ${job} was confirmed, and is lost`),
      ...fates
        .filter(({ job, fate }) => fate === "failed" && jobs.has(job))
        .map(({ job, why }) => `job ${job} is there, but failed:${why}`),
    ];
    assert.equal(faults.slice(0, 5), [], `${SEED_VARIABLE}=${SEED}, after ${this.history}`);
  }
}

const FAULTS = {
  async "a short lock"(trial) {
    const unlock = await trial.database.lock("gate");
    await sleep(trial.random() * 300);
    await unlock();
  },
  async "a long lock"(trial) {
    const unlock = await trial.database.lock("gate");
    await trial
      .until(1, ({ why }) => (trial.database.server ? /has rolled|Lock wait/ : /locked/).test(why))
      .finally(unlock);
  },
  async "a reload"(trial) {
    trial.saveScript();
    trial.server.child.stdin.write("reload\n");
  },
  "a killed database process": (trial) => trial.killDatabaseProcess(),
  async "a killed server"(trial) {
    if (trial.random() < 0.5) trial.killDatabaseProcess();
    await trial.server.stop("SIGKILL");
    await trial.check();
    await trial.start();
  },
};

onEachDatabase("faults", (test, { isMysql }) => {
  test.bare("every confirmed write is kept, and no part of a failed one", async (database) => {
    const trial = new Trial(database, isMysql);
    const names = Object.keys(FAULTS);
    const deck = [...names, ...names.filter((name) => name !== "a long lock")]
      .map((name) => [trial.random(), name])
      .sort(([a], [b]) => a - b);
    const goOn = () => trial.until(10 + Math.floor(trial.random() * 20), ({ fate }) => fate === "confirmed");
    await trial.start();
    try {
      await goOn();
      for (const [, name] of deck) {
        trial.history.push(name);
        await FAULTS[name](trial);
        await goOn();
        await trial.check();
      }
    } finally {
      await trial.server.stop("SIGKILL");
    }
    await trial.check();
    assert.ok(trial.fates.filter(({ fate }) => fate === "failed").length > 20);
  });
});
