// Uses packages as a gamemode would. It runs in the sandbox and on Node, and leaves what it got in `globalThis.results`.
import "reflect-metadata";
import { formatDistance, intlFormat } from "date-fns";
import { uk } from "date-fns/locale/uk";
import dayjs from "dayjs";
import "dayjs/locale/ru.js";
import timezone from "dayjs/plugin/timezone.js";
import utc from "dayjs/plugin/utc.js";
import i18next from "i18next";
import { jwtVerify, SignJWT } from "jose";
import { DateTime } from "luxon";
import { customAlphabet, nanoid } from "nanoid";
import { container, inject, singleton } from "tsyringe";
import * as uuid from "uuid";
import { z } from "zod";

const MOMENT_MS = Date.UTC(2024, 2, 31, 0, 30);

@singleton()
class Bank {
  constructor(@inject("rate") readonly rate: number) {}
}

@singleton()
class Shop {
  constructor(@inject(Bank) readonly bank: Bank) {}
}

async function disposals() {
  const log = [];
  try {
    using _first = { [Symbol.dispose]: () => log.push("first") };
    await using _second = { [Symbol.asyncDispose]: async () => log.push("second") };
    throw new Error("body");
  } catch (error) {
    return [...log, error.message];
  }
}

async function translations() {
  const translation = {
    ...{ cars_one: "{{count}} машина", cars_few: "{{count}} машины", cars_many: "{{count}} машин" },
    fine: "{{sum, currency(RUB)}}, {{days, relativetime}}, {{names, list}}",
  };
  const t = await i18next.init({ lng: "ru", resources: { ru: { translation } } });
  return [[1, 2, 5, 21].map((count) => t("cars", { count })), t("fine", { sum: 1500, days: -3, names: ["а", "б"] })];
}

async function token() {
  const secret = new TextEncoder().encode("a secret of thirty-two characters");
  const jwt = await new SignJWT({ name: "Карл" }).setProtectedHeader({ alg: "HS256" }).sign(secret);
  return [jwt, (await jwtVerify(jwt, secret)).payload];
}

dayjs.extend(utc);
dayjs.extend(timezone);
container.register("rate", { useValue: 3 });
const Profile = z.object({ site: z.url(), mail: z.email(), photo: z.base64(), ip: z.ipv6() });
const profiles = [
  { site: "https://пример.рф/a?b", mail: "cj@grove.st", photo: "AP8A", ip: "::1" },
  { site: "grove street", mail: "cj", photo: "A", ip: ":::" },
];

globalThis.results = {
  zod: profiles.map((profile) => Profile.safeParse(profile).error?.issues.map(({ message }) => message) ?? "valid"),
  nanoid: [
    /^[\w-]{21}$/.test(nanoid()),
    new Set([nanoid(), nanoid()]).size === 2,
    /^[ab]{9}$/.test(customAlphabet("ab", 9)()),
  ],
  uuid: [
    [uuid.v1(), uuid.v4(), uuid.v7()].map(uuid.version),
    uuid.v5("Гантон", uuid.v5.URL),
    uuid.v3("a", uuid.v3.DNS),
  ],
  dayjs: [
    [0, 1].map((hours) => dayjs(MOMENT_MS).add(hours, "hour").tz("Europe/Kyiv").locale("ru").format("D MMMM HH:mm Z")),
    dayjs.tz("2024-07-01 12:00", "America/Sao_Paulo").toISOString(),
  ],
  i18next: await translations(),
  tsyringe: [container.resolve(Shop).bank.rate, container.resolve(Shop).bank === container.resolve(Bank)],
  luxon: DateTime.fromMillis(MOMENT_MS, { zone: "Asia/Kathmandu", locale: "pl" }).toFormat("DDDD T ZZ"),
  "date-fns": [
    formatDistance(0, 3e8, { locale: uk }),
    intlFormat(MOMENT_MS, { timeZone: "Asia/Tokyo" }, { locale: "ja" }),
  ],
  jose: await token(),
  using: await disposals(),
};
