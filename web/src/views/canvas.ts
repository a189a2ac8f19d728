// What the painted views share.
import { effect, signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const dark = signal(darkScheme.matches);
darkScheme.onchange = () => (dark.value = darkScheme.matches);

const inkNames = ["ink", "faint", "rule", "well", "card", "inbound", "wait", "bad", "accent", "lit"] as const;
export type Inks = Record<(typeof inkNames)[number], string>;
const knownInks = new Map<boolean, Inks>();

/** The style sheet's colours. An effect that reads them runs again when the scheme changes. */
export function inks(): Inks {
  const known = knownInks.get(dark.value);
  if (known) return known;
  const style = getComputedStyle(document.documentElement);
  const read = Object.fromEntries(inkNames.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Inks;
  knownInks.set(dark.value, read);
  return read;
}

export type Pen = CanvasRenderingContext2D;

/** As much of the text as fits the width, or nothing if that is fewer than the least letters. */
export function fitted(pen: Pen, text: string, width: number, least = 1): string {
  if (pen.measureText(text).width <= width) return text;
  // No letter is narrower than two pixels.
  for (const letters = [...text].slice(0, Math.max(0, width / 2)); letters.length >= least; letters.pop()) {
    const start = `${letters.join("").trimEnd()}…`;
    if (pen.measureText(start).width <= width) return start;
  }
  return "";
}

/** A small padlock, by its middle. */
export function drawLock(pen: Pen, x: number, y: number, colour: string): void {
  pen.fillStyle = pen.strokeStyle = colour;
  pen.lineWidth = 1.4;
  pen.fillRect(x - 4, y - 1.5, 8, 6.5);
  pen.beginPath();
  pen.arc(x, y - 2.5, 2.4, 0.8 * Math.PI, 0.2 * Math.PI);
  pen.stroke();
}

/** Calls draw, and again when a signal that it read or the element's size changes, at most once a frame. It returns what ends that. */
export function keepDrawn(element: Element, draw: () => void): () => void {
  let frame = 0;
  let forget = (): void => {};
  const ask = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      forget();
      let drawn = false;
      forget = effect(() => {
        if (drawn) return ask();
        drawn = true;
        draw();
      });
    });
  };
  const sizes = new ResizeObserver(ask);
  sizes.observe(element);
  return () => {
    sizes.disconnect();
    cancelAnimationFrame(frame);
    forget();
  };
}

/** Keeps a canvas painted, sharp at any size. */
export function usePainted(paint: (pen: Pen, width: number, height: number) => void): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const [canvas, pen] = [ref.current, ref.current?.getContext("2d")];
    if (!canvas || !pen) return;
    return keepDrawn(canvas, () => {
      const { clientWidth: width, clientHeight: height } = canvas;
      canvas.width = width * devicePixelRatio;
      canvas.height = height * devicePixelRatio;
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
      pen.textAlign = "center";
      pen.textBaseline = "middle";
      pen.lineJoin = "round";
      paint(pen, width, height);
    });
  }, []);
  return ref;
}
