// The plan as files, and on paper.
import { call } from "../api";
import type { Evaluation, Exported } from "../messages";
import { amend, work } from "./work";

/** The forms that go to the floor. */
const sheets = ["xlsx", "html"];

async function exported(format: string): Promise<File> {
  const step = work.value;
  const { day: instance, result: found, issued } = step;
  let result = found && { ...found, warnings: found.warnings.length > 0 ? found.warnings : step.warnings };
  if (result && issued) {
    const { changes, adjustments, startCost } = await call<Evaluation>("evaluate", { instance, plan: result.plan, start: issued });
    result = { ...result, changes, adjustments, startCost };
  } else if (result) {
    result = { ...result, changes: [], adjustments: [], startCost: undefined };
  }
  const { file } = await call<Exported>("export", { instance, result, format });
  if (sheets.includes(format)) amend(step, { handedOut: true });
  return new File([Uint8Array.from(atob(file.data), (c) => c.charCodeAt(0))], file.name);
}

export async function download(format: string): Promise<void> {
  const file = await exported(format);
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The frame's own policy lets the sheets have their styles, and no script. */
export async function print(): Promise<void> {
  const html = await (await exported("html")).text();
  document.getElementById("printed")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { id: "printed", src: "print.html", title: "The sheets", tabIndex: -1, ariaHidden: "true" });
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve, { once: true }));
  const view = frame.contentWindow;
  view?.document.write(html);
  view?.document.close();
  view?.print();
}
