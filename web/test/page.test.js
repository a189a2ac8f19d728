import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { binary, cost, picture, visit } from "./visit.js";

const table = (name, text) => ({ name: `${name}.csv`, mimeType: "text/csv", buffer: Buffer.from(text) });

test("solves an example by keyboard, and lights a door's route", async (t) => {
  const { page, see, shoot } = await visit(t);
  await shoot("empty");
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await see("#status", "Ready");
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "2", "Enter"]) await page.keyboard.press(key);
  await see("#status", "Feasible plan");
  assert.equal(await cost(page), 453.85);
  assert.equal(await page.locator("#charts canvas").count(), 3);
  await see("#moves-chart", "ruin-strings");
  assert.ok((await page.isHidden("#timetable")) && (await page.isHidden("#waiting")));
  await shoot("small");

  const unlit = await picture(page, "map");
  await page.focus("#floor");
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await see("#details p", /^L2 (ships|receives)/);
  await see("tr.chosen", "Door L2");
  assert.notEqual(await picture(page, "map"), unlit);
  await page.hover("#floor", { position: { x: 5, y: 140 } });
  await see("#tip p", /^R1 (ships|receives)/);
});

test("rejoins a large run after a reload, stops it, and downloads its plan", async (t) => {
  const { page, see, press, shoot } = await visit(t);
  await press("Terminal");
  await see("#subtitle", "1,000 stores");
  await page.fill("#seconds", "60");
  await press("Solve");
  await see("#cost", /\d/);
  const early = await cost(page);
  await page.reload();
  await see("#status", "Annealing");
  await see("#time", /^([3-9]|\d\d)\./);
  await shoot("large");
  await press("Stop and keep the best plan");
  await see("#status", "Feasible plan, stopped early");
  assert.ok((await cost(page)) < early);

  for (const [format, start] of [["xlsx", "PK"], ["svg", "<svg"], ["csv", "item"], ["json", "{"], ["text", "terminal"], ["sol", "Route"]]) {
    await page.selectOption("#format", format);
    const [file] = await Promise.all([page.waitForEvent("download"), press("Download")]);
    assert.ok((await readFile(await file.path(), "latin1")).startsWith(start), format);
  }
  await page.selectOption("#format", "geojson");
  await press("Download");
  await see("#problems", "needs lat and lng");
});

test("opens a pipeline's job, and compares its modes", async (t) => {
  const { page, grpc, see, press, shoot } = await visit(t);
  execFileSync(binary, ["job", "submit", "../examples/regional.xlsx", "--server", grpc, "--time-limit", process.env.SCREENSHOTS ? "10s" : "1s"]);
  await page.getByRole("link", { name: "Regional grocery day" }).click();
  await see("#status", "Feasible plan");
  await see("#jobs", "completed");
  await shoot("regional");
  await page.fill("#seconds", "2");
  await press("Compare modes");
  await see("#comparison", "lexible doors");
  const mixed = await cost(page);
  await shoot("compare");
  await page.getByRole("button", { name: "Exclusive:" }).click();
  assert.ok((await cost(page)) >= mixed);
});

test("names the cell of an error, and shows ids as text", async (t) => {
  const { page, see, press, shoot } = await visit(t);
  const id = "<img src=x onerror=alert(1)>";
  const files = (quantity) => [
    table("doors", `id,side,slot\n${id},left,1\nR,right,1\n`),
    table("destinations", "id,x,y\ndock,0,0\nshop,3,4\n"),
    table("shipments", `origin,destination,qty\nmill,shop,${quantity}\n`),
    table("settings", `name,${id}\n`),
  ];
  await page.setInputFiles("#files", files(id));
  await see("#problems", `shipments.csv, row 2, column C (qty) "${id}" is not a number`);
  await shoot("errors");
  const dataTransfer = await page.evaluateHandle((files) => {
    const data = new DataTransfer();
    for (const [name, text] of files) data.items.add(new File([text], name));
    return data;
  }, files(10).map((f) => [f.name, f.buffer.toString()]));
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await see("#title", id);
  await page.selectOption("#engine", "ENGINE_EXACT");
  await press("Solve");
  await see("#status", "Proved optimal");
  await page.focus("#floor");
  await page.keyboard.press("ArrowRight");
  await see("#details", id);
  await see("#jobs", id);
  assert.equal(await page.locator("img").count(), 0);
});

test("asks for a token, and fits a narrow screen", async (t) => {
  const { page, see, press, shoot } = await visit(t, { env: { DOCKROUTE_TOKEN: "secret" }, viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const [token, note] of [["guess", "only in this tab"], ["secret", "not accepted"]]) {
    await see("#token-note", note);
    await page.fill("#token", token);
    await page.keyboard.press("Enter");
  }
  await press("Regional");
  await see("#status", "Ready");
  await page.fill("#seconds", "1");
  await press("Solve");
  await see("#status", "Feasible plan");
  await shoot("narrow");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("takes a day's files one by one, and keeps its warnings in view", async (t) => {
  const { page, see, press, shoot } = await visit(t);
  const stores = "id,name,lat,lng\ns1,Corner Shop,52.1,0.1\ns2,Kiosk,52.05,0.2\ns3,Old Dairy,52,0.15\n";
  await page.setInputFiles("#files", [table("orders", "Supplier,Store,Pallets\nOat Mill,s1,4\noat mill,s2,3\n"), table("stores", stores)]);
  await see("#problems", "doors");
  await page.setInputFiles("#added", [table("doors", "id,side,slot\nL,left,1\nR,right,1\n"), table("settings", "dock lat,52\ndock lng,0\n"), table("fleet", "id,capacity\nvan,1\n")]);
  await see("#problems", 'destination "s1" (Corner Shop) needs a truck that holds 4');
  await press("Remove fleet.csv");
  await see("#status", "Ready");
  const warned = async () => {
    for (const text of ["look alike", '"s3" (Old Dairy) has no orders']) await see("#warnings", text);
    assert.equal(await page.locator("#warnings li").count(), 2);
    assert.ok((await page.locator("#warnings").boundingBox()).y < 200);
  };
  await warned();
  await press('"s3"');
  await see("#details h3", "Old Dairy");
  await page.fill("#seconds", "60");
  await press("Solve");
  await see("#cost", /\d/);
  await warned();
  await press("Stop and keep the best plan");
  await see("#status", "Feasible plan");
  await shoot("warnings");

  await page.reload();
  await see("#status", "Feasible plan");
  await warned();
  await page.fill("#seconds", "0.1");
  await press("Compare modes");
  await see("#comparison", "lexible doors");
  const [file] = await Promise.all([page.waitForEvent("download"), page.selectOption("#format", "text").then(() => press("Download"))]);
  assert.match(await readFile(await file.path(), "utf8"), /look alike/);
  await press("Bakery");
  await see("#status", "Ready");
  assert.ok(await page.isHidden("#warnings"));
});

test("shows names, addresses and the date, as text", async (t) => {
  const { page, see, press, shoot } = await visit(t);
  const day = { ...JSON.parse(await readFile("../examples/bakery.json", "utf8")), date: "2031-03-14" };
  day.origins.forEach((origin, i) => Object.assign(origin, { name: `Mill ${i}`, address: `${i} Weir Road` }));
  day.destinations.forEach((shop, i) => Object.assign(shop, { name: `<b>Kiosk</b> ${i}`, address: `${i} Top Lane` }));
  await page.setInputFiles("#files", { name: "day.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(day)) });
  await see("#subtitle", "2031-03-14");
  await page.fill("#seconds", "0.2");
  await press("Solve");
  await see("#table tr.store:has(.grip)", /<b>Kiosk<\/b> (\d+) .*\1 Top Lane/);
  await see("#map .name span", "<b>Kiosk</b>");
  await page.locator("#table tr.store").first().click();
  await see("#details", /<b>Kiosk<\/b> (\d+) \[.+\].*\1 Top Lane/);
  await press("Suppliers");
  await page.locator("#table tr", { hasText: "Mill 0 0 Weir Road" }).click();
  await see("#details", /Mill 0 \[.+\].*0 Weir Road/);
  await shoot("names");
});

test("names the limit that binds", async (t) => {
  const { page, see, press, shoot } = await visit(t);
  await page.setInputFiles("#files", [
    table("doors", "id,side,slot\nL,left,1\nR,right,1\n"),
    table("destinations", "id,x,y,latest\ndock,0,0,\neast,10,0,11\nwest,-10,0,11\n"),
    table("shipments", "origin,destination,qty\nmill,east,1\nmill,west,1\n"),
  ]);
  await see("#status", "Ready");
  await page.fill("#seconds", "0.1");
  await press("Solve");
  await see("#problems", "at one truck a door");
  await shoot("advice");
});
