import { call } from "./api";
import type { Parsed } from "./messages";

function base64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(file.size > 0 ? (reader.result as string).replace(/^[^,]*,/, "") : "");
    reader.onerror = () => reject(new Error("The file cannot be read."));
    reader.readAsDataURL(file);
  });
}

/** Has the server read a day from its files. */
export async function parse(files: File[], signal: AbortSignal): Promise<Parsed> {
  if (files.reduce((sum, f) => sum + f.size, 0) > 190 * 2 ** 20) throw new Error("The page takes up to 190 MiB. Use the command line for more.");
  return call("parse", { files: await Promise.all(files.map(async (f) => ({ name: f.name, data: await base64(f) }))) }, signal);
}

export async function example(name: string): Promise<File[]> {
  return [new File([await (await fetch(`examples/${name}.json`)).blob()], `${name}.json`)];
}

async function tablesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => folder.createReader().readEntries(resolve, reject));
  const tables = entries.filter((e): e is FileSystemFileEntry => e.isFile && /^[^.~].*\.(csv|tsv|txt)$/i.test(e.name));
  return Promise.all(tables.map((e) => new Promise<File>((resolve, reject) => e.file(resolve, reject))));
}

/** The files that were dropped, and the tables of any folder among them. */
export async function dropped(data: DataTransfer): Promise<File[]> {
  const each = [...data.items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? tablesIn(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(each)).flat();
}
