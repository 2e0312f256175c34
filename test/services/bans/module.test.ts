import { suite } from "uvu";
import * as assert from "uvu/assert";
import { staged } from "../../world/vehicles/stage.ts";

const test = suite("bans in play");

test(
  "a banned player is kicked, refused at the handshake, and let back when it expires",
  staged("", (stage) => {
    const carl = stage.join("Carl", { ip: "127.0.0.1" });
    stage.act('named("Carl").ban({ reason: "speed", durationMs: 60_000 })');
    assert.is(carl.dropReason, "kicked");
    assert.equal(stage.read("server.bans.map((ban) => [ban.address, ban.name, ban.reason])"), [
      ["127.0.0.1", "Carl", "speed"],
    ]);
    assert.is(stage.connect("Carl", { ip: "127.0.0.1" }).dropReason, "banned");
    stage.advance(60_000);
    assert.is(stage.join("Carl", { ip: "127.0.0.1" }).character.phase, "playing");
  }),
);

test(
  "a range removes those in it, until it is lifted",
  staged("", (stage) => {
    const clients = [stage.join("Carl", { ip: "10.5.0.1" }), stage.join("Ryder", { ip: "10.6.0.1" })];
    stage.act('server.ban("10.5.*.*"); server.ban("9.9.9.9")');
    assert.equal(
      clients.map(({ dropReason }) => dropReason),
      ["kicked", undefined],
    );
    assert.equal(
      stage.read('[server.findBan("10.5.9.9").address, server.unban("10.5.0.1"), server.unban("10.5.0.0/16")]'),
      ["10.5.*.*", false, true],
    );
    assert.is(stage.join("Carl", { ip: "10.5.0.1" }).dropReason, undefined);
    assert.equal(stage.read("(server.clearBans(), server.bans)"), []);
    assert.throws(() => stage.run('server.ban("Carl")'), /"Carl" is not an IPv4 address/);
  }),
);

test.run();
