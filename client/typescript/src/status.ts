import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Code, ConnectError } from "@connectrpc/connect";

import { badInput, DockrouteError, type ErrorCode } from "./error.js";

/** In the order of their numbers, from 1. */
const codes: ErrorCode[] = [
  "CANCELLED", "UNKNOWN", "INVALID_ARGUMENT", "DEADLINE_EXCEEDED", "NOT_FOUND", "ALREADY_EXISTS",
  "PERMISSION_DENIED", "RESOURCE_EXHAUSTED", "FAILED_PRECONDITION", "ABORTED", "OUT_OF_RANGE",
  "UNIMPLEMENTED", "INTERNAL", "UNAVAILABLE", "DATA_LOSS", "UNAUTHENTICATED",
];

/** Connect gives a broken connection any of these, by the moment of the break. gRPC calls it UNAVAILABLE. */
const breaks = [Code.Canceled, Code.Unknown, Code.Aborted, Code.Internal, Code.InvalidArgument, Code.Unavailable];

/** Turns the failure of a call that its caller did not stop into the client's error. */
export function fromStatus(cause: unknown, address: string): DockrouteError {
  const status = ConnectError.from(cause);
  const fromServer = status.metadata.has("grpc-status");
  if (!fromServer && status.rawMessage.startsWith("serialize binary")) {
    return badInput([{ field: "", description: status.rawMessage }], cause);
  }
  if (!fromServer && breaks.includes(status.code)) {
    return new DockrouteError("UNAVAILABLE", `no connection to ${address}: ${status.rawMessage}`, { cause });
  }
  if (status.code === Code.InvalidArgument) {
    const violations = details(status, "google.rpc.BadRequest")
      .flatMap((badRequest) => fields(badRequest, 1))
      .map((violation) => ({ field: text(violation, 1), description: text(violation, 2) }));
    // A proxy may have dropped the details.
    return badInput(violations.length > 0 ? violations : [{ field: "", description: status.rawMessage }], cause);
  }
  const [reason] = details(status, "google.rpc.ErrorInfo").map((info) => text(info, 1));
  return new DockrouteError(codes[status.code - 1] ?? "UNKNOWN", status.rawMessage, { reason, cause });
}

function details(status: ConnectError, type: string): Uint8Array[] {
  return status.details.flatMap((detail) => ("type" in detail && detail.type === type ? [detail.value] : []));
}

/** Reads one length-delimited field, which spares the package the stubs of google.rpc. */
function fields(message: Uint8Array, number: number): Uint8Array[] {
  const values = [];
  for (const reader = new BinaryReader(message); reader.pos < reader.len; ) {
    const [found, wireType] = reader.tag();
    if (found === number && wireType === WireType.LengthDelimited) values.push(reader.bytes());
    else reader.skip(wireType, found);
  }
  return values;
}

function text(message: Uint8Array, number: number): string {
  return new TextDecoder().decode(fields(message, number).at(-1));
}
