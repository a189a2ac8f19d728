// Numbers and lists for people.
const formats = {
  cost: new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  small: new Intl.NumberFormat("en", { maximumSignificantDigits: 4 }),
  amount: new Intl.NumberFormat("en", { maximumFractionDigits: 2 }),
  short: new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 }),
};

export const money = (v: number): string => (v > 0 && v < 1 ? formats.small : formats.cost).format(v);
export const short = (v: number): string => (v > 0 && v < 0.001 ? v.toExponential(0) : formats.short.format(v));
export const counted = (n: number, thing: string): string => `${n.toLocaleString("en")} ${thing}${n === 1 ? "" : "s"}`;
export const listed = (names: string[], most: number, between = ", "): string => names.slice(0, most).join(between) + (names.length > most ? " and more" : "");

/** A quantity, to as many places as anyone loads. */
export const amount = (v: number): string => formats.amount.format(v);

/** "+12.50", or nothing for a difference that does not show. */
export const difference = (v: number): string => (Math.abs(v) < 0.005 ? "" : `${v > 0 ? "+" : "−"}${formats.cost.format(Math.abs(v))}`);

export const inOrder = new Intl.Collator("en", { numeric: true }).compare;
