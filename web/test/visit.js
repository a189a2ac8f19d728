// Drives the page of a real server in headless Chromium. SCREENSHOTS names a folder for pictures of it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

export const binary = process.env.DOCKROUTE_BINARY ?? resolve("../bin/dockroute");
let browser;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium chromium-browser google-chrome | head -1"]).toString().trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(() => browser.close());

/** Opens the page of a new server, and fails the test if the page errs or loads anything from elsewhere. */
export async function visit(t, { env, ...options } = {}) {
  const data = await mkdtemp(join(tmpdir(), "dockroute-"));
  const server = spawn(binary, ["serve", "--listen=127.0.0.1:0", "--http=127.0.0.1:0", `--data=${data}`, "--cores=1"], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const addresses = [];
  for await (const line of createInterface(server.stdout)) if (addresses.push(line.split(" ").at(-1)) === 2) break;
  const page = await browser.newPage({ viewport: { width: 1440, height: 1010 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => request.url().replace("blob:", "").startsWith(addresses[1]) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    server.kill();
    await once(server, "exit");
    await rm(data, { recursive: true });
    assert.deepEqual(faults, []);
  });
  await page.goto(addresses[1]);
  return {
    page,
    grpc: addresses[0],
    see: (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor(),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    shoot: (name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true }),
  };
}

export const picture = (page, id) => page.evaluate((id) => document.getElementById(id).toDataURL(), id);
export const cost = async (page, id = "cost") => Number((await page.textContent(`#${id}`)).replaceAll(",", ""));
