import assert from "node:assert/strict";
import { test } from "node:test";
import { cost, dayFile, painted, picture, visit } from "./visit.js";

/** One van takes the mill's freight to a shop an hour away, and comes back for the dairy's, which is then late. */
const twoTrips = {
  timeUnit: "TIME_UNIT_MINUTES",
  dock: { location: { x: 0, y: 0 }, iShape: { width: 3 }, doors: [{ id: "D", side: "SIDE_LEFT", slot: 1 }], timetable: { unloading: { fixed: 10 }, loading: { fixed: 30 } } },
  travel: { speed: 1 },
  fleet: [{ id: "<i>van", count: 1, capacity: 10, maxTrips: 2, breakRule: { after: 100, duration: 15 } }],
  origins: [{ id: "mill", readyTime: 240 }, { id: "dairy", readyTime: 380 }],
  destinations: [{ id: "shop", location: { x: 60, y: 0 }, maxVisits: 2, pickup: 3, timeWindow: { latest: 480 }, lateCost: 2 }],
  shipments: [{ origin: "mill", destination: "shop", quantity: 10 }, { origin: "dairy", destination: "shop", quantity: 6 }],
};

async function solve(visitor, day) {
  if (day) await visitor.page.setInputFiles("#files", dayFile(day));
  await visitor.solve(1);
}

test("shows a truck's trips with their breaks, part loads, pickup and lateness", async (t) => {
  const visitor = await visit(t);
  const { page, see, shoot } = visitor;
  await solve(visitor, twoTrips);
  const figures = await Promise.all(["trucks", "routes", "late", "cost"].map((id) => cost(page, id)));
  assert.deepEqual(figures, [1, 2, 50, 290]);
  await see(".routes dt", "Trips");
  await page.focus("#timetable");
  await page.keyboard.press("ArrowRight");
  await see("#details div", /^millUnloads 10 .*Feeds 1 route/);
  await page.keyboard.press("ArrowRight");
  await see("#details div", /^Route 1 · <i>van 1, trip 1 of 2.*1 stop.*Break \d\d:\d\d–\d\d:\d\dFrom millTo shopshop: part load, 10 of 16.*Also loads trip 2 at D, 06:55/);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await see("#details div", /trip 2 of 2.*From dairyTo shopshop: part load, 6 of 16.*25 min late, which costs 50\.00/);
  for (const trip of [1, 2]) await see("#table tr", `Route ${trip} <i>van 1, trip ${trip} of 2 · 1 stop`);
  await see("#table tr", /shop.*6 of 16.*25 min late.*08:25/);
  await see("#table tr", "Break until");
  await see("#table tr", "picks up 3");
  assert.equal(await page.locator("#table tr", { hasText: "picks up" }).count(), 1);
  await shoot("fleet-two-trips");
});

test("draws no line home for an open route", async (t) => {
  const visitor = await visit(t);
  const { page, see } = visitor;
  const day = (open) => ({
    dock: { location: { x: 0, y: 0 }, iShape: { width: 3 }, doors: ["LEFT", "RIGHT"].map((id) => ({ id, side: `SIDE_${id}`, slot: 1 })) },
    fleet: [{ id: "van", open }],
    origins: [{ id: "mill" }],
    destinations: [{ id: "a", location: { x: 10, y: 0 } }, { id: "b", location: { x: 10, y: 10 } }],
    shipments: ["a", "b"].map((destination) => ({ origin: "mill", destination, quantity: 1 })),
  });
  // The way from b to the dock crosses the middle of the map.
  const inksInTheMiddle = () => painted(page).then(() => page.evaluate(() => {
    const map = document.querySelector("#map canvas");
    return new Set(new Uint32Array(map.getContext("2d").getImageData(map.width / 2 - 5, map.height / 2 - 5, 10, 10).data.buffer)).size;
  }));
  await solve(visitor, day(false));
  assert.ok((await inksInTheMiddle()) > 1);
  await solve(visitor, day(true));
  await see("#table", "does not come back");
  assert.equal(await inksInTheMiddle(), 1);
  assert.ok(await page.locator("#trucks").isHidden());
});

test("offers an example with trips", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, shoot } = visitor;
  await press("Trips, part loads and breaks");
  await solve(visitor);
  assert.ok((await cost(page, "trucks")) < (await cost(page, "routes")));
  await see("#table tr", /Market Superstore.*part load, \d+ of 22/);
  await shoot("fleet");
  const unlit = await picture(page, "timetable");
  await page.focus("#timetable");
  for (let turn = 0; turn < 10; turn++) await page.keyboard.press("ArrowRight");
  await see("#details div", /rigid \d/);
  assert.notEqual(await picture(page, "timetable"), unlit);
  await shoot("fleet-truck");
});
