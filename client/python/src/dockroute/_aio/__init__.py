"""The asyncio client. Its rules are those of the package above; only the waiting is its own."""
