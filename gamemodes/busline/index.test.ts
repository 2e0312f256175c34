import { assert, test } from "ganton/test";

test("the bus takes a passenger to the next stop", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.until(() => carl.players.some(({ name, seat }) => name === "Otto" && seat === 0));
  await carl.enterVehicle(carl.vehicles[0], 1);
  await world.until(() => carl.messages.includes("Otto: The Pirates! Mind the step."));
  await world.advance(500);
  assert.is(Math.round(carl.position.y), 1620);
});

test("the guard chases an intruder and throws them out", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.walkTo({ x: 2024, y: 1916, z: 12.3 });
  await world.until(() => carl.chatLines.length === 2);
  assert.equal(carl.chatLines, ["Bruno: Oi, Carl! Members only!", "Bruno: And stay out."]);
  assert.is(carl.position.x, 2038);
});

test("the guard shoots back, and gets up again", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.evaluate((_, player) => player.giveWeapon(24, 10), carl);
  await world.advance(1000);
  const bruno = () => carl.players.filter(({ name }) => name === "Bruno")[0];
  await carl.shoot(bruno());
  await world.until(() => carl.health < 100);
  assert.equal(carl.chatLines, ["Bruno: That was a mistake."]);

  await world.evaluate(({ Npc }) => Npc.all.find(({ name }) => name === "Bruno")?.kill());
  assert.ok(bruno().dead);
  await world.until(() => bruno() && !bruno().dead);
});
