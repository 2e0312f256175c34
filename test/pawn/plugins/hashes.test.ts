// Whirlpool and the two bcrypt plugins.
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { bcryptVerify, whirlpool } from "hash-wasm";
import { replay } from "../../../src/server/replay.ts";
import { startServer } from "../../../src/server/start.ts";
import { tempFolder } from "../../support/server-process.ts";
import { saveAmx } from "../amx-file.ts";
import { arg, native, out, ref } from "../assembler.ts";
import { OUT, pawnConsole, pawnMode } from "../console.ts";

/** From OpenBSD's test vectors, for the empty password. */
const OF_NOTHING = "$2a$06$DCq7YPn5Rq63x1Lad4cll.TV4S6ytwfsfvkgY8jIucDrjc8deX1s.";
const printed = (logs) => logs.filter((line) => line.startsWith("> ")).map((line) => line.slice(2));
const says = (format, ...values) => native("printf", `> ${format}`, ...values);
const takeHash = native("bcrypt_get_hash", out("hash", 61));

test("WP_Hash agrees with hash-wasm at every length of padding", pawnMode(), async ({ world }) => {
  const pawn = pawnConsole(world).now;
  for (let length = 0; length < 140; length++) {
    const bytes = Buffer.from(Array.from({ length }, (_, at) => 1 + ((at * 37 + length) % 255)));
    const expected = (await whirlpool(bytes)).toUpperCase();
    assert.equal(pawn.WP_Hash(OUT.text, 129, bytes.toString("latin1")), [1, expected]);
  }
  assert.equal(pawn.WP_Hash(OUT.text, 128, "x"), [0, ""]);
});

const CHECKING = {
  publics: {
    OnGameModeInit: [
      native("bcrypt_hash", "p\xe4ss", 4, "Hashed", "ds", ref(7), "seven"),
      native("bcrypt_check", "", OF_NOTHING, "Checked", "s", "empty"),
      says("cost 17 gives %d", ref(native("bcrypt_hash", "x", 17, "Hashed", ""))),
    ],
    Hashed: [
      takeHash,
      says("%s %d %s %d", out("hash"), ref(arg(0)), arg(1), ref(native("bcrypt_needs_rehash", out("hash"), 4))),
      native("bcrypt_check", "p\xe4ss", out("hash"), "Checked", "s", "right"),
      native("bcrypt_check", "p\xf6ss", out("hash"), "Checked", "s", "wrong"),
      native("bcrypt_check", "x", "no hash", "Checked", "s", "damaged"),
    ],
    Checked: says("%s %d", arg(0), ref(native("bcrypt_is_equal"))),
  },
};

test("bcrypt hashes and checks a password's own bytes", { gamemode: saveAmx(CHECKING) }, async ({ world }) => {
  await world.advance(100);
  const [hashed, ...others] = printed(world.logs).sort();
  assert.match(hashed, /^\$2y\$04\$.{53} 7 seven 0$/);
  assert.ok(await bcryptVerify({ password: Buffer.from("p\xe4ss", "latin1"), hash: hashed.slice(0, 60) }));
  assert.equal(others, ["cost 17 gives 0", "damaged 0", "empty 1", "right 1", "wrong 0"]);
  assert.ok(world.logs.includes("bcrypt_hash did nothing: the cost must be from 4 to 16, not 17"));
});

/** Of "p\ufffdss" in UTF-8. */
const LOSSY_HASH = "$2a$04$......................V4pucJzf/SGC/BJzBG43PcjVvv2lTpy";
const VERIFYING = {
  publics: {
    OnGameModeInit: [
      native("bcrypt_hash", 3, "Hashed", "\xff\xff\xff", 4, "i", ref(9)),
      native("bcrypt_verify", 4, "Verified", "p\xe4ss", LOSSY_HASH),
    ],
    Hashed: [
      takeHash,
      native("bcrypt_verify", arg(0), "Verified", "\xff\xff\xff", out("hash")),
      native("bcrypt_verify", arg(1), "Verified", "\xff\xfe\xff", out("hash")),
    ],
    Verified: says("%d %d", ref(arg(0)), ref(arg(1))),
  },
};

test("samp_bcrypt gives the player and the verdict", { gamemode: saveAmx(VERIFYING) }, async ({ world }) => {
  await world.advance(100);
  assert.equal(printed(world.logs), ["4 1", "3 1", "9 0"]);
});

const ONLY_HASHING = {
  publics: {
    OnGameModeInit: [native("bcrypt_hash", 5, "Hashed", "a", 4), native("bcrypt_hash", "a", 4, "Hashed", "d", ref(6))],
    OnGameModeExit: native("bcrypt_hash", 7, "Hashed", "a", 4),
    Hashed: [takeHash, says("%d %s", ref(arg(0)), out("hash"))],
  },
};

test("arguments tell the plugins apart, and a reload waits", { gamemode: saveAmx(ONLY_HASHING) }, async ({ world }) => {
  await world.reload();
  await world.advance(100);
  assert.equal(printed(world.logs).map(parseFloat), [5, 6, 7, 5, 6]);
});

test("a replay gets the hashes that the server made", async () => {
  const journal = join(tempFolder(), "run.journal");
  const settings = {
    ...{ gamemode: saveAmx(CHECKING), bind: "127.0.0.1", port: 0 },
    modules: { journal: { record: true, file: journal } },
  };
  const [live, replayed] = [[], []];
  let finish;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  const log = ({ message }) => live.push(message) && message === "> wrong 0" && finish();
  const server = await startServer({ settings, dataFolder: tempFolder(), log });
  await finished;
  await server.stop();
  const { difference } = await replay(journal, { log: ({ message }) => replayed.push(message) });
  assert.equal([difference, printed(replayed)], [undefined, printed(live)]);
});
