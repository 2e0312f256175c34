// How a runtime says that a script went wrong, and where.

export interface SourceFrame {
  readonly name: string;
  /** From the project's folder. */
  readonly file: string;
  /** From 1. It is 0 where it is not known, and so is the column. */
  readonly line: number;
  readonly column: number;
  /** That line of the source. */
  readonly text: string;
}

export interface Failure {
  /** After `lost` the guest does nothing more. */
  readonly kind: "threw" | "rejected" | "overran" | "lost";
  readonly callback: string;
  readonly message: string;
  /** It is the end of top-level code that had been waiting. */
  readonly endsLoad?: boolean;
  /** Innermost first. Asked for only if the failure is shown. */
  frames(): readonly SourceFrame[];
}

/** Ends an instance for good. It is thrown through the engine, which never gets to catch it. */
export class EngineLost extends Error {}

export const placeOf = ({ file, line, column }: SourceFrame): string => [file, line, column].filter(Boolean).join(":");
