import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { middle, painted, visit } from "./visit.js";

async function tileServer(t) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "image/svg+xml");
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#dfd" stroke="#888"/></svg>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { asked, url: `http://127.0.0.1:${server.address().port}` };
}

test("draws a day on the globe over the operator's tiles, and no other day", async (t) => {
  const { asked, url } = await tileServer(t);
  const { page, see, press, solve, shoot } = await visit(t, { elsewhere: url, flags: [`--map-tiles=${url}/{z}/{x}/{y}.svg`, "--map-attribution=© <b>Our</b> survey"] });
  await press("Terminal");
  await see("#status", "Ready");
  await painted(page);
  assert.deepEqual(asked, []);
  await press("A morning, with its timetable");
  await solve(0.5);
  await page.locator(".leaflet-tile-loaded").first().waitFor();
  assert.match(asked[0], /^\/\d+\/\d+\/\d+\.svg$/);
  await see("#map", "© <b>Our</b> survey");
  await shoot("tiles");
});

test("pans and zooms without tiles, and goes to a store that is found", async (t) => {
  const { page, see, press, solve, find, drag } = await visit(t);
  await press("A morning, with its timetable");
  await solve(0.5);
  const dock = () => painted(page).then(() => middle(page.locator("#map .dock")));
  const [box, home] = [await page.locator("#map").boundingBox(), await dock()];
  await drag({ x: box.x + 70, y: box.y + 10 }, { x: box.x + 170, y: box.y + 10 });
  assert.ok((await dock()).x >= home.x + 99);
  const scale = await page.textContent(".leaflet-control-scale");
  await press("Zoom in");
  await page.locator(".leaflet-control-scale").filter({ hasNotText: scale }).waitFor();

  await find("birkin");
  await see("#map .name span", "Birkin");
  await painted(page);
  const { x, y } = await middle(page.locator("#map .name", { hasText: "Birkin" }));
  assert.ok(x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height);
  await page.keyboard.press("Escape");
  await page.mouse.click(x, y);
  await see("tr.chosen", "Birkin");
  await press("Show all");
  assert.deepEqual(await dock(), home);
  assert.equal(await page.locator("img").count(), 0);
});
