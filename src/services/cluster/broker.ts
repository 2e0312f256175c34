export type BrokerEvent =
  /** Connected, or connected again. `stored` is all that the servers have stored. */
  | { readonly kind: "up"; readonly stored: readonly string[] }
  | { readonly kind: "down"; readonly reason: string }
  | { readonly kind: "message"; readonly text: string };

/** What joins the servers. While it is down, what it is given is lost. */
export interface Broker {
  /** To every server, the sender too. */
  publish(text: string): void;
  store(key: string, text: string): void;
  close(): Promise<void>;
}

export type OpenBroker = (onEvent: (event: BrokerEvent) => void) => Promise<Broker>;
