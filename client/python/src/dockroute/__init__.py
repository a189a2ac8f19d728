"""Client for dockroute, which plans the doors and routes of a cross-dock.

Start with `Client`, or `AsyncClient` for asyncio. The messages that are not exported here are in
`dockroute.v1`.
"""

from dockroute._aio.client import AsyncClient
from dockroute._aio.comparison import AsyncComparison
from dockroute._aio.search import AsyncSearch
from dockroute._client import Client
from dockroute._errors import Error, FieldViolation, InputError, InputWarning
from dockroute._search import Search
from dockroute.v1.instance_pb2 import Instance
from dockroute.v1.job_service_pb2 import Job, JobState
from dockroute.v1.plan_pb2 import Plan
from dockroute.v1.solve_pb2 import Progress, Result, Status, StopReason

__all__ = [
    "AsyncClient",
    "AsyncComparison",
    "AsyncSearch",
    "Client",
    "Error",
    "FieldViolation",
    "InputError",
    "InputWarning",
    "Instance",
    "Job",
    "JobState",
    "Plan",
    "Progress",
    "Result",
    "Search",
    "Status",
    "StopReason",
]
