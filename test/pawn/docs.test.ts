import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";
import { saveAmx } from "./amx-file.ts";
import { arg, native, ref, returns, when } from "./assembler.ts";

const gamemode = saveAmx({
  publics: {
    GiveSalary: when(
      native("CallRemoteFunction", "IsVip", "i", ref(arg(0))),
      native("GivePlayerMoney", arg(0), arg(1)),
    ),
    OnPlayerText: [native("SetPlayerScore", arg(0), 101), returns(0)],
  },
});

test("pawn.md: calls both ways", { gamemode, scripts: [{ source: samplesOf("pawn.md")[0] }] }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.command("/pay");
  assert.equal(carl.money, 0);
  await carl.chat("promote me");
  await carl.command("/pay");
  assert.equal(carl.money, 500);
});
