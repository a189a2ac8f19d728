// A planner's morning, from the export to the printer.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { cost, middle, print, visit, watchPrinter } from "./visit.js";

test("uploads an export, solves, moves a stop, makes a truck late, re-plans and prints", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, solve, find, drag, shoot } = visitor;
  await watchPrinter(page);
  await page.setInputFiles("#files", ["../examples/export/orders.csv", "../examples/export/site.xlsx"]);
  await see("#subtitle", "12 stores");
  await shoot("journey-read");
  await solve(0.5);
  const solved = await cost(page);
  await shoot("journey-solved");

  await find("elder");
  await see("#details", /^×Elderby \[0105\]Stop \d of route \d.*53 Market St/);
  const [, own] = /of route (\d)/.exec(await page.textContent("#details"));
  const other = own === "1" ? "2" : "1";
  await drag(await middle(page.locator("tr.chosen")), await middle(page.locator(`tr[data-key="route ${other}"]`)));
  await see("#last-step", `Elderby to route ${other}`);
  await see("#problems", /carries [\d.]+, over/);
  await see("tr.broken", `Route ${other}`);
  const moved = await cost(page);
  assert.notEqual(moved, solved);
  await page.locator("#problems li", { hasText: "carries" }).first().getByLabel("Show").click();
  await see("#details h3", `Route ${other}`);
  await shoot("journey-broken");

  await page.reload();
  await see("#status", /Breaks \d rules?, edited/);
  await see("#details h3", `Route ${other}`);
  await see("#chosen", "orders.csv");
  assert.equal(await cost(page), moved);
  await press("Undo");
  await see("#status", /^Feasible plan$/);
  assert.equal(await cost(page), solved);
  const first = await print(visitor);
  assert.match(first.text, /Elderby/);
  assert.doesNotMatch(first.text, /CHANGED/);
  assert.equal(first.margin, "0px");

  await press("Re-plan");
  await page.getByLabel("Late supplier").selectOption({ label: "Orchard Fruit" });
  await page.getByLabel("Arrives").fill("7:45");
  await press("Mark late");
  await page.getByLabel("Time now").fill("05:00");
  await see("#marked", "Orchard Fruit arrives at 07:45");
  await shoot("journey-late");
  await press("See what changes");
  await see("#proposal", /leaves at 07:45/);
  await shoot("journey-proposal");
  await press("Keep the old plan");
  await see("#marked", "07:45");
  assert.equal(await cost(page), solved);
  await press("See what changes");
  await see("#status", "not yet accepted");
  await page.reload();
  await press("Accept");
  await see("#status", /^Feasible plan$/);
  await find("orchard");
  await see("#details", "Arrives at 07:45");

  assert.match((await print(visitor)).text, /CHANGED[^]*07:45/);
  const [file] = await Promise.all([page.waitForEvent("download"), press("Download")]);
  assert.equal(file.suggestedFilename(), "plan.xlsx");
  assert.ok((await readFile(await file.path(), "latin1")).startsWith("PK"));
});

test("re-plans a timed morning for a closed door and a cancelled order, on a phone", async (t) => {
  const { page, see, press, solve, find, shoot } = await visit(t, { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true });
  await press("A morning, with its timetable");
  await solve(1);
  await shoot("phone");
  await press("Doors");
  await page.locator("tr", { hasText: "Door N1" }).tap();
  await press("Mark closed", "#details");
  await find("Birkin");
  await page.getByRole("checkbox", { name: "from Orchard Fruit" }).check();
  await see("#marked", /Cancelled: .* for Birkin.*Door N1 is closed/);
  await shoot("phone-marked");
  await press("Close", "#details");
  await page.getByLabel("Time now").fill("05:15");
  await press("See what changes");
  await see("#proposal", "Birkin");
  await shoot("phone-proposal");
  await press("Accept");
  await see("#subtitle", "47 stores");
  await find("door n1");
  await see("#details", /N1 (receives|is closed)/);
  assert.doesNotMatch(await page.textContent("#details"), /ships/);

  await find("Kelderby Market");
  await press("Later");
  await press("Earlier");
  await see("#last-step", "Kelderby Market to stop");
  assert.doesNotMatch(await page.textContent("#problems"), /closed/, "the door's work had ended before it closed");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
