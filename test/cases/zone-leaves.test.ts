import { assert, test } from "ganton/test";

const source = `import { GangZone, on } from "ganton/sdk";
GangZone.create({ min: { x: -9000, y: -9000 }, max: { x: 9000, y: 9000 }, colour: 0xff0000ff });
on("OnPlayerEnterGangZone", () => console.log("enter"));
on("OnPlayerLeaveGangZone", () => console.log("leave"));
on("OnPlayerDisconnect", () => console.log("disconnect"));`;

test("whoever entered a gang zone leaves it before a reload's or their own disconnect", { source }, async ({
  world,
}) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.advance(2000);
  await world.reload();
  await world.advance(2000);
  await carl.quit();
  const visit = ["enter", "leave", "disconnect"];
  assert.equal(
    world.logs.filter((line) => visit.includes(line)),
    [...visit, ...visit],
  );
});
