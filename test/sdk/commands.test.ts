import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";

const source = `import { arg, command } from "ganton/sdk";
  const echo = (player, { x }) => player.message(String(x?.name ?? x));
  const kinds = { player: arg.player(), int: arg.integer(0), num: arg.number(), side: arg.choice("Red", "Blue"),
    car: arg.vehicleModel(), gun: arg.weapon(), word: arg.optional(arg.word()), rest: arg.rest() };
  for (const [name, x] of Object.entries(kinds)) command(name, { x }, echo);
  command("now", {}, () => { throw new Error("at once"); });
  command("later", {}, async () => { await null; throw new Error("afterwards"); });
  command({ name: "secret", guard: async () => false }, {}, echo);`;

async function replyTo(player, line, listeners = [player]) {
  const before = listeners.map(({ messages }) => messages.length);
  await player.command(line);
  return listeners.flatMap(({ messages }, index) => messages.slice(before[index]));
}

test("arguments are read, or refused with the reason", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  for (const name of ["Carla", "Big_Carl", "Bond007"]) await world.join(name);
  const replies = {
    ...{ "/player carl": "Carl", "/player 1": "Carla", "/player G_C": "Big_Carl" },
    ...{ "/player car": 'x "car" could be Carl, Carla', "/player 7": 'x "7" matches no player' },
    ...{
      "/INT +5": "5",
      "/int -1": "x must be a whole number of at least 0",
      "/int 1e3": "x must be a whole number of at least 0",
    },
    ...{
      "/int": "Usage: /int <x>",
      "/int 1 2": "Usage: /int <x>",
      "/num -1,5": "-1.5",
      "/num NaN": "x must be a number",
    },
    ...{ "/side bLUE": "Blue", "/side green": "x must be one of Red, Blue" },
    ...{
      "/car infer": "411",
      "/car 611": "611",
      '/car "fire truck"': "407",
      "/car 612": 'x "612" matches no vehicle model',
    },
    ...{ "/gun ak-47": "30", "/gun 20": 'x "20" matches no weapon', "/word": "undefined", '/word "a': '"a' },
    ...{
      "/rest  a  b ": "a  b",
      "/secret": "You cannot use that command.",
      "/constructor": "SERVER: Unknown command.",
    },
  };
  for (const [line, reply] of Object.entries(replies)) assert.is((await replyTo(carl, line))[0], reply, line);
});

test("a handler's error is reported with its line, and the command counts as taken", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  assert.equal([await replyTo(carl, "/now"), await replyTo(carl, "/later")], [[], []]);
  const [now, later] = world.takeErrors();
  assert.match(now, /at once[\s\S]*game\.ts:6/);
  assert.match(later, /afterwards[\s\S]*game\.ts:7/);
});

test("mistakes in a definition are refused at once", { source }, async ({ world }) => {
  const errors = await world.evaluate(({ arg, command }) =>
    [
      ["INT", {}],
      ["two words", {}],
      ["a", { x: arg.rest(), y: arg.word() }],
      ["b", { x: arg.optional(arg.word()), y: arg.word() }],
      ["c", { x: arg.word }],
    ].map(([name, args]) => {
      try {
        return String(command(name, args, () => {}));
      } catch (error) {
        return error.message;
      }
    }),
  );
  for (const [index, part] of ["defined twice", "one word", "must come last", "optional too", "arg.word()"].entries())
    assert.match(errors[index], part);
});

const side = {
  source:
    'import { command } from "ganton/sdk"; command("side", {}, () => {}); command({ name: "shy", hidden: true }, {}, () => {});',
};

test("/help spans the scripts, and the gamemode can replace it", {
  source: 'import { command } from "ganton/sdk"; command("main", {}, () => {});',
  scripts: [side],
}, async ({ world }) => {
  const carl = await world.join("Carl");
  assert.is((await replyTo(carl, "/HELP"))[0], "Commands: /main /side");
  await world.reload({
    source: `import { command, listCommands } from "ganton/sdk";
    command("help", {}, (player) => player.message(listCommands(player).map(({ name }) => name).join()));`,
  });
  assert.equal(await replyTo(carl, "/help"), ["help,side"]);
});

for (const [index, sample] of samplesOf("commands.md").entries()) {
  test(`the guide's sample ${index + 1} answers as the guide says`, { source: sample }, async ({ world }) => {
    const players = [await world.join("Carl"), await world.join("Sweet")];
    for (const exchange of samplesOf("commands.md", "text")[index].split(/^> /m).slice(1)) {
      const [line, ...expected] = exchange.trim().split("\n");
      assert.equal(await replyTo(players[0], line, players), expected);
    }
  });
}
