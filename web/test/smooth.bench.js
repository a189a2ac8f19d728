// npm run bench: the processor time that the page's thread takes for each action, on a timed day of 100 doors. STORES sets its size.
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { binary, dayFile, painted, visit } from "./visit.js";

test("a large day", async (t) => {
  const { page, see, press, find, shoot } = await visit(t);
  const day = JSON.parse(execFileSync(binary, ["generate", "--timed", "--doors=100", `--destinations=${process.env.STORES ?? 1000}`], { maxBuffer: 2 ** 26 }));
  const browser = await page.context().newCDPSession(page);
  await browser.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () => 1000 * (await browser.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  async function measure(name, times, act) {
    const before = await spent();
    for (let i = 0; i < times; i++) await act(i).then(() => painted(page));
    t.diagnostic(`${name}: ${(((await spent()) - before) / times).toFixed(0)} ms`);
  }

  await page.setInputFiles("#files", dayFile(day));
  await see("#subtitle", "100 doors");
  await page.fill("#seconds", "15");
  await press("Solve");
  await see("#cost", /\d/);
  await measure("a second of the search", 8, () => page.waitForTimeout(1000));
  await see("#status", "Feasible plan");
  await shoot("bench-solved");
  const { x, y } = await page.locator("#timetable").boundingBox();
  await measure("pointing", 20, (i) => page.mouse.move(x + 30, y + 60 + 15 * i));
  await measure("choosing a truck", 20, () => page.locator("#timetable").press("ArrowDown"));
  await measure("finding a store", 5, (i) => find(day.destinations[50 * i].id));
  await measure("moving a stop", 10, async () => {
    const before = await page.textContent("#details p");
    await page.keyboard.press("Shift+ArrowRight");
    await page.locator("#details p").first().filter({ hasNotText: before }).waitFor();
  });
  await shoot("bench-edited");
  await measure("undoing", 10, () => page.keyboard.press("Control+z"));
  await page.locator("#map").focus();
  await measure("zooming", 4, (i) => page.keyboard.press(i < 2 ? "-" : "+").then(() => page.waitForTimeout(400)));
});
