// Builds the bundle that the server embeds.
import { copyFile, readFile, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { build } from "esbuild";

const outdir = "../server/internal/page/dist";
const bundled = ["@preact/signals/LICENSE", "@preact/signals-core/LICENSE", "idb-keyval/LICENCE", "leaflet/LICENSE", "preact/LICENSE", "uplot/LICENSE"];
const licences = await Promise.all(bundled.map(async (file) => `This bundle includes ${dirname(file)}.\n${await readFile(`node_modules/${file}`, "utf8")}`));
await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: { page: "src/main.tsx", style: "src/style.css" },
  outdir,
  bundle: true,
  minify: true,
  target: ["es2022", "chrome111", "firefox121", "safari16.4"],
  footer: { js: `/*! ${licences.join("\n").replaceAll("\r", "")}*/` },
  // Leaflet's pictures are for controls and markers that the page does not use.
  loader: { ".png": "empty" },
});
await copyFile("src/index.html", `${outdir}/index.html`);
