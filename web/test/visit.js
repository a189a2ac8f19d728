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

/** Opens the page of a new server, and fails the test if the page errs or loads anything from another host than elsewhere. */
export async function visit(t, { env, flags = [], elsewhere, ...options } = {}) {
  const data = await mkdtemp(join(tmpdir(), "dockroute-"));
  const server = spawn(binary, ["serve", "--listen=127.0.0.1:0", "--http=127.0.0.1:0", `--data=${data}`, "--cores=1", ...flags], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const addresses = [];
  for await (const line of createInterface(server.stdout)) if (addresses.push(line.split(" ").at(-1)) === 2) break;
  const page = await browser.newPage({ viewport: { width: 1440, height: 1010 }, ...options });
  const faults = [];
  page.on("dialog", (dialog) => (dialog.type() === "beforeunload" ? dialog.accept() : faults.push(dialog.message())));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => [addresses[1], elsewhere ?? addresses[1]].some((host) => request.url().replace("blob:", "").startsWith(host)) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    server.kill();
    await once(server, "exit");
    await rm(data, { recursive: true });
    assert.deepEqual(faults, []);
  });
  await page.goto(addresses[1]);
  await page.locator("#status").waitFor();
  const see = (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
  const press = (name, within = "body") => page.locator(within).getByRole("button", { name, exact: true }).click();
  return {
    page,
    grpc: addresses[0],
    see,
    press,
    async solve(seconds, verdict = "Feasible plan") {
      await see("#status", "Ready");
      await page.fill("#seconds", String(seconds));
      await press("Solve");
      await see("#status", verdict);
    },
    async find(name) {
      await page.fill("#find", name);
      await page.keyboard.press("Enter");
      await page.locator("#details:focus").waitFor();
    },
    /** Drags with the mouse between two points of the window. */
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 4 });
      await page.mouse.up();
    },
    async shoot(name) {
      if (!process.env.SCREENSHOTS) return;
      await painted(page);
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
    },
  };
}

export const dayFile = (day) => ({ name: "day.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(day)) });

/** Leaflet paints a frame after the page has asked it to. */
export const painted = (page) => page.evaluate(async () => {
  for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
});

export const picture = (page, id) => painted(page).then(() => page.locator(`canvas#${id}, #${id} canvas`).evaluate((canvas) => canvas.toDataURL()));

export async function middle(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export const cost = async (page, id = "cost") => Number((await page.textContent(`#${id}`)).replaceAll(",", ""));

/** Has the browser note what it is asked to print, and whether that has its styles. */
export const watchPrinter = (page) => page.addInitScript(() => {
  window.print = () => (window.top.onPaper = { text: document.body.innerText, margin: getComputedStyle(document.body).margin });
});

export async function print({ page, press }) {
  await page.evaluate(() => (window.onPaper = undefined));
  await press("Print");
  return (await page.waitForFunction(() => window.onPaper)).jsonValue();
}
