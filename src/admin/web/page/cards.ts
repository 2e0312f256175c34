import type { Entry, Fault, Finding, ScriptCost } from "../reports.ts";
import { button, byId, element, megabytes, timeOf } from "./dom.ts";

const MOST_CARDS = 200;
const MOST_CALLBACKS = 40;

/** A tab of cards. A repeat is redrawn where it is, so that the list holds still under the pointer. */
export class CardList<Detail> {
  private readonly cards = new Map<string, { readonly card: HTMLElement; readonly entry: Entry<Detail> }>();

  constructor(
    private readonly id: string,
    private readonly partsOf: (entry: Entry<Detail>) => HTMLElement[],
  ) {}

  get entries(): Entry<Detail>[] {
    return Array.from(this.cards.values(), ({ entry }) => entry);
  }

  add(entries: readonly Entry<Detail>[]): void {
    for (const entry of entries) {
      const card = this.cards.get(entry.key)?.card ?? element("article", "");
      card.replaceChildren(...this.partsOf(entry));
      if (!this.cards.delete(entry.key)) byId(this.id).prepend(card);
      this.cards.set(entry.key, { card, entry });
    }
    for (const [key, { card }] of this.cards) if (this.cards.size > MOST_CARDS && this.cards.delete(key)) card.remove();
    byId(`${this.id}-count`).textContent = String(this.cards.size || "");
  }
}

const whenOf = ({ count, dateMs }: Entry<unknown>): HTMLElement =>
  element("span", "dim", `${count > 1 ? `${count} times, last ` : ""}${timeOf(dateMs)}`);

export function findingParts(entry: Entry<Finding>, onShow: (entry: Entry<Finding>) => void): HTMLElement[] {
  const { playerName, check, action, evidence } = entry.detail;
  const verdict = element("span", ["kick", "ban"].includes(action) ? "pill error" : "pill", action);
  const figures = evidence.flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]);
  return [
    element("div", "title", element("b", "", playerName), element("span", "warn", check), verdict, whenOf(entry)),
    element(
      "div",
      "title",
      element("dl", "evidence", ...figures),
      button("", "Show trail", () => onShow(entry)),
    ),
  ];
}

export function faultParts(entry: Entry<Fault>): HTMLElement[] {
  const { script, callback, message, frames } = entry.detail;
  return [
    element("div", "title", element("b", "", script), element("span", "", callback), whenOf(entry)),
    element("div", "error", message),
    ...frames.map(({ name, file, line, text }) =>
      element("pre", "", element("span", "dim", `${file}:${line} ${name}\n`), text),
    ),
  ];
}

function costCard({ name, state, memoryBytes, memoryCapBytes, entities, timers, callbacks }: ScriptCost): HTMLElement {
  const rowOf = (tag: "th" | "td", cells: string[]): HTMLElement =>
    element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const rows = callbacks
    .slice(0, MOST_CALLBACKS)
    .map(({ callback, calls, totalMs, worstMs }) =>
      rowOf("td", [
        callback,
        calls.toLocaleString("en"),
        totalMs.toFixed(1),
        (totalMs / calls).toFixed(3),
        worstMs.toFixed(2),
      ]),
    );
  const memory = element("span", "dim", `${megabytes(memoryBytes)} of ${megabytes(memoryCapBytes)}`);
  return element(
    "article",
    "",
    element(
      "div",
      "title",
      element("b", "", name),
      element("span", state === "running" ? "pill good" : "pill error", state),
      memory,
    ),
    element("div", "dim", `${entities} entities, ${timers} timers`),
    element("table", "", rowOf("th", ["Callback", "Calls", "Total ms", "Mean", "Worst"]), ...rows),
  );
}

export function showCosts(scripts: readonly ScriptCost[]): void {
  byId("costs").replaceChildren(...scripts.map(costCard));
}
