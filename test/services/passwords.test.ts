import { assert, test } from "ganton/test";

test("a password verifies against its own hash only", async ({ world }) => {
  const [first, second, ...verdicts] = await world.evaluate(async ({ passwords }) => {
    const hash = await passwords.hash("café");
    const checks = [passwords.verify("cafe\u0301", hash), passwords.verify("cafe", hash), passwords.needsRehash(hash)];
    return Promise.all([hash, passwords.hash("café"), ...checks]);
  });
  assert.equal(verdicts, [true, false, false]);
  assert.ok(first !== second && first.length === 88);
});

test("a hash that has U+FFFD for a byte outside the code page still opens", async ({ world }) => {
  const verdicts = await world.evaluate(async ({ passwords }) => {
    const hash = await passwords.hash("chu\ufffd");
    return Promise.all([passwords.verify("chu\uf79d", hash), passwords.verify("cha\uf79d", hash)]);
  });
  assert.equal(verdicts, [true, false]);
});

// bcrypt as libxcrypt gives it, the published vectors of Whirlpool and SHA-256, and SHA-256 of the bytes E0 E1 E2.
const OLD = [
  ["U*U", "$2a$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW"],
  ["U*U", "$2y$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW"],
  [
    "abc",
    "4E2448A4C6F486BB16B6562C73B4020BF3043E3A731BCE721AE1B303D97E6D4C7181EEBDB6C57E277D0E34957114CBD6C797FC9D95D8B582D225292076D4EEF5",
  ],
  ["abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
  ["абв", "c3e92d682066874e67ffce8c60cff2ad9632914050f0dfab572f73355132eb59"],
];

test("hashes from an old server verify", { settings: { encoding: "windows-1251" } }, async ({ world }) => {
  const verdicts = await world.evaluate(
    ({ passwords }, cases) =>
      Promise.all(
        cases.flatMap(([word, hash]) => [
          passwords.verify(word, hash),
          passwords.verify("", hash),
          passwords.needsRehash(hash),
        ]),
      ),
    OLD,
  );
  assert.equal(
    verdicts,
    OLD.flatMap(() => [true, false, true]),
  );
  assert.match(
    await world.evaluate(({ passwords }) => passwords.verify("a", "plain")).catch(String),
    "hash is not scrypt",
  );
});

test("tokens differ", async ({ world }) => {
  const tokens = await world.evaluate(({ randomToken }) => Array.from({ length: 100 }, () => randomToken()));
  assert.is(new Set(tokens).size, 100);
  assert.ok(tokens.every((token) => /^[\w-]{32}$/.test(token)));
});
