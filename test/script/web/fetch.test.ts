import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { assert, test } from "ganton/test";
import { provide } from "../../../src/core/modules/kernel.ts";
import { realTransport } from "../../../src/services/http/request.ts";

const allowing = (...allowedHosts) => ({ source: "", settings: { modules: { http: { allowedHosts } } } });

test("the global fetch carries text, bytes and forms as Node's does", { source: "" }, async ({ world }) => {
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const type = request.headers["content-type"] ?? "";
    if (request.url === "/moved") response.writeHead(307, { location: "/echo" }).end();
    else if (request.url === "/empty") response.writeHead(204).end();
    else if (type.startsWith("multipart")) {
      const form = await new Response(body, { headers: { "content-type": type } }).formData();
      response.end([form.get("note"), form.get("log").name, await form.get("log").text()].join());
    } else response.writeHead(201, "Made", { "set-cookie": ["a=1", "b=2"], "x-type": type }).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const probe = async (_sdk, base) => {
    const form = new FormData();
    form.append("note", "привет\n");
    form.append("log", new Blob(["я"]), "a.txt");
    const calls = [
      [new URL("/echo#top", base), { method: "put", body: "\ufeffя" }],
      [new Request(`${base}/moved`, { method: "POST", body: new Blob([Uint8Array.of(0, 255, 128)]) })],
      [`${base}/echo`, { method: "POST", body: new URLSearchParams({ a: "b c" }) }],
      [`${base}/form`, { method: "POST", body: form }],
      [`${base}/moved`, { redirect: "manual" }],
      [`${base}/moved`, { redirect: "error" }],
      [`${base}/empty`],
      [`${base}/echo`, { signal: AbortSignal.abort() }],
    ];
    const describe = async (response) => [
      ...[response.status, response.statusText, response.url, response.redirected, response.headers.getSetCookie()],
      ...[response.headers.get("x-type"), [...new Uint8Array(await response.arrayBuffer())]],
    ];
    return Promise.all(calls.map((args) => fetch(...args).then(describe, (error) => error.name)));
  };
  try {
    const other = await world.addServer({ ...allowing(host), modules: [provide("httpTransport", realTransport)] });
    assert.equal(await other.evaluate(probe, `http://${host}`), await probe(undefined, `http://${host}`));
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("it obeys allowedHosts, after a redirect too, and can be aborted", allowing("a.test"), async ({ world }) => {
  const requests = world.stubHttp("https://a.test/", { json: { fine: true } });
  world.stubHttp("https://a.test/away", { status: 302, headers: { location: "https://b.test/" } });
  const outcomes = await world.evaluate(() => {
    const controller = new AbortController();
    const calls = [
      fetch("https://a.test/", { method: "POST", body: "я" }).then((response) => response.json()),
      fetch("https://b.test/"),
      fetch("https://a.test/away"),
      fetch("https://a.test/", { headers: { Host: "b.test" } }),
      fetch("https://a.test/", { signal: controller.signal }),
    ];
    controller.abort(new Error("enough"));
    return Promise.all(calls.map((call) => call.catch(String)));
  });
  const refused = "TypeError: fetch failed: b.test is not in modules.http.allowedHosts";
  const noHost = "TypeError: fetch failed: the Host header cannot be set";
  assert.equal(outcomes, [{ fine: true }, refused, refused, noHost, "Error: enough"]);
  assert.is(requests[0].body, "я");
});
