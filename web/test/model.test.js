import assert from "node:assert/strict";
import { test } from "node:test";
import { source } from "./source.js";

const { Clock, dayAfter, find, Geography, moveStop, noEvents, pieces, placeOf, Scene, Site } = await source(
  ...["clock", "edits", "events", "find", "geography", "mentions", "scene", "site"].map((name) => `model/${name}`),
);

/** A door, a supplier and a store all have the id 1. */
const day = {
  dock: { doors: [{ id: "1", side: "SIDE_LEFT" }], timetable: {} },
  fleet: [{ id: "van" }],
  origins: [{ id: "1", name: "", readyTime: 10, dueTime: 30 }, { id: "dairy", name: "", readyTime: 0 }],
  destinations: [{ id: "1", name: "Café Müller" }, { id: 'the "Oak"', name: "" }, { id: "3", name: "Old Café" }],
  shipments: [{ origin: "1", destination: "1", quantity: 4 }, { origin: "dairy", destination: 'the "Oak"', quantity: 1 }, { origin: "1", destination: "3", quantity: 1 }],
};
const half = { destination: "1", parts: [{ shipment: 0, origin: "1", quantity: 2 }] };
const route = (id, trip, ...stops) => ({ id, door: "1", vehicle: "van", truck: 1, trip, stops, departure: 100 * trip });
const plan = { inbound: [], unloadings: [{ origin: "dairy", door: "1", start: 5 }], routes: [route("a", 1, half), route("b", 2, { destination: 'the "Oak"' }, half), route("c", 3, { destination: "3" })] };
const scene = new Scene(new Site(day), plan);

test("reads the times that it writes, and no others", () => {
  const clock = new Clock("TIME_UNIT_MINUTES");
  assert.deepEqual(["07:30", " 7:30 ", "7", "125:05"].map((text) => clock.read(text)), [450, 450, 420, 7505]);
  for (const text of ["", "7.30", "730", "7:75", "-1", "noon"]) assert.equal(clock.read(text), undefined, text);
  assert.equal(new Clock().read(new Clock().moment(1234.5)), 1234.5);
});

test("finds names whatever their case and accents, the closest first", () => {
  assert.deepEqual(find("CAFE", scene).map((found) => found.name), ["Café Müller", "Old Café"]);
  assert.deepEqual(find("muller caf", scene).map((found) => found.thing), [{ kind: "store", id: "1" }]);
});

const mentions = (some) => ({ routes: [], doors: [], origins: [], destinations: [], vehicles: [], shipments: [], ...some });

test("a sentence leads to what it mentions, whatever its words", () => {
  const links = (...args) => {
    const { parts, rest } = pieces(args[0], scene, args[1]);
    assert.equal(parts.map((part) => part.text).join(""), args[0]);
    return [parts.flatMap((part) => part.thing ?? []), rest].map((things) => things.map(({ kind, id }) => `${kind} ${id}`));
  };
  assert.deepEqual(links('Tor "1" für "the \\"Oak\\"" und "3"', mentions({ doors: ["1"], destinations: ['the "Oak"'] })), [["door 1", 'store the "Oak"'], []]);
  assert.deepEqual(links('"1" at "1", for b', mentions({ doors: ["1"], origins: ["1"], routes: ["b", "gone"] })), [[], ["route b", "origin 1", "door 1"]]);
  assert.deepEqual(links('a file has "1", "3" and "qty"'), [["store 3"], []]);
});

test("a violation is at the narrowest of its ids", () => {
  const place = (ids) => placeOf({ subject: "1", message: "", ...ids }, scene);
  assert.deepEqual(place({ door: "1" }), { kind: "door", id: "1" });
  assert.deepEqual(place({ door: "1", route: "b" }), { kind: "route", id: "b" });
  assert.deepEqual(place({ door: "1", origin: "1" }), { kind: "origin", id: "1" });
  assert.deepEqual(place({ door: "1", route: "b", destination: "1" }), { kind: "store", id: "1", route: "b" });
  assert.deepEqual(place({ subject: "van", mentions: mentions({ vehicles: ["van"] }) }), { kind: "route", id: "c" });
  assert.deepEqual([place({ subject: "dairy" }), place({})], [{ kind: "origin", id: "dairy" }, undefined], "as an earlier release stored it");
});

test("a part load joins the other visit, and its truck's trips close up", () => {
  const [{ routes }] = moveStop(scene, { kind: "store", id: "1", route: "a" }, { route: "b" }).drafts;
  assert.deepEqual(routes.map(({ id, trip, departure }) => [id, trip, departure]), [["b", 1, undefined], ["c", 2, undefined]]);
  assert.deepEqual(routes[0].stops[1].parts.map((part) => part.quantity), [4]);
});

test("a store without orders leaves the day and its matrix, and a supplier unless it has begun", () => {
  const distanceMatrix = { ids: [], rows: [0, 1, 2, 3].map((from) => ({ values: [0, 1, 2, 3].map((to) => 10 * from + to) })) };
  const after = (now) => dayAfter({ ...day, travel: { distanceMatrix } }, plan, { ...noEvents(now), cancelled: new Set([1]), late: new Map([["1", 50]]) });
  assert.deepEqual(after().destinations.map((d) => d.id), ["1", "3"]);
  assert.deepEqual(after().travel.distanceMatrix.rows.map((row) => row.values), [[0, 1, 3], [10, 11, 13], [30, 31, 33]]);
  assert.deepEqual(after().origins.map((o) => [o.id, o.readyTime, o.dueTime]), [["1", 50, 70]]);
  assert.equal(after(6).origins.length, 2);
});

test("reads a route's shape", () => {
  const geography = new Geography({ dock: { location: { lat: 38, lng: -120 } }, destinations: [] });
  assert.deepEqual(geography.shapeOf({ shape: "_p~iF~ps|U_ulLnnqC_mqNvxq`@" }), [[38.5, -120.2], [40.7, -120.95], [43.252, -126.453]]);
});
