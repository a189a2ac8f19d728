// What the forms share.
import type { JSX } from "preact";
import { site } from "../state/view";

/** Handles a form's submission, with a way to read its fields by name. */
export const onFields = (act: (field: (name: string) => string, form: HTMLFormElement) => void) => (event: Event): void => {
  event.preventDefault();
  const form = event.currentTarget as HTMLFormElement;
  const data = new FormData(form);
  act((name) => String(data.get(name) ?? ""), form);
};

interface TimeProps { name: string; label: string; time?: number; required?: boolean; placeholder?: string; onTime?: (time?: number) => void }

/** It is text, as a day's times may pass 24:00 or be bare numbers. */
export function TimeField({ name, label, time, required, placeholder, onTime }: TimeProps): JSX.Element {
  const { clock } = site.value;
  const check = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const read = clock.read(input.value);
    input.setCustomValidity(read === undefined && input.value.trim() ? `Give ${clock.hint}.` : "");
    if (input.validity.valid) onTime?.(read);
  };
  return (
    <label class="time">{label}
      <input name={name} defaultValue={time === undefined ? "" : clock.moment(time)} required={required} placeholder={placeholder} autocomplete="off" onInput={check} />
    </label>
  );
}

interface ChoiceProps { name: string; label: string; options: [value: string, text: string][]; first?: string }

export function Choice({ name, label, options, first }: ChoiceProps): JSX.Element {
  return (
    <label>{label}
      <select name={name} aria-label={label} key={first}>{options.map(([value, text]) => <option key={value} value={value} selected={value === first}>{text}</option>)}</select>
    </label>
  );
}
