// What the page hears wherever the focus is: keys, and dropped files.
import { dropped } from "../files";
import { loadFiles } from "../state/day";
import { step } from "../state/edit";
import { proposal } from "../state/search";
import { busy, choose } from "../state/view";
import { dragged } from "./drag";
import { shiftChosen } from "./keys";

function hear(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (target.closest("input:not([type=checkbox], [type=file]), dialog") || dragged.value) return;
  const [key, command] = [event.key.toLowerCase(), event.ctrlKey || event.metaKey];
  if (command && (key === "z" || key === "y")) {
    if (!busy.value && !proposal.value) step(key === "z" && !event.shiftKey ? -1 : 1);
  } else if (key === "/" && !command) {
    document.getElementById("find")?.focus();
  } else if (key === "escape") {
    choose(undefined);
  } else if (target.closest("select") || !shiftChosen(event)) {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

export function listenToWindow(): void {
  addEventListener("keydown", hear, { capture: true });
  document.ondragover = document.ondragleave = document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.toggle("files-over", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer?.files.length) void loadFiles(dropped(event.dataTransfer));
  };
}
