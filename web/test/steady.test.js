// What keeps the picture calm as plans change.
import assert from "node:assert/strict";
import { test } from "node:test";
import { source } from "./source.js";

const { Clock, colourRoutes, Geography, steadyHours } = await source("model/clock", "model/colours", "model/geography", "views/timetable/layout");

test("the hours hold still unless the trucks outgrow them or fill little of them", () => {
  const clock = new Clock("TIME_UNIT_MINUTES");
  const until = (end) => [{ start: 270, end: 300, origin: { readyTime: 250 } }, { start: end - 20, end }];
  const hours = steadyHours(until(610), clock);
  assert.deepEqual(hours, { from: 240, to: 630 });
  for (const end of [500, 580, 630]) assert.deepEqual(steadyHours(until(end), clock, hours), hours);
  assert.deepEqual(steadyHours(until(640), clock, hours), { from: 240, to: 660 });
  assert.deepEqual(steadyHours(until(400), clock, hours), { from: 250, to: 410 });
  const instant = steadyHours([{ start: 0, end: 0 }], new Clock());
  assert.ok(instant.from === 0 && instant.to > 0);
});

test("a route keeps its colour while it keeps most of its stops", () => {
  const routes = (...names) => names.map((stops) => ({ stops: [...stops].map((destination) => ({ destination })) }));
  const [before, after] = [routes("abc", "defg"), routes("g", "cde", "abf")];
  const old = colourRoutes(before, new Geography(), [], new Map());
  const now = colourRoutes(after, new Geography(), [], new Map(before.flatMap((route) => route.stops.map((stop) => [stop.destination, old.get(route)]))));
  assert.deepEqual([now.get(after[2]), now.get(after[1])], before.map((route) => old.get(route)));
  assert.equal(new Set(now.values()).size, 3);
});

test("neighbouring routes differ in colour, even if they had the same", () => {
  const cells = Array.from({ length: 100 }, (_, i) => ({ x: i % 10, y: Math.floor(i / 10) }));
  const stores = ({ x, y }) => Array.from({ length: 9 }, (_, k) => ({ id: `${x} ${y} ${k}`, location: { x: 3 * x + (k % 3), y: 3 * y + Math.floor(k / 3) } }));
  const destinations = cells.flatMap(stores);
  const geography = new Geography({ dock: { location: { x: 0, y: 0 } }, destinations });
  const routes = cells.map((cell) => ({ ...cell, stops: stores(cell).map(({ id }) => ({ destination: id })) }));
  const [one] = colourRoutes(routes, geography, [], new Map()).values();
  for (const former of [new Map(), new Map(destinations.map(({ id }) => [id, one]))]) {
    const colours = colourRoutes(routes, geography, [], former);
    for (const a of routes) {
      for (const b of routes.filter(({ x, y }) => Math.abs(x - a.x) + Math.abs(y - a.y) === 1)) assert.notEqual(colours.get(a), colours.get(b));
    }
  }
});
