import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { type Progress, seconds } from "../messages";
import { hue, palette } from "../model/colours";
import { reports } from "../state/search";
import { short } from "../words";
import { inks, keepDrawn } from "./canvas";

const height = 104;

type Values = (number | null)[];

/** One chart, which is made anew when its series change. */
class Plot {
  private plot?: uPlot;
  private labels = "";

  constructor(private readonly holder: HTMLElement, private readonly scale: uPlot.Scale, private readonly tick: (v: number) => string) {}

  show(times: number[], series: uPlot.Series[], values: Values[]): void {
    const labels = JSON.stringify(series.map((s) => s.label));
    const axis = { stroke: () => inks().faint, font: `11px ${getComputedStyle(this.holder).fontFamily}`, ticks: { show: false }, gap: 3 };
    if (!this.plot || labels !== this.labels) {
      this.plot?.destroy();
      this.labels = labels;
      this.plot = new uPlot({
        width: 100,
        height,
        padding: [8, 12, 0, 0],
        cursor: { show: false },
        legend: { show: series.length > 1, live: false, markers: { width: 0, fill: (_, i) => swatch(series[i - 1]) } },
        scales: { x: { time: false, range: (_, _low, high) => [0, high || 1] }, y: this.scale },
        series: [{}, ...series.map((s) => ({ points: { show: false }, ...s }))],
        axes: [
          { ...axis, size: 22, gap: 6, space: 70, grid: { show: false }, values: (_, ticks) => ticks.map((t) => `${t} s`) },
          { ...axis, size: 46, space: 22, grid: { stroke: () => inks().rule, width: 1 }, ...this.ticks() },
        ],
      }, undefined, this.holder);
    }
    if (this.plot.width !== this.holder.clientWidth) this.plot.setSize({ width: this.holder.clientWidth, height });
    this.plot.setData([times, ...values]);
  }

  destroy(): void {
    this.plot?.destroy();
  }

  private ticks(): uPlot.Axis {
    const values: uPlot.Axis.Values = (_, ticks) => ticks.map((v) => (v === null ? "" : this.tick(v)));
    if (this.scale.distr !== 3) return { values };
    const decades: uPlot.Axis.Splits = (_, _axis, low, high) => {
      const first = Math.ceil(Math.log10(low) - 1e-9);
      const count = Math.max(0, Math.floor(Math.log10(high) + 1e-9) - first + 1);
      return Array.from({ length: count }, (_, i) => 10 ** (first + i)).filter((_, i) => i % Math.ceil(count / 4) === 0);
    };
    return { values, splits: decades, filter: (_, ticks) => ticks };
  }
}

function swatch(series?: uPlot.Series): string {
  const stroke = series?.stroke;
  return typeof stroke === "function" ? (stroke as () => string)() : (stroke as string);
}

type Lines = (all: Progress[]) => [uPlot.Series[], Values[]];

const costs: Lines = (all) => {
  const proving = all.some((r) => r.lowerBound !== undefined);
  return [
    [{ label: proving ? "lower bound" : "current", stroke: () => inks().inbound }, { label: "best", stroke: () => inks().accent, width: 2 }],
    [all.map((r) => (proving ? (r.lowerBound ?? null) : r.currentCost)), all.map((r) => r.bestCost ?? null)],
  ];
};

const temperatures: Lines = (all) => [[{ stroke: hue(6), width: 2 }], [all.map((r) => (r.temperature > 1e-20 ? r.temperature : null))]];

/** Each band is the sum of the moves from it on, so that the next is drawn over it. */
const moves: Lines = (all) => {
  const names = all.at(-1)?.moves.map((m) => m.name) ?? [];
  const band = (i: number): string => `color-mix(in srgb, ${hue(i)} 72%, ${i < palette.length ? "white" : "black"})`;
  return [
    names.map((label, i) => ({ label, stroke: band(i), fill: band(i), width: 0.5 })),
    names.map((_, i) => all.map((r) => r.moves.slice(i).reduce((sum, m) => sum + m.probability, 0))),
  ];
};

interface ChartProps { id: string; title: string; lines: Lines; scale?: uPlot.Scale; tick?: (v: number) => string }

function Chart({ id, title, lines, scale = {}, tick = short }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!holder.current) return;
    const plot = new Plot(holder.current, scale, tick);
    const end = keepDrawn(holder.current, () => {
      inks(); // uPlot asks for them only later, when no effect sees it
      plot.show(reports.value.map((r) => seconds(r.elapsed)), ...lines(reports.value));
    });
    return () => {
      end();
      plot.destroy();
    };
  }, []);
  return <section><h3>{title}</h3><div id={id} class="chart" ref={holder} /></section>;
}

/** The three live charts of a search. */
export function Charts(): JSX.Element {
  return (
    <div id="charts" class="card">
      <Chart id="cost-chart" title="Cost" lines={costs} />
      <Chart id="temperature-chart" title="Temperature" lines={temperatures} scale={{ distr: 3 }} />
      <Chart id="moves-chart" title="Move probabilities" lines={moves} scale={{ range: [0, 1] }} tick={(v) => `${Math.round(100 * v)}%`} />
    </div>
  );
}
