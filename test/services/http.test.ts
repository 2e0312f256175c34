import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { assert, test } from "ganton/test";
import { provide } from "../../src/core/modules/kernel.ts";
import { realTransport } from "../../src/services/http/request.ts";

const LIMITS = { timeoutMs: 1500, maxResponseKb: 16, maxRequests: 2 };

async function mock() {
  const seen = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://mock");
    const body = (await request.toArray()).join("");
    seen.push([request.method, pathname, body, request.headers.authorization]);
    if (pathname === "/go")
      response.writeHead(Number(searchParams.get("with") ?? 302), { location: searchParams.get("to") }).end();
    else if (pathname === "/loop") response.writeHead(302, { location: "/loop" }).end();
    else if (pathname === "/bomb")
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(Buffer.alloc(1e7)));
    else if (pathname === "/slow") response.write("and then");
    else response.writeHead(201, { "X-Kind": "echo" }).end(JSON.stringify({ body }));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  server.on("connection", (socket) => socket.unref());
  const host = `127.0.0.1:${server.address().port}`;
  return { seen, host, url: `http://${host}` };
}

const [home, friend, stranger] = [await mock(), await mock(), await mock()];
const settings = { modules: { http: { ...LIMITS, allowedHosts: [home.host, friend.host, "*.example.test"] } } };

const real = { settings, modules: [provide("httpTransport", realTransport)] };

async function fetchInside({ fetch }, url, options) {
  const response = await fetch(url, options);
  return [response.status, response.ok, response.headers.get("x-KIND"), await response.json()];
}
const fetched = (world, url, options) => world.evaluate(fetchInside, url, options).catch(String);

test("a listed host is reached, and no other", real, async ({ world }) => {
  assert.equal(await fetched(world, home.url, { method: "POST", body: "é" }), [201, true, "echo", { body: "é" }]);
  assert.match(await fetched(world, stranger.url), `${stranger.host} is not in modules.http.allowedHosts`);
  assert.match(await fetched(world, `http://${home.host}@${stranger.host}/`), "no name or password");
  assert.match(await fetched(world, "data:text/plain,1"), "must begin with http");
  assert.equal(stranger.seen, []);
});

test("no host is listed by default", async ({ world }) => {
  assert.match(await fetched(world, home.url), "is not in modules.http.allowedHosts");
});

test("redirects are checked, and take no secret to another host", real, async ({ world }) => {
  const post = { method: "POST", body: "b", headers: { Authorization: "secret" } };
  assert.match(await fetched(world, `${home.url}/go?to=${stranger.url}`), "is not in modules.http.allowedHosts");
  await fetched(world, `${home.url}/go?to=${friend.url}/a`, post);
  await fetched(world, `${home.url}/go?with=307&to=/b`, post);
  assert.equal(
    [stranger.seen, friend.seen, home.seen.at(-1)],
    [[], [["GET", "/a", "", undefined]], ["POST", "/b", "b", "secret"]],
  );
  assert.match(await fetched(world, `${home.url}/loop`), "more than 5 redirects");
});

test("size, time and the number under way are bounded", real, async ({ world }) => {
  assert.match(await fetched(world, `${home.url}/bomb`), "larger than 16 KB");
  assert.match(await fetched(world, `${home.url}/slow`), "no whole answer within 1500 ms");
  assert.match(
    await world
      .evaluate(({ fetch }, url) => Promise.all([url, url, url].map((each) => fetch(each))), home.url)
      .catch(String),
    "maxRequests",
  );
});

test("the kit stubs requests", { settings }, async ({ world }) => {
  const requests = world.stubHttp("https://api.example.test/", ({ body }) => ({ status: 404, json: { body } }));
  assert.equal(await fetched(world, "https://api.example.test/a", { method: "PUT", body: "x" }), [
    404,
    false,
    null,
    { body: "x" },
  ]);
  assert.equal(
    requests.map(({ url }) => url),
    ["https://api.example.test/a"],
  );
  assert.match(await fetched(world, "https://www.example.test/"), "no stub answers");
  for (const url of ["https://api.example.test:8443/", "https://notexample.test/"])
    assert.match(await fetched(world, url), "allowedHosts");
});
