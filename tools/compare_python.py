"""Lists what a Python client has lost: python compare_python.py RELEASED_SRC TODAYS_SRC."""

import sys

import griffe

before, now = (griffe.load("dockroute", search_paths=[src], resolve_aliases=True) for src in sys.argv[1:])
if "solve" not in before["Client"].members:
    sys.exit("Client.solve was not found in the release")
# The keywords of a search are those of a private class.
options = "_options.SearchOptions"
breaks = [*griffe.find_breaking_changes(before, now), *griffe.find_breaking_changes(before[options], now[options])]
# The generated modules hold the schema as a value, which changes with every new field.
breaks = [b for b in breaks if b.kind != griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE]
for b in breaks:
    print(b.explain())
sys.exit(bool(breaks))
