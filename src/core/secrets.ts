export const MASK = "********";
/** Masking anything shorter would garble the log, and show what the secret is. */
const SHORTEST_MASKED = 4;

/** The texts that must not be shown: in the log, in a script's errors or in the console's answers. */
export class Secrets {
  private texts: string[] = [];

  /** Takes each text and number in `value`, also as JSON and URLs would spell it. */
  add(value: unknown): void {
    if (typeof value === "object" && value !== null) for (const inner of Object.values(value)) this.add(inner);
    if (typeof value !== "string" && typeof value !== "number") return;
    const text = String(value).trim();
    // A variable gives a list or a group as one text.
    if (/^[[{]/.test(text)) for (const [, , quoted] of text.matchAll(/(["'])(.*?)\1(?!\s*:)/g)) this.add(quoted);
    else if (text.includes(",")) this.add(text.split(","));
    if (text.length < SHORTEST_MASKED) return;
    const inQuery = new URLSearchParams({ "": text }).toString().slice(1);
    const spellings = [
      text,
      JSON.stringify(text).slice(1, -1),
      inQuery,
      encodeURIComponent(Buffer.from(text).toString()),
    ];
    // One secret may hold another.
    this.texts = [...new Set([...this.texts, ...spellings])].sort((a, b) => b.length - a.length);
  }

  mask(text: string): string {
    return this.texts.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
  }
}
