"""The messages and stubs generated from proto/dockroute/v1."""
