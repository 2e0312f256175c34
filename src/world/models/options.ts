import Type, { type Static } from "typebox";
import { converted } from "../../core/schemas/schema.ts";

const Cdn = converted(
  Type.String({
    default: "",
    maxLength: 200,
    description: "The URL of a copy of the folder on another web server. The built-in one then stays closed.",
  }),
  (url) => {
    if (url === "") return url;
    if (!/^https?:\/\/[!-~]+$/i.test(url) || !URL.canParse(url))
      throw new Error(`must be a URL in ASCII, such as "http://cdn.example.com/models/", not "${url}"`);
    return url.endsWith("/") ? url : `${url}/`;
  },
);

const PublicAddress = converted(
  Type.String({
    default: "",
    maxLength: 100,
    description: "The host in the links, with `:port` if players reach another. By default this machine's address.",
  }),
  (address) => {
    if (/^([\w.-]+(:\d{1,5})?)?$/.test(address)) return address;
    throw new Error(`must be a host alone, such as "play.example.com" or "203.0.113.5:8080", not "${address}"`);
  },
);

export const ModelOptions = Type.Object({
  folder: Type.String({
    default: "models",
    minLength: 1,
    isPath: true,
    description: "The folder with the models' files and `artconfig.txt`.",
  }),
  cdn: Cdn,
  publicAddress: PublicAddress,
  port: Type.Optional(
    Type.Integer({ minimum: 0, maximum: 65535, description: "The TCP port for downloads. By default `port`." }),
  ),
  bind: Type.String({ default: "", description: "The address to listen on for downloads. By default `bind`." }),
  megabytesPerSecond: Type.Number({
    default: 25,
    minimum: 0.01,
    description: "The most that all downloads together are sent. Keep it below what the machine's line carries.",
  }),
  maxFileMb: Type.Integer({ default: 256, minimum: 1, maximum: 1024, description: "The largest file of a model." }),
  allow037: Type.Boolean({ default: true, description: "Whether 0.3.7 clients, which see stand-ins, may join." }),
});

export type ModelOptions = Static<typeof ModelOptions>;
