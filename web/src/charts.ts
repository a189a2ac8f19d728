import uPlot from "uplot";
import { byId, colour, hue, onceAFrame, palette, short } from "./dom";
import { type Progress, seconds } from "./messages";

// A long search is thinned to this many points, which is more than a chart has pixels.
const mostPoints = 1200;

type Values = (number | null)[];

/** One chart, which is made anew when its series change. */
class Chart {
  private plot?: uPlot;
  private labels = "";

  constructor(private readonly holder: HTMLElement, private readonly scale: uPlot.Scale, private readonly tick: (v: number) => string) {}

  show(times: number[], series: uPlot.Series[], values: Values[], height: number): void {
    const labels = JSON.stringify(series.map((s) => s.label));
    const axis = { stroke: () => colour("faint"), font: `11px ${getComputedStyle(this.holder).fontFamily}`, ticks: { show: false }, gap: 3 };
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
          { ...axis, size: 46, space: 22, grid: { stroke: () => colour("rule"), width: 1 }, ...this.ticks() },
        ],
      }, undefined, this.holder);
    }
    if (this.plot.width !== this.holder.clientWidth) this.plot.setSize({ width: this.holder.clientWidth, height });
    this.plot.setData([times, ...values]);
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

/** The three live charts of a search. */
export class Charts {
  private reports: Progress[] = [];
  private readonly cost = new Chart(byId("cost-chart"), {}, short);
  private readonly temperature = new Chart(byId("temperature-chart"), { distr: 3 }, short);
  private readonly moves = new Chart(byId("moves-chart"), { range: [0, 1] }, (v) => `${Math.round(100 * v)}%`);
  private readonly redraw = onceAFrame(() => this.draw());

  constructor() {
    new ResizeObserver(this.redraw).observe(byId("charts"));
  }

  clear(): void {
    this.reports = [];
    this.redraw();
  }

  add(report: Progress): void {
    if (report.queued || report.moves.length === 0) return;
    // A job that has been taken up again goes on from a little earlier, and a watch that reconnects from the start.
    while (seconds(this.reports.at(-1)?.elapsed ?? "-1") >= seconds(report.elapsed)) this.reports.pop();
    this.reports.push({ ...report, plan: undefined });
    if (this.reports.length > mostPoints) {
      const slot = (r?: Progress): number => Math.floor((seconds(r?.elapsed ?? "-1e9") / seconds(report.elapsed)) * (mostPoints / 2));
      this.reports = this.reports.filter((r, i, all) => slot(r) !== slot(all[i - 1]));
    }
    this.redraw();
  }

  private draw(): void {
    const { reports } = this;
    const times = reports.map((r) => seconds(r.elapsed));
    const proving = reports.some((r) => r.lowerBound !== undefined);
    this.cost.show(
      times,
      [{ label: proving ? "lower bound" : "current", stroke: () => colour("inbound") }, { label: "best", stroke: () => colour("accent"), width: 2 }],
      [reports.map((r) => (proving ? (r.lowerBound ?? null) : r.currentCost)), reports.map((r) => r.bestCost ?? null)],
      140,
    );
    this.temperature.show(times, [{ stroke: hue(1), width: 2 }], [reports.map((r) => (r.temperature > 1e-20 ? r.temperature : null))], 104);

    // Each band is the sum of the moves from it on, so that the next is drawn over it.
    const names = reports.at(-1)?.moves.map((m) => m.name) ?? [];
    const sums = names.map((_, i) => reports.map((r) => r.moves.slice(i).reduce((sum, m) => sum + m.probability, 0)));
    const band = (i: number): string => `color-mix(in srgb, ${hue(i)} 72%, ${i < palette.length ? "white" : "black"})`;
    this.moves.show(times, names.map((label, i) => ({ label, stroke: band(i), fill: band(i), width: 0.5 })), sums, 104);
  }
}
