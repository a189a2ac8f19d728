// What keeps the picture calm as plans change.
import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "esbuild";

const contents = ["clock", "colours", "timetable/layout"].map((name) => `export * from "./src/${name}";`).join("");
const { outputFiles } = await build({ stdin: { contents, resolveDir: "." }, bundle: true, format: "esm", write: false });
const { Clock, colourTrucks, steadyHours } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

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

test("a truck keeps its colour while it keeps most of its stops", () => {
  const trucks = (...names) => names.map((stops) => ({ stops: [...stops].map((destination) => ({ destination })) }));
  const [before, after] = [trucks("abc", "defg"), trucks("g", "cde", "abf")];
  const old = colourTrucks(before, new Map());
  const now = colourTrucks(after, old);
  assert.deepEqual([now.get(after[2]), now.get(after[1])], before.map((truck) => old.get(truck)));
  assert.equal(new Set(now.values()).size, 3);
});
