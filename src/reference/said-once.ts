// An entry's text is put together from a native's description, its schemas' and their bounds, which often overlap.

const sentencesOf = (text: string): string[] => text.split(/(?<=\.) (?=[A-Z`])/).filter(Boolean);
const wordsOf = (sentence: string): string => ` ${sentence.toLowerCase().replace(/[.,:;](?= |$)/g, "")} `;

/** `text` without the sentences whose words stand in `said`. */
export function beyond(said: string, text: string): string {
  const known = wordsOf(said);
  return sentencesOf(text)
    .filter((sentence) => !known.includes(wordsOf(sentence)))
    .join(" ");
}

/** Joins a description and the sentence on its bounds, such as "A whole number from 0 to 9.", naming them once. */
export function withBounds(description: string, bounds: string): string {
  const rest = beyond(bounds, description);
  const [range, numbers] = / from (\S+ to \S+)(?=\.$)/.exec(bounds) ?? [];
  const isSaid =
    numbers !== undefined &&
    wordsOf(rest.replaceAll("−", "-").replace(/(?<=\d),(?=\d{3})/g, "")).includes(` ${numbers} `);
  return `${rest} ${isSaid ? bounds.replace(range as string, "") : bounds}`.trim();
}
