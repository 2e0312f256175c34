// A module written with no thought of tests: its start opens ports and connects, beside its work in the game.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { tempFolder } from "../support/server-process.ts";

let requests = 0;
const rival = createServer((_request, response) => response.end(String(++requests))).unref();
await once(rival.listen(0, "127.0.0.1"), "listening");
const { port } = rival.address();

const folder = tempFolder();
const config = join(folder, "ganton.json");
writeFileSync(config, JSON.stringify({ load: ["./panel.ts"] }));
writeFileSync(
  join(folder, "panel.ts"),
  `import { createSocket } from "node:dgram";
  import { once } from "node:events";
  import { createServer, get } from "node:http";
  import { promisify } from "node:util";
  import { defineModule } from "ganton";
  export default defineModule({
    name: "panel",
    setup({ onStart, onStop, clock, log, request, isLive }) {
      const server = createServer();
      const url = "http://127.0.0.1:${port}";
      onStart(() => once(server.listen(${port}, "127.0.0.1"), "listening"));
      onStart(() => once(createSocket("udp4").bind(0, "127.0.0.1"), "listening"));
      onStart(() => once(get(url), "response"));
      onStart(() => fetch(url));
      onStart(() => {
        clock.after(1000, () => log.info("timer, live: " + isLive));
        request(async () => (await fetch(url)).text()).onSettled(({ value }) => log.info("request " + value));
      });
      onStop(() => isLive || promisify(server.close).call(server));
    },
  });`,
);

test("a configured module's start stays off the network, and its timers and requests run", {
  config,
  source: "",
}, async ({ world }) => {
  await world.advance(1000);
  assert.match(world.logs.join("\n"), /may not listen on a port.*request 1.*timer, live: false/s);
  assert.is(requests, 1);

  const refusalOf = (live) => world.addServer({ config, source: "", live }).catch(String);
  assert.match(await refusalOf(["panle"]), /"panle" cannot be live.*panel/);
  assert.match(await refusalOf(["panel"]), /EADDRINUSE/);
});
