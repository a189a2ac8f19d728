// Plans a day from end to end: reads it, checks it, solves it and writes the files for the floor.
// Ctrl-C stops the search and keeps the best plan.
//
//   npx tsx pipeline.ts DAY [FOLDER]
//
// DAY is a JSON file, an .xlsx workbook or a folder of CSV files. DOCKROUTE_SERVER and
// DOCKROUTE_TOKEN say which server to call. The package.json beside it needs "type": "module".
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";

import { Client, DockrouteError, Status, StopReason } from "dockroute";

/** Gives the exit code. */
async function planDay(client: Client, path: string, folder: string): Promise<number> {
  const { instance, warnings } = await client.parseInstance(path);
  const check = await client.validate(instance);
  for (const warning of [...warnings, ...check.warnings]) console.error(`warning: ${warning}`);
  if (check.violations.length > 0) {
    for (const proof of check.violations) console.error(`impossible: ${proof.message}`);
    return 1;
  }

  const interrupt = new AbortController();
  process.once("SIGINT", () => {
    interrupt.abort();
  });
  const result = await client.solve(instance, {
    timeLimitMs: 3000,
    progressIntervalMs: 500,
    signal: interrupt.signal,
    onProgress({ plan, fractionDone }) {
      if (plan) console.error(`${Math.round(100 * fractionDone)}%: ${plan.totalCost.toFixed(2)}`);
    },
  });
  if (!result.plan || ![Status.FEASIBLE, Status.OPTIMAL].includes(result.status)) {
    console.error(`no usable plan: ${Status[result.status]}`);
    for (const violation of result.violations) console.error(violation.message);
    return 1;
  }

  console.log(`cost ${result.plan.totalCost.toFixed(2)} (${StopReason[result.stopReason]})`);
  for (const { door, stops } of result.plan.routes) {
    console.log(`${door}: ${stops.map((stop) => stop.destination).join(", ")}`);
  }
  await mkdir(folder, { recursive: true });
  for (const format of ["xlsx", "svg"] as const) {
    const file = await client.exportResult(instance, result, format);
    await writeFile(join(folder, file.name), file.data);
    console.log(`wrote ${join(folder, file.name)}`);
  }
  return 0;
}

const [path, folder = "out"] = process.argv.slice(2);
if (path === undefined) {
  console.error("usage: pipeline.ts DAY [FOLDER]");
  process.exit(2);
}
try {
  const client = new Client(process.env.DOCKROUTE_SERVER, { token: process.env.DOCKROUTE_TOKEN });
  process.exitCode = await planDay(client, path, folder);
} catch (error) {
  if (!(error instanceof DockrouteError)) throw error;
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = 1;
}
