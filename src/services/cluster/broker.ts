export type BrokerEvent =
  /** Connected, or connected again. `stored` is all that the servers have stored. */
  | { readonly kind: "up"; readonly stored: readonly string[] }
  | { readonly kind: "down"; readonly reason: string }
  /** It is there, but refuses a command, as a full Redis does. */
  | { readonly kind: "refusing"; readonly reason: string }
  /** It has stored something again, and may lack what it refused. */
  | { readonly kind: "storing"; readonly stored: readonly string[] }
  | { readonly kind: "message"; readonly text: string };

/** What joins the servers. While it is down, what it is given is lost. */
export interface Broker {
  /** To every server, the sender too. */
  publish(text: string): void;
  store(key: string, text: string): void;
  close(): Promise<void>;
}

export type OpenBroker = (onEvent: (event: BrokerEvent) => void) => Promise<Broker>;
