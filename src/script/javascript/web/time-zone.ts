const LATEST_DATE_MS = 8.64e15;
const OFFSET = /GMT([+\-−])(\d+):(\d+)(?::\d+)?$/;

/** Gives a zone's seconds ahead of UTC at a date. Without a zone, it is the machine's. */
export function utcOffsetsOf(timeZone: string | undefined): (dateMs: number) => number {
  if (timeZone === undefined) return (dateMs) => -60 * new Date(dateMs).getTimezoneOffset();
  if (timeZone === "UTC") return () => 0;
  const { format } = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  // Reading a date's fields one by one asks about the same moment each time.
  let [lastDateMs, lastOffset] = [Number.NaN, 0];
  return (dateMs) => {
    if (dateMs === lastDateMs) return lastOffset;
    const text = format(Math.min(Math.max(dateMs, -LATEST_DATE_MS), LATEST_DATE_MS));
    const [, sign = "+", hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
    lastDateMs = dateMs;
    lastOffset = (sign === "+" ? 60 : -60) * (60 * Number(hours) + Number(minutes));
    return lastOffset;
  };
}
