// The work that a released page saved in the browser, as files in test/released. They are never written again.
// After a release: DOCKROUTE_BINARY=RELEASED_BINARY SAVE_AS=COMMIT node --test test/released.test.js
import { readFile, writeFile } from "node:fs/promises";

/** Runs in the page. What JSON cannot hold becomes {$: kind, value}. */
async function readDatabases() {
  const answer = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
  async function plain(v) {
    if (v === undefined || (typeof v === "number" && !Number.isFinite(v))) return { $: typeof v, value: String(v) };
    if (v === null || typeof v !== "object") return v;
    if (Array.isArray(v)) return Promise.all(v.map(plain));
    if (v instanceof File) return { $: "File", value: [await v.text(), v.name, v.type] };
    if (v.constructor !== Object) return { $: v.constructor.name, value: await plain([...v]) };
    return Object.fromEntries(await plain(Object.entries(v)));
  }
  const all = [];
  for (const { name, version } of await indexedDB.databases()) {
    const database = await answer(indexedDB.open(name));
    for (const store of database.objectStoreNames) {
      const records = database.transaction(store).objectStore(store);
      const [keys, values] = await Promise.all([answer(records.getAllKeys()), answer(records.getAll())]);
      all.push({ name, version, store, keys, values: await plain(values) });
    }
  }
  return { time: Date.now(), databases: all };
}

/** Runs in the page. */
async function writeDatabases(text) {
  const revive = (_, v) => {
    if (v?.$ === "File") return new File([v.value[0]], v.value[1], { type: v.value[2] });
    if (v?.$ === "undefined") return undefined;
    if (v?.$ === "number") return Number(v.value);
    return v?.$ ? new window[v.$](v.value) : v;
  };
  for (const { name, version, store, keys, values } of JSON.parse(text, revive).databases) {
    await new Promise((onsuccess) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess }));
    await new Promise((onsuccess, onerror) => {
      const request = Object.assign(indexedDB.open(name, version), { onsuccess, onerror });
      request.onupgradeneeded = () => {
        const records = request.result.createObjectStore(store);
        keys.forEach((key, i) => records.put(values[i], key));
      };
    });
  }
}

const file = (release) => `test/released/${release}.json`;

export const saveWork = async (page, release) => writeFile(file(release), JSON.stringify(await page.evaluate(readDatabases)), { flag: "wx" });

/** Opens the page in a browser that holds only a release's work, on the day that it was saved. */
export async function openWork(page, release) {
  const [address, text] = [page.url(), await readFile(file(release), "utf8")];
  await page.goto(new URL("healthz", address).href);
  await page.evaluate(() => sessionStorage.clear());
  await page.evaluate(writeDatabases, text);
  await page.clock.setFixedTime(JSON.parse(text).time);
  await page.goto(address);
}
