# The HTTP routes, from which the gateway and its OpenAPI document are generated.
type: google.api.Service
config_version: 3
http:
  rules:
    - {selector: dockroute.v1.SolverService.Solve, post: /v1/solve, body: "*"}
    - {selector: dockroute.v1.SolverService.Validate, post: /v1/validate, body: "*"}
    - {selector: dockroute.v1.SolverService.Evaluate, post: /v1/evaluate, body: "*"}
    - {selector: dockroute.v1.SolverService.Compare, post: /v1/compare, body: "*"}
    - {selector: dockroute.v1.SolverService.ParseInstance, post: /v1/parse, body: "*"}
    - {selector: dockroute.v1.SolverService.ExportResult, post: /v1/export, body: "*"}
    - {selector: dockroute.v1.RoadService.GetRouter, get: /v1/router}
    - {selector: dockroute.v1.JobService.CreateJob, post: /v1/jobs, body: "*"}
    - {selector: dockroute.v1.JobService.ListJobs, get: /v1/jobs}
    - {selector: dockroute.v1.JobService.GetJob, get: "/v1/jobs/{id}"}
    - {selector: dockroute.v1.JobService.WatchJob, get: "/v1/jobs/{id}/watch"}
    - {selector: dockroute.v1.JobService.CancelJob, post: "/v1/jobs/{id}/cancel"}
    - {selector: dockroute.v1.JobService.DeleteJob, delete: "/v1/jobs/{id}"}
