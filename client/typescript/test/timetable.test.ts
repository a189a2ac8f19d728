import assert from "node:assert/strict";
import { test } from "node:test";

import { type InstanceJson, Status } from "../src/index.js";
import { type DoorJson, DoorRole, ViolationKind } from "../src/proto.js";
import { serve } from "./server.js";

const left: DoorJson = { id: "L", side: "SIDE_LEFT", slot: 1 };
const right: DoorJson = { id: "R", side: "SIDE_RIGHT", slot: 1 };

/** Two suppliers arrive together, and the dairy's waiting is dearer. */
const day = (...doors: DoorJson[]): InstanceJson => ({
  timeUnit: "TIME_UNIT_MINUTES",
  dock: {
    location: { x: 0, y: 0 },
    iShape: { width: 3 },
    doors,
    timetable: { unloading: { fixed: 10, perUnit: 1 }, loading: { perUnit: 0.5 }, changeover: 5, crossingTime: 8, crews: 2 },
  },
  origins: [
    { id: "bakery", readyTime: 240, waitingCost: 0.5, dueTime: Infinity },
    { id: "dairy", readyTime: 240, waitingCost: 2, dueTime: 360 },
  ],
  destinations: [{ id: "shop", location: { x: 3, y: 4 } }],
  shipments: [
    { origin: "bakery", destination: "shop", quantity: 5 },
    { origin: "dairy", destination: "shop", quantity: 10 },
  ],
});

test("trucks take turns at one door", async (t) => {
  const { client } = await serve(t);
  const { status, plan } = await client.solve(day(left), { iterations: 2000 });
  assert.equal(status, Status.FEASIBLE);
  assert.ok(plan);
  assert.deepEqual(plan.unloadings.map((u) => [u.origin, u.door, u.start, u.end]), [["dairy", "L", 240, 260], ["bakery", "L", 265, 280]]);
  assert.deepEqual(plan.routes.map((r) => [r.loadStart, r.loadEnd]), [[288, 295.5]]);
  assert.deepEqual([plan.waitingCost, plan.totalCost], [12.5, 22.5]);
});

test("a stated start is a decision", async (t) => {
  const { client } = await serve(t);
  const { violations } = await client.evaluate(day(left), {
    unloadings: [{ origin: "dairy", door: "L", start: 240 }, { origin: "bakery", door: "L", start: 250 }],
    routes: [{ door: "L", stops: [{ destination: "shop" }] }],
  });
  assert.deepEqual(violations.map((v) => v.kind), [ViolationKind.DOOR_CLASH]);
});

test("a flexible door does both", async (t) => {
  const { client } = await serve(t);
  const { changes, saving = 0 } = await client.compare(day(left, right), { iterations: 6000 });
  assert.ok(changes.some((change) => change.mixed === DoorRole.BOTH));
  assert.ok(saving > 0);
});

test("a timetable is a message's field, and a misspelling in it has its path", async (t) => {
  const { client } = await serve(t);
  const { instance } = await client.parseInstance(day(left));
  assert.deepEqual(instance.dock?.timetable?.crossing, { case: "crossingTime", value: 8 });
  const misspelt = { dock: { timetable: { loading: { perPallet: 1 } } } } as InstanceJson;
  await assert.rejects(client.validate(misspelt), {
    fieldViolations: [{ field: "dock.timetable.loading.perPallet", description: "WorkRate has no such field" }],
  });
});
