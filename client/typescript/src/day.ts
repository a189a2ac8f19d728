import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

import { create } from "@bufbuild/protobuf";

import type { Connection, Limits } from "./connection.js";
import { badInput, messageOf } from "./error.js";
import { type Instance, type InstanceJson, InstanceSchema, TravelSchema } from "./gen/dockroute/v1/instance_pb.js";
import type { ColumnReading } from "./gen/dockroute/v1/solver_service_pb.js";
import { toMessage } from "./json.js";

type Path = string | URL;

/** A message, protobuf JSON, the path of a file or of a folder of CSV files, or several paths that make one day. */
export type Day = Instance | InstanceJson | Path | readonly Path[];

export interface ParsedDay {
  instance: Instance;
  /** What may mean that the day is not the one that was meant. */
  warnings: string[];
  /** Harmless remarks on the files. Always given by `parseInstance`. */
  notes?: string[];
  /** How each column of the tables was understood. Always given by `parseInstance`. */
  columns?: ColumnReading[];
}

const isPath = (day: Day): day is Path => typeof day === "string" || day instanceof URL;
const isList = (day: Day): day is readonly Path[] => Array.isArray(day);

export async function parseDay(connection: Connection, day: Day, limits: Limits, roads = false): Promise<Required<ParsedDay>> {
  const parsed = await readDay(connection, day, limits);
  // The caller's message stays as it is.
  const travel = { ...(parsed.instance.travel ?? create(TravelSchema)), roads };
  return roads ? { ...parsed, instance: { ...parsed.instance, travel } } : parsed;
}

async function readDay(connection: Connection, day: Day, limits: Limits): Promise<Required<ParsedDay>> {
  if (!isPath(day) && !isList(day)) {
    return { instance: toMessage(InstanceSchema, day, "instance"), warnings: [], notes: [], columns: [] };
  }
  const read = (path: Path) =>
    readFiles(path).catch((cause: unknown) => {
      throw badInput([{ field: String(path), description: messageOf(cause) }], cause);
    });
  const files = (await Promise.all((isList(day) ? day : [day]).map(read))).flat();
  const { instance, warnings, notes, columns } = await connection.call(limits, (rpc) => connection.solver.parseInstance({ files }, rpc));
  return { instance: toMessage(InstanceSchema, instance, "instance"), warnings, notes, columns };
}

async function readFiles(location: Path) {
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
