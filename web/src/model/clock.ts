import { short } from "../words";

const secondsIn: Record<string, number> = { TIME_UNIT_HOURS: 3600, TIME_UNIT_MINUTES: 60, TIME_UNIT_SECONDS: 1 };
const minuteSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const bare = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const twoDigits = (n: number): string => String(n).padStart(2, "0");

/** Writes a day's times: as 08:30 if it has a time unit, and else as bare numbers. */
export class Clock {
  /** A minute in the day's unit. */
  private readonly minute?: number;

  constructor(timeUnit = "") {
    const seconds = secondsIn[timeUnit];
    this.minute = seconds && 60 / seconds;
  }

  moment(time: number): string {
    if (!this.minute) return (time < 1e5 ? bare : whole).format(time);
    const minutes = Math.round(time / this.minute);
    return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  }

  /** Reads what moment writes, and also 7:30 and 7. */
  read(text: string): number | undefined {
    const plain = text.trim();
    if (!this.minute) return /^\d[\d,]*(\.\d+)?$/.test(plain) ? Number(plain.replaceAll(",", "")) : undefined;
    const [, hours, minutes = "0"] = /^(\d{1,2}|\d+(?=:))(?::([0-5]\d))?$/.exec(plain) ?? [];
    return hours === undefined ? undefined : (60 * Number(hours) + Number(minutes)) * this.minute;
  }

  /** What read expects. */
  get hint(): string {
    return this.minute ? "a time such as 07:30" : "a number";
  }

  span(start: number, end: number): string {
    return `${this.moment(start)}–${this.moment(end)}`;
  }

  length(time: number): string {
    return this.minute ? `${short(time / this.minute)} min` : short(time);
  }

  /** The least round step, between the labels of an axis, that is no less than the one given. */
  roundStep(least: number): number {
    if (!this.minute) return roundNumber(least);
    const minutes = least / this.minute;
    return this.minute * (minuteSteps.find((step) => step >= minutes) ?? 1440 * roundNumber(minutes / 1440));
  }
}

function roundNumber(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}
