export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** The only way the page makes content. A string becomes a text node, so no id can be markup. */
export function element<K extends keyof HTMLElementTagNameMap>(tag: K, ...children: (Node | string)[]): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** Leaves equal text alone, so that a screen reader does not say it again. */
export function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export const colour = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const palette = [
  "#3b82c4", "#e8833a", "#3fa268", "#9569c9", "#dc5a86", "#22a5b5", "#c39a1c", "#5c6bd6", "#c2664f", "#7da832", "#c95fb8", "#1f8f7a",
];

export const hue = (index: number): string => palette[index % palette.length] ?? "";

const formats = {
  cost: new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  small: new Intl.NumberFormat("en", { maximumSignificantDigits: 4 }),
  short: new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 }),
};

export const money = (v: number): string => (v > 0 && v < 1 ? formats.small : formats.cost).format(v);
export const short = (v: number): string => (v > 0 && v < 0.001 ? v.toExponential(0) : formats.short.format(v));
export const counted = (n: number, thing: string): string => `${n.toLocaleString("en")} ${thing}${n === 1 ? "" : "s"}`;
export const listed = (names: string[], most: number, between = ", "): string => names.slice(0, most).join(between) + (names.length > most ? " and more" : "");

/** As much of the text as fits the width, or nothing if that is fewer than the least letters. */
export function fitted(pen: CanvasRenderingContext2D, text: string, width: number, least = 1): string {
  if (pen.measureText(text).width <= width) return text;
  // No letter is narrower than two pixels.
  for (const letters = [...text].slice(0, Math.max(0, width / 2)); letters.length >= least; letters.pop()) {
    const start = `${letters.join("").trimEnd()}…`;
    if (pen.measureText(start).width <= width) return start;
  }
  return "";
}

/** Returns a function that has draw called once before the next frame, however often it is asked. */
export function onceAFrame(draw: () => void): () => void {
  let asked = false;
  const ask = (): void => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", ask);
  return ask;
}

export type Painter = (pen: CanvasRenderingContext2D, width: number, height: number) => void;

/** Keeps a canvas painted, sharp at any size. It returns the function that asks for a new picture. */
export function keepPainted(canvas: HTMLCanvasElement, paint: Painter): () => void {
  const repaint = onceAFrame(() => {
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    paint(pen, width, height);
  });
  new ResizeObserver(repaint).observe(canvas);
  return repaint;
}
