import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { binary, cost, painted, picture, visit } from "./visit.js";

const narrow = { width: 360, height: 740 };
const file = (text) => ({ name: "day.json", mimeType: "application/json", buffer: Buffer.from(text) });
const markup = "<img src=x onerror=alert(1)>";

/** Two suppliers arrive together at a single door, and the dairy's waiting is dearer. A minute is so many time units. */
const oneDoor = (timeUnit, minute) => file(JSON.stringify({
  timeUnit,
  dock: {
    location: { x: 0, y: 0 },
    iShape: { width: 3 },
    doors: [{ id: `D${markup}`, side: "SIDE_LEFT", slot: 1, capacity: 40 }],
    timetable: { unloading: { fixed: 20 * minute }, loading: { fixed: 30 * minute }, changeover: 5 * minute },
  },
  travel: { speed: 1 / minute },
  origins: [
    { id: markup, readyTime: 240 * minute, waitingCost: 0.5 / minute, dueTime: "Infinity" },
    { id: "dairy", readyTime: 240 * minute, waitingCost: 2 / minute, dueTime: 300 * minute },
  ],
  destinations: [{ id: `shop${markup}`, location: { x: 3, y: 4 } }, { id: "far", location: { x: 900, y: 0 }, dropCost: 7 }],
  shipments: [
    { origin: markup, destination: `shop${markup}`, quantity: 5 },
    { origin: "dairy", destination: `shop${markup}`, quantity: 10 },
    { origin: "dairy", destination: "far", quantity: 1 },
  ],
}));

async function solve({ page, see, press }, seconds) {
  await see("#status", "Ready");
  await page.fill("#seconds", String(seconds));
  await press("Solve");
}

test("leads with a timed day, whose trucks light their routes", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, shoot } = visitor;
  await page.locator("#examples button").first().click();
  await see("#subtitle", "6 doors · 12 suppliers · 48 stores · 5 crews");
  await shoot("timed-ready");
  await solve(visitor, 2);
  await see("#status", "Feasible plan");
  const parts = await Promise.all(["handling", "routing", "waiting"].map((id) => cost(page, id)));
  assert.ok(Math.abs(parts[0] + parts[1] + parts[2] - (await cost(page))) < 0.021);
  await shoot("timed");

  const unlit = await picture(page, "map");
  await page.locator("#timetable").press("ArrowRight");
  await see("#details", / at N1, 0\d:\d\d–0\d:\d\d/);
  await page.keyboard.press("ArrowDown");
  await see("#details", " at N2, ");
  assert.notEqual(await picture(page, "map"), unlit);
  await shoot("timed-truck");

  await press("Compare modes");
  await see("#comparison", /Flexible doors save \d.*→ both/);
  await page.getByRole("button", { name: "Exclusive:" }).click();
  await shoot("timed-exclusive");
  await page.setViewportSize(narrow);
  await page.keyboard.press("Escape");
  await page.locator("#timetable").press("ArrowRight");
  await see("#details", "Unloads");
  await shoot("timed-narrow");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), narrow.width);
});

test("gives each truck's times in any unit, and its names as text", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, shoot } = visitor;
  const clock = ["04:00–04:20", "05:00", "04:00 and waits 25 min", "04:50–05:20"];
  for (const [unit, minute, [unloading, due, wait, loading]] of [
    ["TIME_UNIT_MINUTES", 1, clock],
    ["TIME_UNIT_HOURS", 1 / 60, clock],
    ["TIME_UNIT_SECONDS", 60, clock],
    [undefined, 1, ["240–260", "300", "240 and waits 25", "290–320"]],
  ]) {
    await page.setInputFiles("#files", oneDoor(unit, minute));
    await solve(visitor, 0.1);
    await see("#status", "Feasible plan");
    assert.deepEqual([await cost(page, "waiting"), await cost(page, "drops"), await cost(page)], [12.5, 7, 29.5]);
    await page.locator("#timetable").press("ArrowRight");
    await see("#details", `dairyUnloads 11 at D${markup}, ${unloading}`);
    await see("#details", `does not waitDue by ${due}`);
    await page.keyboard.press("ArrowRight");
    await see("#details h3", markup);
    await see("#details", `Arrives at ${wait}, which costs 12.50Feeds 1 route`);
    await page.keyboard.press("ArrowRight");
    await see("#details", `Loads 15 at D${markup}, ${loading}`);
    await see("#details", `To shop${markup}`);
    await press(`Door D${markup}`, "#details");
    await see("#details", "receives 16 from 2 suppliers and ships 15 on 1 route to 1 stop, together 31 of 40; 15 come in and leave by it");
    assert.equal(await page.locator("img").count(), 0);
  }
  const { width, height } = await page.locator("#timetable").boundingBox();
  await page.hover("#timetable", { position: { x: 0.26 * width, y: height - 15 } });
  await see("#tip b", "dairy");
  await shoot("timed-one-door");
  await page.hover("#title");
  await page.locator("#tip").waitFor({ state: "detached" });
});

test("draws 100 doors as the search runs", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, shoot } = visitor;
  await page.setInputFiles("#files", file(execFileSync(binary, ["generate", "--timed", "--destinations=3500"], { maxBuffer: 2 ** 24 })));
  await see("#subtitle", "100 doors");
  // The best plan improves often at first and then rests, so the pictures are counted from the start.
  await page.evaluate(() => {
    const [canvas, pictures] = [document.getElementById("timetable"), (window.pictures = new Set())];
    new MutationObserver(() => pictures.size < 3 && canvas.ariaLabel.includes("from 04:00 to") && pictures.add(canvas.toDataURL())).observe(canvas, { attributes: true });
  });
  await solve(visitor, process.env.SCREENSHOTS ? 20 : 120);
  await page.waitForFunction(() => window.pictures.size >= 3);
  await see("#status", "Annealing");
  if (!process.env.SCREENSHOTS) await press("Stop and keep the best plan");
  await see("#status", "Feasible plan");
  await shoot("timed-large");
  await visitor.find("door r40");
  await press("Larger rows");
  await page.waitForFunction(() => document.querySelector(".timetable .frame").scrollTop > 0);
  await painted(page);
  await page.hover("#timetable", { position: { x: 5, y: 48 + 200 + 11 } });
  await see("#tip b", "Door R40");
  await shoot("timed-large-rows");
  await page.setViewportSize(narrow);
  await page.emulateMedia({ colorScheme: "dark" });
  await shoot("timed-large-narrow");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), narrow.width);
});
