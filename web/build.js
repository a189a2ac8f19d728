// Builds the bundle that the server embeds.
import { copyFile, readFile, rm } from "node:fs/promises";
import { build } from "esbuild";

const outdir = "../server/internal/page/dist";
const licence = await readFile("node_modules/uplot/LICENSE", "utf8");
await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: { page: "src/main.ts", style: "src/style.css" },
  outdir,
  bundle: true,
  minify: true,
  target: "es2022",
  footer: { js: `/*! This bundle includes uPlot.\n${licence}*/` },
});
await copyFile("src/index.html", `${outdir}/index.html`);
