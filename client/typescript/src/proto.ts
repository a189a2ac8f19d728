// The module "dockroute/proto": every generated message, schema, enum and service.
export * from "./gen/dockroute/v1/instance_pb.js";
export * from "./gen/dockroute/v1/job_service_pb.js";
export * from "./gen/dockroute/v1/plan_pb.js";
export * from "./gen/dockroute/v1/solve_pb.js";
export * from "./gen/dockroute/v1/solver_service_pb.js";
