// Reading a day from its files.
import { batch } from "@preact/signals";
import { call } from "../api";
import { example, parse } from "../files";
import type { Verdict } from "../messages";
import { pursue } from "./activity";
import { closeReplan } from "./replan";
import { comparison, leaveJob, reports } from "./search";
import { chosen } from "./view";
import { amend, commit, fresh, work } from "./work";

function read(files: Promise<File[]> | File[], listed: boolean): Promise<void> {
  batch(() => {
    leaveJob();
    closeReplan();
    reports.value = [];
    chosen.value = comparison.value = undefined;
    commit(fresh("Another day"));
  });
  return pursue({ status: "Reading" }, async (signal) => {
    const all = await files;
    signal.throwIfAborted();
    if (all.length === 0) return () => {};
    amend(work.value, fresh("Another day", listed ? all : []));
    const { instance, warnings, notes } = await parse(all, signal);
    const reading = { ...work.value.reading, warnings, notes };
    amend(work.value, { warnings });
    const verdict = await call<Verdict>("validate", { instance }, signal);
    return () => amend(work.value, { day: instance, warnings: [...warnings, ...verdict.warnings], warningDetails: verdict.warningDetails, reading: { ...reading, proofs: verdict.violations } });
  });
}

export const loadFiles = (files: Promise<File[]> | File[]): Promise<void> => read(files, true);

export const loadExample = (name: string): Promise<void> => read(example(name), false);

/** Keeps the other files, such as the site's, and renews one of the same name. */
export function addFiles(files: File[]): Promise<void> {
  const renewed = work.value.reading.files.map((old) => files.find((file) => file.name === old.name) ?? old);
  return loadFiles([...new Set([...renewed, ...files])]);
}
