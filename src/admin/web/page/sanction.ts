import type { PlayerRow } from "../reports.ts";
import { byId } from "./dom.ts";
import { runAndShow } from "./terminal.ts";

export function askToSanction(verb: "Kick" | "Ban", { id, name, ip }: PlayerRow): void {
  const dialog = byId<HTMLDialogElement>("sanction");
  const [reason, duration] = [byId<HTMLInputElement>("reason"), byId<HTMLSelectElement>("duration")];
  byId("sanction-title").textContent = `${verb} ${name} (${ip})`;
  byId("confirm").textContent = verb;
  byId("duration-label").hidden = verb === "Kick";
  [reason.value, dialog.returnValue] = ["", ""];
  dialog.onclose = (): void => {
    const words = verb === "Kick" ? ["kick", id, reason.value] : ["ban", id, duration.value, reason.value];
    if (dialog.returnValue === "yes") void runAndShow({ line: words.join(" "), player: { id, name } });
  };
  dialog.showModal();
}
