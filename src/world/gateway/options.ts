import Type from "typebox";
import { NetworkLimits } from "../../net/limits.ts";

const link = (description: string): Type.TString => Type.String({ default: "", maxLength: 160, description });

export const NetworkOptions = Type.Object({
  ...NetworkLimits.properties,
  rules: Type.Record(Type.String(), Type.String({ maxLength: 255 }), {
    default: {},
    description: "Rules for the server browser, such as `mapname` and `weburl`.",
  }),
  batching: Type.Boolean({
    default: true,
    description: "On Linux, send and receive many datagrams in one call, and under load work in rounds of 6 to 16 ms.",
  }),
  browserEncoding: Type.String({
    default: "",
    description: "The code page of what the server browser is told. By default `encoding`.",
  }),
  discordInvite: link("Shown by the open.mp launcher."),
  lightBannerUrl: link("Shown by the open.mp launcher."),
  darkBannerUrl: link("Shown by the open.mp launcher."),
  logoUrl: link("Shown by the open.mp launcher."),
});
