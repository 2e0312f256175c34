// Functions that must give the same in the sandbox as on Node. Each is sent as source, and gets `attempt` with it.
export const attempt = (run) => {
  const refusal = (error) => `${error.name}, ${error instanceof DOMException}`;
  try {
    const result = run();
    return result instanceof Promise ? result.catch(refusal) : result;
  } catch (error) {
    return refusal(error);
  }
};

export const PROBES = {
  URL: (attempt) => {
    const url = new URL("../a b/ü?x=1&y=%20+z#ф", "https://user:pw@Пример.рф:443/p/q/r");
    const steps = [url.href, url.origin, url.host, url.username, JSON.stringify({ url }), url.searchParams.get("y")];
    url.searchParams.append("q", "a&b ~*'");
    steps.push(url.search);
    Object.assign(url, { port: "81", hostname: "[::1]", protocol: "http", hash: "", search: "?n=1", pathname: "/\0" });
    steps.push(`${url}`, [...url.searchParams].join());
    url.searchParams.delete("n");
    return [
      ...[steps, url.href, URL.canParse("nope"), URL.canParse("/a", "http://h"), attempt(() => new URL("//x"))],
      attempt(() => Object.assign(url, { href: "bad" })),
      new URL(`data:text/plain,${"x".repeat(50_000)}`).pathname.length,
      new URL(`http://h/?q=${"x".repeat(50_000)}`).search.length,
      Object.prototype.toString.call(url),
    ];
  },
  URLSearchParams: (attempt) => {
    const params = new URLSearchParams("?b=2&a=1&b=3&%zz=%E2%82&&=&c");
    const before = [params.getAll("b"), params.has("b", "3"), params.has("b", "4"), params.size, [...params.keys()]];
    params.set("b", "\ud800é");
    params.sort();
    const inits = [{ a: 1 }, [["a", "b"]], new Map([["k", "v"]]), params, [["a"]], undefined, 5];
    return [before, inits.map((init) => attempt(() => `${new URLSearchParams(init)}`))];
  },
  text: (attempt) => {
    const into = (length) => new TextEncoder().encodeInto("aя😀", new Uint8Array(length));
    const byBytes = (label, bytes) => {
      const decoder = new TextDecoder(label);
      return [...bytes.map((byte) => decoder.decode(Uint8Array.of(byte), { stream: true })), decoder.decode()].join("");
    };
    return [
      [...new TextEncoder().encode("a\0я😀\ud800")],
      [0, 1, 2, 3, 6, 7].map(into),
      new TextDecoder("cp1251").decode(Uint8Array.of(207, 240, 232).buffer),
      new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.of(239, 187, 191, 0, 255)),
      new TextDecoder().decode(new DataView(Uint8Array.of(65, 66, 67).buffer, 1, 1)),
      byBytes("utf8", [239, 187, 191, 239, 187, 191, 240, 159, 152, 128, 226, 240, 159]),
      byBytes("utf-16le", [255, 254, 61, 216, 0, 222, 65]),
      byBytes("gbk", [196, 227, 186, 195]),
      attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.of(255))),
      attempt(() => new TextDecoder("klingon")),
      ["AP8A", " YQ== ", "YQ", "é"].map((data) => attempt(() => atob(data))),
      ["\0\xff", "я"].map((data) => attempt(() => btoa(data))),
    ];
  },
  structuredClone: (attempt) => {
    const bytes = new Uint16Array([1, 2, 3]);
    const error = new RangeError("far", { cause: 5 });
    const value = { map: new Map(), set: new Set([1n]), date: new Date(5), re: /a/gi, bytes, tail: bytes.subarray(1) };
    value.map.set(
      value,
      new (class Car {
        seats = 4;
      })(),
    );
    const copy = structuredClone(Object.assign(value, { error, own: JSON.parse('{"__proto__":1}') }));
    return [
      ...[copy !== value, copy.map.get(copy), copy.map.get(copy).constructor.name, copy.set.has(1n), +copy.date],
      ...[`${copy.re}`, [...copy.tail], copy.tail.buffer === copy.bytes.buffer, copy.bytes.buffer !== bytes.buffer],
      ...[`${copy.error}`, copy.error.cause, Object.keys(copy.own), 1 in structuredClone(new Array(3))],
      [() => {}, Symbol("s"), new WeakMap(), Promise.resolve()].map((bad) => attempt(() => structuredClone({ bad }))),
    ];
  },
  events: (attempt) => {
    const [target, controller, heard] = [new (class extends EventTarget {})(), new AbortController(), []];
    const twice = (event) => heard.push(`twice ${event.detail} ${event.target === target}`);
    target.addEventListener("hit", twice, { signal: controller.signal });
    target.addEventListener("hit", twice);
    target.addEventListener("hit", { handleEvent: (event) => event.preventDefault() }, { once: true });
    const any = AbortSignal.any([controller.signal]);
    any.onabort = () => heard.push(any.reason.name, any.reason.code);
    const hit = (detail) => heard.push(target.dispatchEvent(new CustomEvent("hit", { detail, cancelable: true })));
    hit(1);
    hit(2);
    controller.abort();
    hit(3);
    return [heard, attempt(() => any.throwIfAborted()), AbortSignal.abort("why").reason];
  },
  performance: (attempt) => {
    performance.clearMarks();
    performance.mark("a", { startTime: 2 });
    performance.mark("b", { startTime: 7 });
    const { startTime, duration } = performance.measure("ab", "a", "b");
    performance.clearMarks("a");
    const names = performance.getEntriesByType("mark").map(({ name }) => name);
    return [startTime, duration, names, attempt(() => performance.measure("x", "a"))];
  },
  "Headers, Request and Response": async (attempt) => {
    const headers = new Headers({ B: " 1 ", "Set-Cookie": "a=1" });
    for (const name of ["b", "set-cookie", "a"]) headers.append(name, "2");
    const request = new Request("http://h/a b", { method: "post", body: new URLSearchParams({ я: "1" }) });
    const response = Response.json({ a: 1 }, { status: 404 });
    const blob = new Blob(["я", Uint8Array.of(33)], { type: "A/B" });
    return [
      ...[[...headers], attempt(() => headers.set("a b", "")), attempt(() => headers.set("a", "1\r\nb: 2"))],
      ...[request.url, request.method, [...request.headers], await request.clone().text(), request.bodyUsed],
      ...[response.ok, [...response.headers], await response.clone().json(), await response.text()],
      ...[await attempt(() => response.text()), attempt(() => new Request("http://h", { body: "x" }))],
      ...[blob.size, blob.type, await blob.slice(-1).text(), await new Response(blob).text()],
    ];
  },
  crypto: async (attempt) => {
    const { subtle } = crypto;
    const hex = (buffer) => Array.from(new Uint8Array(buffer), (byte) => byte.toString(16)).join("");
    const [data, iv] = [new TextEncoder().encode("пароль"), new Uint8Array(12)];
    const mac = await subtle.importKey("raw", data, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
    const password = await subtle.importKey("raw", data, "PBKDF2", false, ["deriveKey", "deriveBits"]);
    const stretch = { name: "PBKDF2", salt: iv, iterations: 10, hash: "SHA-512" };
    const aes = await subtle.deriveKey(stretch, password, { name: "AES-GCM", length: 256 }, true, [
      "encrypt",
      "decrypt",
    ]);
    const sealed = await subtle.encrypt({ name: "AES-GCM", iv }, aes, data);
    const signed = [];
    const rsa = { name: "RSA-PSS", modulusLength: 1024, publicExponent: Uint8Array.of(1, 0, 1), saltLength: 8 };
    for (const kind of [{ name: "ECDSA", namedCurve: "P-256" }, rsa]) {
      const algorithm = { ...kind, hash: "SHA-256" };
      const { privateKey, publicKey } = await subtle.generateKey(algorithm, false, ["sign", "verify"]);
      const signature = await subtle.sign(algorithm, privateKey, data);
      for (const text of [data, iv]) signed.push(await subtle.verify(algorithm, publicKey, signature, text));
    }
    const pair = await subtle.generateKey({ name: "ECDH", namedCurve: "P-256" }, false, ["deriveBits"]);
    return [
      ...[
        hex(await subtle.digest("SHA-1", data)),
        hex(await subtle.sign("HMAC", mac, data.buffer)),
        hex(sealed),
        signed,
      ],
      ...[mac.algorithm, mac instanceof CryptoKey, hex(await subtle.deriveBits(stretch, password, 128))],
      ...[await subtle.exportKey("jwk", aes), hex(await subtle.decrypt({ name: "AES-GCM", iv }, aes, sealed))],
      (await subtle.deriveBits({ name: "ECDH", public: pair.publicKey }, pair.privateKey, 256)).byteLength,
      await attempt(() => subtle.decrypt({ name: "AES-GCM", iv }, aes, sealed.slice(1))),
      await attempt(() => subtle.exportKey("raw", mac)),
      await attempt(() => subtle.digest("MD5", data)),
      [new Float32Array(1), new Uint8Array(65_537)].map((array) => attempt(() => crypto.getRandomValues(array))),
      /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(crypto.randomUUID()),
    ];
  },
  Intl: (attempt) => {
    const date = new Date(Date.UTC(2024, 2, 31, 1, 30));
    const zone = { timeZone: "Europe/Kyiv" };
    const inEach = ["ru", "pt-BR", "ar-EG", "tr", "en-US"].map((locale) => [
      [0, 1, 2, 5, 21, 1.5].map((count) => new Intl.PluralRules(locale).select(count)),
      [1234567.891, 10n ** 20n, "1.50", -0, Number.NaN].map(new Intl.NumberFormat(locale).format),
      (1234.5).toLocaleString(locale, { style: "currency", currency: "RUB" }),
      [date.toLocaleString(locale, zone), date.toLocaleDateString(locale, zone), date.toLocaleTimeString(locale, zone)],
      date.toLocaleDateString(locale, { ...zone, hour: "2-digit" }),
      date.toLocaleString(locale, { ...zone, month: "long" }),
      Intl.DateTimeFormat(locale, { ...zone, dateStyle: "full", timeStyle: "long" }).formatToParts(date),
      new Intl.DateTimeFormat(locale, zone).formatRange(date, 2e12),
      new Intl.DateTimeFormat(locale, zone).resolvedOptions(),
      new Intl.RelativeTimeFormat(locale, { numeric: "auto" }).format(-2, "day"),
      new Intl.ListFormat(locale).format(new Set(["a", "b", "c"])),
      new Intl.DisplayNames(locale, { type: "region" }).of("DE"),
      ["ёж", "Яма", "еда", "z", "Ä", "a10", "a2"].sort(new Intl.Collator(locale, { numeric: true }).compare),
      ["a".localeCompare("B", locale), "Iı i".toLocaleUpperCase(locale), "I".toLocaleLowerCase(locale)],
      [
        [1e3, null, 2e3].toLocaleString(locale),
        Int32Array.of(1e4).toLocaleString(locale),
        5000n.toLocaleString(locale),
      ],
    ]);
    const locale = new Intl.Locale("sr", { hourCycle: "h12" }).maximize();
    const segments = new Intl.Segmenter("ru", { granularity: "word" }).segment("Привет, 👨‍👩‍👧!");
    return [
      ...[inEach, `${locale}`, locale.script, new Intl.NumberFormat(locale).format(1e4), [...segments]],
      ...[
        segments.containing(3),
        Intl.getCanonicalLocales(["EN-us"]),
        Intl.PluralRules.supportedLocalesOf(["uk", "zz"]),
      ],
      ...[Intl.supportedValuesOf("timeZone").length, new Date(Number.NaN).toLocaleString(), `${new Intl.Collator()}`],
      attempt(() => new Intl.DateTimeFormat("ru", { timeZone: "San/Andreas" })),
      attempt(() => new Intl.DateTimeFormat("ru").format(Number.NaN)),
      attempt(() => date.toLocaleDateString("ru", { timeStyle: "short" })),
      attempt(() => new Intl.NumberFormat("ru_RU")),
      attempt(() => new Intl.NumberFormat("ru", { style: "currency" })),
      attempt(() => Intl.PluralRules("ru")),
      attempt(() => "a".localeCompare("b", "ru_RU")),
    ];
  },
};
