// What a planner had in hand when the server was upgraded is still there.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { openWork, saveWork } from "./released.js";
import { cost, print, visit, watchPrinter } from "./visit.js";

if (process.env.SAVE_AS) test("saves a morning's work", async (t) => {
  const visitor = await visit(t);
  const { page, see, press, solve, find } = visitor;
  await watchPrinter(page);
  await page.setInputFiles("#files", "../release/testdata/1a39cce/days/timed.json");
  await solve(0.4);
  await print(visitor);
  await find("0103");
  await press("Earlier");
  await see("#last-step", "0103 to stop 1");
  await find("door l2");
  await press("Lock door");
  await press("Re-plan");
  await page.getByLabel("Late supplier").selectOption({ label: "farm" });
  await page.getByLabel("Arrives").fill("7:00");
  await press("Mark late");
  await find("door l1");
  await press("Mark closed", "#details");
  await find("0104");
  await page.getByRole("checkbox", { name: "from farm" }).check();
  await page.getByLabel("Time now").fill("05:12");
  await press("See what changes");
  await see("#status", "not yet accepted");
  await page.reload();
  await see("#status", "not yet accepted");
  await saveWork(page, process.env.SAVE_AS);
});

for (const release of readdirSync("test/released").map((name) => basename(name, ".json"))) {
  test(`opens the work that ${release} saved`, async (t) => {
    const visitor = await visit(t);
    const { page, see, press, find } = visitor;
    await watchPrinter(page);
    await openWork(page, release);
    await see("#status", "not yet accepted");
    await see("#chosen", "timed.json");
    await see("#proposal", /176.81 to 158.84[^]*0103 will be 13 min late[^]*0105 moves from route 3 to route 2/);
    assert.equal(await page.inputValue("#seconds"), "0.4");
    await press("Accept");
    await see("#status", /^Feasible plan$/);
    assert.equal(await cost(page), 158.84);
    assert.match((await print(visitor)).text, /CHANGED/);

    await openWork(page, release);
    await press("Keep the old plan");
    await see("#marked", /farm arrives at 07:00.*Cancelled: 2 from farm for 0104.*Door L1 is closed/);
    assert.equal(await page.getByLabel("Time now").inputValue(), "05:12");
    await see("#status", "Feasible plan, edited");
    await find("door l2");
    await see("#details", "Unlock door");
    await press("Undo");
    await see("#last-step", "0103 to stop 1");
    await press("Undo");
    await see("#status", /^Feasible plan$/);
    assert.equal(await cost(page), 176.81);
    await find("0103");
    await see("#details", "Stop 2 of route 2");
  });
}
