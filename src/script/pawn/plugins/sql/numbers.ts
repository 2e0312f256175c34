// The numbers that a result's texts begin with.
import type { Text } from "../../../../services/database/sessions/protocol.ts";

/** Undefined if there is none. One too large for a cell wraps round, so that an unsigned colour keeps its bits. */
export function wholeOf(text: Text | undefined): number | undefined {
  const whole = Number.parseInt(text ?? "", 10);
  return Number.isNaN(whole) ? undefined : whole | 0;
}

export function floatOf(text: Text | undefined): number | undefined {
  const value = Number.parseFloat(text ?? "");
  return Number.isNaN(value) ? undefined : value;
}
