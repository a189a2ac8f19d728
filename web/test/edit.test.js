// Changing a plan by hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cost, dayFile, middle, painted, visit } from "./visit.js";

/** Two trucks, one to the east and one to the west, with room for one more store each. */
const day = {
  timeUnit: "TIME_UNIT_MINUTES",
  dock: {
    location: { x: 0, y: 0 },
    iShape: { width: 3, spacing: 1 },
    doors: ["A", "B", "C"].map((id, i) => ({ id, side: "SIDE_LEFT", slot: i + 1, mode: id === "A" ? "DOOR_MODE_INBOUND" : "DOOR_MODE_OUTBOUND" })),
    timetable: { unloading: { fixed: 30 }, loading: { fixed: 30 } },
  },
  travel: { speed: 1 },
  fleet: [{ id: "van", capacity: 3 }],
  origins: [{ id: "mill", readyTime: 240, waitingCost: 1 }],
  destinations: Object.entries({ Ash: [20, 10], Beech: [20, -10], Cedar: [-20, 10], Damson: [-20, -10] }).map(([id, [x, y]]) => ({ id, location: { x, y }, dropCost: 500 })),
  shipments: ["Ash", "Beech", "Cedar", "Damson"].map((destination) => ({ origin: "mill", destination, quantity: 1 })),
};

async function solved(t) {
  const visitor = await visit(t);
  await visitor.page.setInputFiles("#files", dayFile(day));
  await visitor.solve(0.2);
  return visitor;
}

const routeOf = async (page) => /of route (\w+)/.exec(await page.textContent("#details"))[1];

test("moves stops and trucks by keyboard, and undoes that", async (t) => {
  const { page, see, find } = await solved(t);
  const best = await cost(page);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys("/", "m", "i", "Enter");
  await page.locator("#details:focus").waitFor();
  await keys("Shift+ArrowRight", "Shift+ArrowRight");
  await see("#last-step", "mill to door A at 04:10");
  assert.equal(await cost(page, "waiting"), 10);
  await see("#difference", "+5.00");
  await see("#problems", "mill");
  await keys("Shift+ArrowDown");
  await see("#problems", 'door "B"');
  await keys("Control+z", "Control+z", "Control+z");
  await see("#status", /^Feasible plan$/);
  await keys("Control+y");
  await see("#last-step", "04:05");
  await keys("Control+z");

  await find("ash");
  const own = await routeOf(page);
  await keys(own === "1" ? "Shift+ArrowRight" : "Shift+ArrowLeft");
  await see("#status", "Feasible plan, edited");
  assert.notEqual(await routeOf(page), own);
  assert.ok((await cost(page)) > best);
  await find("beech");
  await page.getByLabel("To route").selectOption("none");
  await page.getByRole("button", { name: "Move", exact: true }).press("Enter");
  await see("#table", "1 store not served");
  assert.deepEqual([await cost(page, "drops"), await cost(page, "routes")], [500, 1]);
  await page.getByLabel("To route").selectOption("new");
  await page.getByRole("button", { name: "Move", exact: true }).press("Enter");
  await see("#last-step", "Beech to a new route");
  await see("#status", "Feasible plan, edited");
  assert.equal(await cost(page, "routes"), 2);
});

test("drags a store on the map and a truck in the timetable", async (t) => {
  const { page, see, drag, shoot } = await solved(t);
  await painted(page);
  const [ash, cedar] = await Promise.all(["Ash", "Cedar"].map((name) => middle(page.locator("#map .name", { hasText: name }))));
  await drag(ash, cedar);
  await see("#last-step", /Ash to route \d/);
  await see("#table tr.route", "3 stops");
  await see("tr.chosen", "Ash");
  await page.keyboard.press("Control+z");
  await see("#status", /^Feasible plan$/);

  const stops = page.locator("#table tr.store");
  const [first, second] = [await stops.nth(0).locator("th span").textContent(), await middle(stops.nth(1))];
  await drag(await middle(stops.nth(0)), { ...second, y: second.y + 6 });
  await see("#last-step", `${first} to stop 2`);
  await page.keyboard.press("Shift+ArrowUp");
  await see("#last-step", `${first} to stop 1`);

  const { x, y, width, height } = await page.locator("#timetable").boundingBox();
  const mill = { x: x + 0.15 * width, y: y + height - 2.4 * 42 };
  await page.mouse.move(mill.x, mill.y);
  await page.mouse.down();
  await page.mouse.move(mill.x, mill.y + 84, { steps: 3 });
  await see("#load", "mill to door C at 04:00");
  await shoot("dragging");
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await drag(mill, { x: mill.x + 0.2 * width, y: mill.y });
  await see("#last-step", /mill to door A at 04:[12][05]/);
  assert.ok((await cost(page, "waiting")) > 0);
});

test("locks a door and solves the rest", async (t) => {
  const { page, see, press, find } = await solved(t);
  const best = await cost(page);
  await find("route 1");
  await page.getByLabel("Door", { exact: true }).selectOption("C");
  await press("Move");
  await see("#last-step", "Route 1 to door C");
  await press("Door C", "#details");
  await press("Lock door");
  await see("tr.chosen", "locked");
  await page.reload();
  await press("Solve the rest");
  await see("#status", /^Feasible plan$/);
  await see("tr.chosen", "Route 1");
  assert.ok((await cost(page)) > best);
  await press("Unlock door");
  await press("Solve");
  await see("#details", "C is idle");
  await see("#status", /^Feasible plan$/);
  assert.equal(await cost(page), best);
});

test("works, and says so, where the browser does not let it save", async (t) => {
  const { page, see, press, solve } = await visit(t);
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await page.reload();
  await press("Bakery");
  await solve(0.1);
  await see(".notices", "A reload would lose your changes");
});

test("keeps the work when another day is opened, and in a new tab", async (t) => {
  const { page, see, press, find } = await solved(t);
  await find("mill");
  await page.keyboard.press("Shift+ArrowRight");
  await see("#last-step", "04:05");
  await press("Bakery");
  await see("#status", "Ready");
  await press("Undo");
  await see("#last-step", "04:05");
  await painted(page);
  await page.evaluate(() => sessionStorage.clear());
  await page.goto(new URL(page.url()).origin);
  await see("#last-step", "04:05");
});
