import assert from "node:assert/strict";
import { test } from "node:test";
import { cost, dayFile, painted, visit } from "./visit.js";

const osrm = process.env.TEST_OSRM;

/** In the grid of streets of roads/testdata/town.py. */
const day = {
  dock: { location: { lat: 10.01, lng: 20.01 }, iShape: { width: 0 }, doors: ["LEFT", "RIGHT"].map((id) => ({ id, side: `SIDE_${id}`, slot: 1, maxTrucks: 2 })) },
  origins: [{ id: "mill" }],
  destinations: [{ id: "Ash", location: { lat: 10.03, lng: 20.03 } }, { id: "Beech", location: { lat: 10.05, lng: 20.05 } }],
  shipments: ["Ash", "Beech"].map((destination) => ({ origin: "mill", destination, quantity: 1 })),
};

/** Whether the map has ink off the diagonal on which the day's three places lie. */
const leavesTheDiagonal = (page) => painted(page).then(() => page.locator("#map canvas").evaluate((map) => {
  const pixels = new Uint32Array(map.getContext("2d").getImageData(0, 0, map.width, map.height).data.buffer);
  return pixels.some((ink, i) => ink !== 0 && Math.abs((i % map.width) - map.width / 2 + (i / map.width - map.height / 2)) > 30);
}));

test("offers no roads without a router", async (t) => {
  const { page, solve } = await visit(t);
  await page.setInputFiles("#files", dayFile(day));
  await solve(0.1);
  assert.equal(await page.locator("#roads").count(), 0);
  assert.equal(await leavesTheDiagonal(page), false);
});

test("plans, draws and edits on real roads", { skip: !osrm && "needs a real router: see tools/with-routers" }, async (t) => {
  const { page, see, press, solve, find } = await visit(t, { flags: [`--osrm=${osrm}`] });
  await page.setInputFiles("#files", dayFile(day));
  await see("#status", "Ready");
  await page.getByLabel("Real roads, from OSRM").check();
  await solve(0.1);
  await see("#subtitle", "real roads");
  assert.ok(Math.abs((await cost(page)) - 17.6) < 0.1, "twice 4.4 km north and 4.4 km east");
  assert.ok(await leavesTheDiagonal(page));

  await find("ash");
  await press("Move");
  await see("#last-step", "Ash to a new route");
  assert.ok(Math.abs((await cost(page)) - 26.4) < 0.15);
  assert.ok(await leavesTheDiagonal(page));
  await page.reload();
  assert.ok(await page.getByLabel("Real roads").isChecked());
});
