import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import type { Connection, Limits } from "./connection.js";
import { badInput, messageOf } from "./error.js";
import { type Instance, type InstanceJson, InstanceSchema } from "./gen/dockroute/v1/instance_pb.js";
import { toMessage } from "./json.js";

/** A message, protobuf JSON, or the path of a file or of a folder of CSV files. */
export type Day = Instance | InstanceJson | string | URL;

export interface ParsedDay {
  instance: Instance;
  /** What was odd about the files, or was left out. */
  warnings: string[];
}

export async function parseDay(connection: Connection, day: Day, limits: Limits): Promise<ParsedDay> {
  if (typeof day !== "string" && !(day instanceof URL)) {
    return { instance: toMessage(InstanceSchema, day, "instance"), warnings: [] };
  }
  const files = await readFiles(day).catch((cause: unknown) => {
    throw badInput([{ field: String(day), description: messageOf(cause) }], cause);
  });
  const { instance, warnings } = await connection.call(limits, (rpc) => connection.solver.parseInstance({ files }, rpc));
  return { instance: toMessage(InstanceSchema, instance, "instance"), warnings };
}

async function readFiles(location: string | URL) {
  const path = location instanceof URL ? fileURLToPath(location) : location;
  const paths = (await stat(path)).isDirectory() ? await tablesIn(path) : [path];
  return Promise.all(paths.map(async (file) => ({ name: basename(file), data: await readFile(file) })));
}

/** Hidden files and editors' lock files are no tables. */
async function tablesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const tables = entries.filter((entry) => !entry.isDirectory() && /^[^.~].*\.(csv|tsv|txt)$/i.test(entry.name));
  if (tables.length === 0) throw new Error("is a folder with no .csv file in it");
  return tables.map(({ name }) => join(folder, name)).sort();
}
