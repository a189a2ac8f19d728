import type { Result } from "./gen/dockroute/v1/solve_pb.js";

/** The name of a gRPC status. */
export type ErrorCode =
  | "CANCELLED" | "UNKNOWN" | "INVALID_ARGUMENT" | "DEADLINE_EXCEEDED" | "NOT_FOUND" | "ALREADY_EXISTS"
  | "PERMISSION_DENIED" | "RESOURCE_EXHAUSTED" | "FAILED_PRECONDITION" | "ABORTED" | "OUT_OF_RANGE"
  | "UNIMPLEMENTED" | "INTERNAL" | "UNAVAILABLE" | "DATA_LOSS" | "UNAUTHENTICATED";

/** One problem with the input. */
export interface FieldViolation {
  /** Such as `shipments[12].origin`, or a place in a file. Empty for the input as a whole. */
  readonly field: string;
  readonly description: string;
}

/** Why a call failed. */
export class DockrouteError extends Error {
  override readonly name = "DockrouteError";
  readonly code: ErrorCode;
  /** The server's finer reason, such as `QUEUE_FULL`, if it gave one. */
  readonly reason: string | undefined;
  /** At least one with `INVALID_ARGUMENT`, and otherwise none. */
  readonly fieldViolations: readonly FieldViolation[];
  /** The last plan streamed, if a solve failed after its search had begun. */
  result: Result | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    details: { reason?: string; fieldViolations?: readonly FieldViolation[]; cause?: unknown } = {},
  ) {
    super(message, details.cause === undefined ? {} : { cause: details.cause });
    this.code = code;
    this.reason = details.reason;
    this.fieldViolations = details.fieldViolations ?? [];
  }
}

/** Bad input reads the same whether the client or the server finds it. */
export function badInput(fieldViolations: FieldViolation[], cause?: unknown): DockrouteError {
  const lines = fieldViolations.map(({ field, description }) => (field ? `${field}: ${description}` : description));
  return new DockrouteError("INVALID_ARGUMENT", lines.join("\n"), { fieldViolations, cause });
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof DockrouteError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
