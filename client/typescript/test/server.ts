import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";

import { Client } from "../src/index.js";

// npm runs the tests in client/typescript.
export const binary = process.env.DOCKROUTE_BINARY ?? resolve("../../bin/dockroute");
export const example = (name: string) => resolve("../../examples", name);

/** A folder that lasts as long as the test. */
export async function scratch(t: TestContext): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "dockroute-"));
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}

/** Runs the real server until the test ends. */
export async function serve(t: TestContext, ...flags: string[]) {
  let child: ChildProcess | undefined;

  async function stop(signal: NodeJS.Signals): Promise<void> {
    if (child?.kill(signal)) await once(child, "exit");
  }

  async function start(listen: string): Promise<string> {
    const args = ["serve", "--listen", listen, "--http", "off", "--data", data, "--log-level", "error", ...flags];
    const started = spawn(binary, args, { stdio: ["ignore", "pipe", "inherit"] });
    child = started;
    for await (const line of createInterface(started.stdout)) {
      const address = /^listening on (\S+)/.exec(line)?.[1];
      if (address) return address;
    }
    assert.fail("the server ended before it listened");
  }

  t.after(() => stop("SIGKILL"));
  const data = await scratch(t);
  const address = await start("127.0.0.1:0");
  const client = new Client(address);
  t.after(() => {
    client.close();
  });
  return { address, client, stop, restart: () => start(address) };
}
