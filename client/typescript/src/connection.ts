import type { ConnectionOptions } from "node:tls";

import { type CallOptions as RpcOptions, type Client, createClient } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";

import { badInput, DockrouteError } from "./error.js";
import { JobService } from "./gen/dockroute/v1/job_service_pb.js";
import { ComparisonService, RoadService, SolverService } from "./gen/dockroute/v1/solver_service_pb.js";
import { fromStatus } from "./status.js";

/** The server's limit too. */
const maxMessageBytes = 256 << 20;

/** How to connect. */
export interface ClientOptions {
  /** `true` trusts Node's authorities. Give `ca` for your own, and `cert` and `key` for mutual TLS. Default: plain text. */
  tls?: boolean | ConnectionOptions | undefined;
  /** A bearer token for every call. Without `tls`, anyone on the way can read it. Default: none. */
  token?: string | undefined;
}

/** What ends a call early. */
export interface Limits {
  signal?: AbortSignal | undefined;
  /** On the clock of performance.now. */
  deadline?: number | undefined;
}

/** The stubs, on one HTTP/2 session that opens on demand and holds the process only during a call. */
export class Connection {
  /** @internal Left out of the published types, as Connect's need those of a browser. */
  readonly solver: Client<typeof SolverService>;
  /** @internal */
  readonly comparisons: Client<typeof ComparisonService>;
  /** @internal */
  readonly jobs: Client<typeof JobService>;
  /** @internal */
  readonly roads: Client<typeof RoadService>;
  readonly #address: string;
  readonly #headers: Record<string, string> = {};
  readonly #session: Http2SessionManager;
  readonly #calls = new Set<AbortController>();
  #closed = false;

  constructor(address: string, { tls, token }: ClientOptions) {
    const baseUrl = `${tls ? "https" : "http"}://${address}`;
    if (!/^[^/@?#]+:\d+$/.test(address) || !URL.canParse(baseUrl)) {
      throw badInput([{ field: "address", description: `"${address}" is not HOST:PORT, such as 127.0.0.1:50051` }]);
    }
    if (token) {
      // A token read from a file ends in a line break.
      if (!/^[ -~]+$/.test(token.trim())) {
        throw badInput([{ field: "token", description: "must be one line of printable ASCII" }]);
      }
      this.#headers.authorization = `Bearer ${token.trim()}`;
    }
    this.#address = address;
    this.#session = new Http2SessionManager(
      baseUrl,
      { pingIntervalMs: 10_000, pingTimeoutMs: 20_000 },
      // Node refuses new streams while more than maxSessionMemory is buffered, by default 10 MB.
      { ...(typeof tls === "object" ? tls : {}), maxSessionMemory: 2048 },
    );
    const transport = createGrpcTransport({
      baseUrl,
      sessionManager: this.#session,
      readMaxBytes: maxMessageBytes,
      writeMaxBytes: maxMessageBytes,
    });
    this.solver = createClient(SolverService, transport);
    this.comparisons = createClient(ComparisonService, transport);
    this.roads = createClient(RoadService, transport);
    this.jobs = createClient(JobService, transport);
  }

  /** Makes a call, and gives its failure as a DockrouteError. @internal */
  async call<T>({ signal, deadline }: Limits, send: (options: RpcOptions) => Promise<T>): Promise<T> {
    const call = new AbortController();
    const abort = () => {
      call.abort();
    };
    if (this.#closed || signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    this.#calls.add(call);
    try {
      call.signal.throwIfAborted();
      // Connect takes 0 for no limit.
      const timeoutMs = deadline === undefined ? undefined : Math.max(1, Math.ceil(deadline - performance.now()));
      return await send({ signal: call.signal, timeoutMs, headers: this.#headers });
    } catch (cause) {
      if (signal?.aborted) throw new DockrouteError("CANCELLED", "the call was aborted", { cause: signal.reason });
      if (this.#closed) throw new DockrouteError("CANCELLED", "the client is closed");
      if (cause instanceof DockrouteError) throw cause;
      // The server's timer may fire first, and reset the stream.
      if (deadline !== undefined && performance.now() >= deadline) {
        throw new DockrouteError("DEADLINE_EXCEEDED", "the call took longer than timeoutMs", { cause });
      }
      throw fromStatus(cause, this.#address);
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#calls.delete(call);
    }
  }

  close(): void {
    this.#closed = true;
    for (const call of this.#calls) call.abort();
    this.#session.abort();
  }
}
