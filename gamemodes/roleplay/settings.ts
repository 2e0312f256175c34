import { readSecrets, readSettings } from "ganton/sdk";
import * as Type from "typebox";

export const settings = readSettings(
  Type.Object({
    wage: Type.Integer({ minimum: 0, default: 250 }),
    paydayMinutes: Type.Number({ minimum: 1, default: 10 }),
  }),
);

/** With no key, every donation is refused. */
export const secrets = readSecrets(Type.Object({ donationKey: Type.Optional(Type.String({ minLength: 16 })) }));
