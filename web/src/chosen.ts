// The files that make the day. A drop or a choice replaces them; "Add a file" keeps the others, such as the site's.
import { byId, element } from "./dom";
import { dropped } from "./files";

type Load = (files: Promise<File[]> | File[]) => unknown;

let chosen: File[] = [];
let load: Load | undefined;

function entry(file: File): HTMLElement {
  const remove = element("button", "×");
  remove.ariaLabel = `Remove ${file.name}`;
  remove.onclick = () => {
    load?.(showChosen(chosen.filter((other) => other !== file)));
    byId(chosen.length > 0 ? "add" : "files").focus();
  };
  return element("li", element("span", file.name), remove);
}

export function showChosen(files: File[]): File[] {
  byId("chosen-files").replaceChildren(...files.map(entry));
  byId("chosen").hidden = files.length === 0;
  return (chosen = files);
}

function onChoice(id: string, combine: (files: File[]) => File[]): void {
  const input = byId<HTMLInputElement>(id);
  input.onchange = () => {
    if (input.files?.length) load?.(showChosen(combine([...input.files])));
    input.value = ""; // so that the same file can be chosen again once it is mended
  };
}

/** Has onFiles called with all the files, whenever they change. */
export function offerFiles(onFiles: Load): void {
  load = onFiles;
  onChoice("files", (files) => files);
  onChoice("added", (files) => {
    const renewed = chosen.map((old) => files.find((file) => file.name === old.name) ?? old);
    return [...new Set([...renewed, ...files])];
  });
  byId("add").onclick = () => byId("added").click();
  document.ondragover = document.ondragleave = document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer?.files.length) onFiles(dropped(event.dataTransfer).then(showChosen));
  };
}
