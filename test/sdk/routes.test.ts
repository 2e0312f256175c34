// `route`, in the test kit.
import { createHmac } from "node:crypto";
import { assert, test } from "ganton/test";
import { samplesOf } from "../support/doc-samples.ts";

const script = (body) => ({ source: `import { db, on, route, sleep } from "ganton/sdk";\n${body}` });
const limits = (routes) => ({ settings: { modules: { routes } } });
const refusal = (promise) => promise.then(() => "went through", String);
const sign = (body, encoding = "hex") => createHmac("sha256", "shop-key").update(body).digest(encoding);
const secrets = { panelToken: "let-me-in", shopKey: "shop-key" };

test("the manual's routes", { source: samplesOf("routes.md")[0], settings: { secrets } }, async ({ world }) => {
  const carl = await world.join("Carl");
  const look = (authorization) => world.request("GET", "/players/Carl", { headers: { authorization } });
  assert.equal((await look("Bearer let-me-in")).json, { score: 0 });
  for (const wrong of ["", "Bearer ", "Bearer let-me-i", "let-me-in"]) assert.is((await look(wrong)).status, 401);

  const body = '{ "name":  "Zoë" }';
  const donate = async (signature, sent = body) =>
    (await world.request("POST", "/donations", { body: sent, headers: { "X-Signature": signature } })).status;
  for (const right of [sign(body), `sha256=${sign(body).toUpperCase()}`, sign(body, "base64")])
    assert.is(await donate(right), 200);
  assert.equal([await donate(""), await donate(sign(body), `${body} `), await donate(sign("{"), "{")], [401, 401, 400]);
  assert.equal(carl.messages, Array(3).fill("Thank you, Zoë!"));
});

const SHAPES = script(`
  route("GET", "/a/*", ({ params }) => "rest " + params["*"]);
  route("GET", "/a/:name", ({ params, query, ip, path }) => ({ json: { params, query, ip, path } }));
  route("GET", "/a/fixed", () => "fixed");
  route("PUT", "/echo", async (request) => ({ status: 201, body: await request.bytes(), headers: { "X-A": "b", "Content-Length": "1" } }));
  route("POST", "/unsigned", (request) => ({ json: [request.isSigned(undefined, request.headers.get("s")), request.hasToken(undefined)] }));
  route("POST", "/prefixed", (request) => ({ json: request.isSigned("shop-key", request.headers.get("s"), "17.") }));
  route("GET", "/web", () => new Response("web", { status: 202, headers: [["set-cookie", "a=1"], ["set-cookie", "b=2"]] }));
  route("DELETE", "/nothing", () => {});
  route("GET", "/bad/throw", async () => { throw new Error("private"); });
  route("GET", "/bad/data", () => ({ players: 1 }));
  route("GET", "/bad/header", () => ({ headers: { a: "b\\r\\nc: d" } }));
  route("GET", "/bad/spin", () => { for (;;) {} });`);

test("paths, answers and failures", { ...SHAPES, ...limits({ requestsPerSecond: 100 }) }, async ({ world }) => {
  const get = (path) => world.request("GET", path);
  assert.equal((await world.request("GET", "/a/C%2FJ%20?x=1&y=%D0%AF", { ip: "10.0.0.9" })).json, {
    ...{ params: { name: "C/J " }, query: { x: "1", y: "Я" }, ip: "10.0.0.9", path: "/a/C%2FJ%20" },
  });
  assert.equal([(await get("/a/fixed/")).body, (await get("/a/b/c")).body], ["fixed", "rest b/c"]);
  const web = await get("/web");
  assert.equal([web.status, web.body, web.headers["set-cookie"]], [202, "web", "a=1, b=2"]);
  const bytes = new Uint8Array([0, 255, 0xc3, 10]);
  const echo = await world.request("PUT", "/echo", { body: bytes });
  assert.equal(
    [echo.status, echo.bytes, echo.headers["x-a"], echo.headers["content-length"]],
    [201, bytes, "b", undefined],
  );
  const headers = { s: createHmac("sha256", "").digest("hex"), authorization: "Bearer undefined" };
  assert.equal((await world.request("POST", "/unsigned", { headers })).json, [false, false]);
  assert.is((await world.request("POST", "/prefixed", { body: "x", headers: { s: sign("17.x") } })).json, true);
  const others = [await world.request("DELETE", "/nothing"), await world.request("HEAD", "/a/fixed")];
  others.push(await get("/echo"), await get("/b"), await get("/a/%zz"));
  assert.equal([others.map(({ status }) => status), others[2].headers.allow], [[204, 200, 405, 404, 400], "PUT"]);

  for (const [name, logged] of Object.entries({
    throw: "private",
    data: "{ json }",
    header: 'header "a"',
    spin: "ran over",
  })) {
    const { status, body } = await get(`/bad/${name}`);
    assert.equal([status, body], [500, "The script failed\n"]);
    assert.match(world.takeErrors().join(), logged);
  }
  const add = (path) => refusal(world.evaluate(({ route }, given) => route("GET", given, () => {}), path));
  assert.match(await add("/a/:other"), "has a route for GET /a/:other already");
  for (const path of ["a", "/a/*/b", "/a?b"]) assert.match(await add(path), "the path must be like");
});

test("limits on size, rate, waiting and time", {
  ...script('route("POST", "/", () => {}); route("GET", "/", () => new Promise(() => {}));'),
  ...limits({
    port: 0,
    maxBodyKb: 1,
    requestsPerSecond: 3,
    totalRequestsPerSecond: 5,
    maxRequests: 1,
    timeoutMs: 2000,
  }),
}, async ({ world }) => {
  const post = async (options) => (await world.request("POST", "/", options)).status;
  assert.equal([await post({ body: "x".repeat(1024) }), await post({ body: "x".repeat(1025) })], [204, 413]);
  assert.equal([await post(), await post(), await post({ ip: "10.0.0.2" })], [204, 429, 204]);
  assert.equal([await post({ ip: "10.0.0.3" }), await post({ ip: "10.0.0.4" })], [204, 429]);
  await world.advance(1000);
  const answers = await Promise.all([world.request("GET", "/"), world.request("GET", "/")]);
  assert.equal(
    answers.map(({ status }) => status),
    [504, 503],
  );
  assert.match(world.logs.join(), "GET / gave no answer in time");
  assert.not.match(world.logs.join(), "HTTP routes at");
});

test("no request is lost in a reload", script(""), async ({ world }) => {
  const version = (name, first = "") =>
    script(`${first}; on("OnGameModeExit", () => sleep(300));
      route("GET", "/", async () => { await db.query("select 1"); await sleep(50); return "${name}"; });`);
  await world.reload(version("old"));
  assert.match(await refusal(world.reload(script('route("GET", "/", () => "broken"); null.x;'))), "goes on running");
  const entrance = world.kernel.get({ name: "routes" });
  const answers = [];
  const request = { method: "GET", target: "/", headers: {}, body: new Uint8Array(), ip: "" };
  let sent = 0;
  const timer = world.kernel.door.clock.every(100, () => {
    const at = sent++;
    entrance.submit(request, ({ body }) => answers.push([at, String(body)]));
  });
  await world.advance(220);
  await world.reload(version("new", "await sleep(500)"));
  timer.cancel();
  await world.advance(200);
  assert.is(answers.length, sent);
  assert.match(
    answers
      .sort(([a], [b]) => a - b)
      .map(([, body]) => body)
      .join(" "),
    /^old old (old )*(new ?){7,}$/,
  );
  await world.reload(script(""));
  assert.is((await world.request("GET", "/")).status, 404);
});
