import Type from "typebox";

export const AdminOptions = Type.Object({
  port: Type.Optional(
    Type.Integer({
      minimum: 0,
      maximum: 65535,
      description: "The TCP port, as `--admin` sets it. With none, all this is off.",
    }),
  ),
  bind: Type.String({ default: "127.0.0.1", minLength: 1, description: "The address to listen on." }),
  token: Type.String({
    default: "",
    description:
      "What opens it: 16 or more ASCII characters, without spaces. With none, each start makes one and prints it.",
  }),
  hosts: Type.Array(Type.String(), {
    default: [],
    description: "Host names under which it may be reached, beside `localhost` and plain addresses.",
  }),
  publicMetrics: Type.Boolean({ default: false, description: "Whether `/metrics` answers without the token." }),
  stallMs: Type.Integer({
    default: 2000,
    minimum: 100,
    description: "`/health` fails for ten seconds after the game was held up for this long.",
  }),
});
