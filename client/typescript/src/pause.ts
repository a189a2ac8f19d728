import { setTimeout } from "node:timers/promises";

import type { Connection, Limits } from "./connection.js";
import { DockrouteError } from "./error.js";

/** Waits between two tries. An abort, the deadline or closing the client ends it as they end a call. */
export function pause(connection: Connection, ms: number, limits: Limits): Promise<void> {
  return connection.call(limits, async ({ signal, timeoutMs = Infinity }) => {
    await setTimeout(Math.min(ms, timeoutMs), undefined, { signal });
    if (timeoutMs <= ms) throw new DockrouteError("DEADLINE_EXCEEDED", "the call took longer than timeoutMs");
  });
}
