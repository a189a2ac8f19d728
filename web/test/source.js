import { build } from "esbuild";

/** Imports modules of src that need no browser. */
export async function source(...names) {
  const contents = names.map((name) => `export * from "./src/${name}";`).join("");
  const { outputFiles } = await build({ stdin: { contents, resolveDir: "." }, bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
