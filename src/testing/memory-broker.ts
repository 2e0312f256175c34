import type { Broker, BrokerEvent, OpenBroker } from "../services/cluster/broker.ts";

/** Stands in for Redis between the servers of one test. */
export function memoryBroker(): OpenBroker {
  const stored = new Map<string, string>();
  const members = new Set<(event: BrokerEvent) => void>();
  return async (onEvent): Promise<Broker> => {
    members.add(onEvent);
    onEvent({ kind: "up", stored: [...stored.values()] });
    return {
      publish(text: string): void {
        for (const member of members) member({ kind: "message", text });
      },
      store: (key: string, text: string): void => void stored.set(key, text),
      close: async (): Promise<void> => void members.delete(onEvent),
    };
  };
}
