"""Runs dockroute beside other solvers. See docs/performance.md."""
