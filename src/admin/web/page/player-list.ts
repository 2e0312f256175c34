import type { PlayerRow } from "../reports.ts";
import { button, byId, element } from "./dom.ts";
import { askToSanction } from "./sanction.ts";

/** As in style.css. */
const ROW_PIXELS = 28;

/** The players. Only the rows in sight exist, and each stays with its player, so a click never lands on another. */
export class PlayerList {
  private players: readonly PlayerRow[] = [];
  private selected: number | undefined;
  private rows = new Map<string, HTMLElement>();
  private readonly scroller = byId("player-scroll");
  private readonly filter = byId<HTMLInputElement>("filter");

  constructor(private readonly onPick: (id: number) => void) {
    this.scroller.addEventListener("scroll", () => this.draw());
    this.filter.addEventListener("input", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
  }

  show(players: Iterable<PlayerRow>, selected: number | undefined): void {
    [this.players, this.selected] = [[...players].sort((a, b) => a.id - b.id), selected];
    byId("players-count").textContent = String(this.players.length);
    this.draw();
  }

  private draw(): void {
    const wanted = this.filter.value.trim().toLowerCase();
    const found = this.players.filter(
      ({ id, name, ip }) => String(id) === wanted || name.toLowerCase().includes(wanted) || ip.startsWith(wanted),
    );
    byId("player-rows").style.height = `${found.length * ROW_PIXELS}px`;
    const first = Math.floor(this.scroller.scrollTop / ROW_PIXELS);
    const inSight = found.slice(first, first + Math.ceil(this.scroller.clientHeight / ROW_PIXELS) + 1);
    const before = this.rows;
    this.rows = new Map();
    for (const [index, player] of inSight.entries()) {
      const key = `${player.id} ${player.name} ${player.ip}`;
      const row = before.get(key) ?? byId("player-rows").appendChild(this.rowOf(player));
      row.style.top = `${(first + index) * ROW_PIXELS}px`;
      row.children[3].textContent = String(player.pingMs);
      row.classList.toggle("selected", player.id === this.selected);
      this.rows.set(key, row);
    }
    for (const [key, row] of before) if (!this.rows.has(key)) row.remove();
  }

  private rowOf(player: PlayerRow): HTMLElement {
    return element(
      "div",
      "player",
      element("span", "dim", String(player.id)),
      button("link", player.name, () => this.onPick(player.id)),
      element("span", "dim", player.isNpc ? "NPC" : player.ip),
      element("span", ""),
      button("small", "Kick", () => askToSanction("Kick", player)),
      player.isNpc ? element("span", "") : button("small", "Ban", () => askToSanction("Ban", player)),
    );
  }
}
