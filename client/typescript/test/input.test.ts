import assert from "node:assert/strict";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { DockrouteError, type InstanceJson, type SolveOptions, Status } from "../src/index.js";
import { example, scratch, serve } from "./server.js";

const bakery = JSON.parse(await readFile(example("bakery.json"), "utf8")) as InstanceJson;

async function badFields(call: Promise<unknown>): Promise<string[]> {
  const error = await call.catch((thrown: unknown) => thrown);
  assert.ok(error instanceof DockrouteError);
  assert.equal(error.code, "INVALID_ARGUMENT");
  for (const { field, description } of error.fieldViolations) {
    assert.ok(description && error.message.includes(`${field}: ${description}`));
  }
  return error.fieldViolations.map(({ field }) => field);
}

test("every form of a day gives the same plan", async (t) => {
  const { client } = await serve(t);
  const folder = await scratch(t);
  await cp(example("regional"), folder, { recursive: true });
  await writeFile(join(folder, "~doors.csv"), "an editor's lock");
  const path = example("regional.json");
  const json = JSON.parse(await readFile(path, "utf8")) as InstanceJson;
  const options = { iterations: 5000, chains: 1 };
  const { plan } = await client.solve(json, options);
  assert.ok(plan);
  const { instance } = await client.parseInstance(path);
  for (const day of [instance, pathToFileURL(path), example("regional.xlsx"), folder]) {
    assert.deepEqual((await client.solve(day, options)).plan, plan);
  }
});

test("bad input names its fields", async (t) => {
  const { client } = await serve(t);
  const shipments = [{ origin: "S9", destination: "nowhere", quantity: 1 }];
  assert.deepEqual(await badFields(client.solve({ ...bakery, shipments })), ["shipments[0].origin", "shipments[0].destination"]);
  const misspelt = { ...bakery, dock: { doors: [{ id: "A", capcity: 1 }] }, flet: [] };
  assert.deepEqual(await badFields(client.validate(misspelt)), ["dock.doors[0].capcity", "flet"]);
  for (const name of ["sed", "timeLimit"]) {
    assert.deepEqual(await badFields(client.solve(bakery, { [name]: 5 })), [name]);
  }
  assert.deepEqual(await badFields(client.solve(bakery, { timeLimitMs: NaN })), ["timeLimitMs"]);
  const empty = await scratch(t);
  for (const path of [empty, join(empty, "absent.json")]) {
    assert.deepEqual(await badFields(client.solve(path)), [path]);
  }
});

test("options reach the engine", async (t) => {
  const { client } = await serve(t);
  const { plan } = await client.solve(bakery, { iterations: 20_000 });
  const options: SolveOptions = { start: plan, lockedDoors: plan?.routes.map(({ door }) => door), iterations: 1 };
  assert.deepEqual((await client.solve(bakery, options)).plan?.routes, plan?.routes);
  const fields = await badFields(client.solve(bakery, { engine: "paper", paper: { alpha: 2 } }));
  assert.ok(fields.includes("options.paper.alpha"), fields.join());
});

test("validate, evaluate, compare and export", async (t) => {
  const { client } = await serve(t);
  assert.deepEqual((await client.validate(bakery)).violations, []);
  assert.ok((await client.validate({ ...bakery, fleet: [{ id: "bike", capacity: 0.1 }] })).violations.length > 0);
  const { exclusive, mixed, saving } = await client.compare(bakery, { iterations: 20_000 });
  assert.ok(exclusive?.plan && mixed?.plan);
  assert.equal(saving, exclusive.plan.totalCost - mixed.plan.totalCost);
  assert.equal((await client.evaluate(bakery, mixed.plan)).plan?.totalCost, mixed.plan.totalCost);
  assert.equal((await client.evaluate(bakery, { inbound: [{ door: "L1", origins: ["bread"] }] })).feasible, false);
  const file = await client.exportResult(bakery, mixed, "svg");
  assert.equal(file.name, "plan.svg");
  assert.match(new TextDecoder().decode(file.data), /<svg/);
  const pages = await client.exportResult(bakery, mixed, "html");
  assert.equal(pages.name, "plan.html");
  assert.match(new TextDecoder().decode(pages.data), /<h2>Route 1/);
});

test("a day of over 4 MiB goes both ways", async (t) => {
  const { client } = await serve(t);
  const ids = ["dock", ...(bakery.destinations ?? []).map(({ id = "" }) => id)];
  while (ids.length < 750) ids.push(`spare-${ids.length}`);
  assert.ok(8 * ids.length ** 2 > 4 << 20);
  const rows = ids.map((_, i) => ({ values: ids.map((_, j) => (j === 749 ? Infinity : Math.abs(i - j))) }));
  const { instance } = await client.parseInstance({ ...bakery, travel: { distanceMatrix: { ids, rows } } });
  const { id } = await client.createJob(instance, { iterations: 5000 });
  assert.equal((await client.watchJob(id)).result?.status, Status.FEASIBLE);
  assert.deepEqual(await client.getJobInstance(id), instance);
});

test("several paths make one day, whose warnings stay with results and jobs", async (t) => {
  const { client } = await serve(t);
  const [site, today] = [await scratch(t), await scratch(t)];
  await writeFile(join(site, "doors.csv"), "id,side,slot\nL,left,1\nR,right,1\n");
  await writeFile(join(site, "destinations.csv"), "id,x,y\ndock,0,0\na,3,4\nb,4,3\nidle,5,5\n");
  await writeFile(join(today, "shipments.csv"), "origin,destination,qty\nOat Mill,a,1\noat mill,b,1\n");
  const day = [join(today, "shipments.csv"), pathToFileURL(site)];
  const { warnings, notes, columns } = await client.validate(day);
  assert.match(warnings.join("\n"), /^.*look alike.*\n.*"idle" has no orders.*$/);
  assert.match(notes.join(), /handling costs/);
  assert.ok(columns.some(({ heading }) => heading === "qty"));
  assert.deepEqual((await client.solve(day, { iterations: 100 })).warnings, warnings);
  const parsed = await client.parseInstance(day);
  for (const job of [await client.createJob(day, { iterations: 100 }), await client.createJob(parsed.instance, { iterations: 100, warnings: parsed.warnings })]) {
    assert.deepEqual((await client.watchJob(job.id)).result?.warnings, warnings);
  }
  assert.deepEqual(await badFields(client.solve([site, "absent.csv"])), ["absent.csv"]);
});
