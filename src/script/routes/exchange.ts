// A request and its answer, as they pass the door.
export interface InboundRequest {
  readonly method: string;
  /** The path and the query, as they were sent. */
  readonly target: string;
  /** With names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
  readonly ip: string;
}

export interface Answer {
  readonly status: number;
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array;
}

export function refusal(status: number, why: string, ...headers: Answer["headers"]): Answer {
  return {
    status,
    headers: [["content-type", "text/plain; charset=utf-8"], ...headers],
    body: Buffer.from(`${why}\n`),
  };
}

export const TRY_AGAIN = ["retry-after", "1"] as const;
