import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 100;

/** The known name that `word` is probably a slip for. */
export function nearestName(word: string, known: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let nearest: string | undefined;
  let fewestEdits = Math.min(3, Math.ceil(word.length / 3)) + 1;
  for (const name of known) {
    const edits = distance(word.toLowerCase(), name.toLowerCase());
    if (edits < fewestEdits) [nearest, fewestEdits] = [name, edits];
  }
  return nearest;
}

/** The ending for an error message about an unknown name, or nothing when no name is near. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const nearest = nearestName(word, known);
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
