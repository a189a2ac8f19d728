// What is shown, and what is chosen in it.
import { computed, signal } from "@preact/signals";
import type { Painted } from "../model/colours";
import { placeOf, subjectOf } from "../model/mentions";
import { Scene } from "../model/scene";
import { Site } from "../model/site";
import { keyOf, lightAll, lightOf, same, type Thing } from "../model/things";
import { activity } from "./activity";
import { proposal } from "./search";
import { work } from "./work";

export const day = computed(() => activity.value?.day ?? (proposal.value ?? work.value).day);
export const busy = computed(() => activity.value !== undefined);
export const result = computed(() => (busy.value ? undefined : (proposal.value ?? work.value).result));
const plan = computed(() => activity.value?.plan ?? result.value?.plan);

/** The plan on show is the work's own, and may be changed. */
export const editable = computed(() => !busy.value && !proposal.value && plan.value !== undefined);

export const site = computed(() => new Site(day.value));

/** The colours of the last plan, which the next keeps where it can. */
export const paint: { last?: Painted } = {};

export const scene = computed(() => {
  const next = new Scene(site.value, plan.value, paint.last);
  if (next.plan) paint.last = next.painted;
  return next;
});

export const violations = computed(() => result.value?.violations ?? (busy.value ? [] : work.value.reading.proofs));

/** The keys of the things at which a rule is broken. */
export const faulty = computed(() => new Set(violations.value.map((violation) => keyOf(placeOf(violation, scene.value)))));

export const chosen = signal<Thing>();
const pointed = signal<Thing>();
/** A choice that was made away from the map, which brings it into view. */
export const sought = signal<Thing>();

export const choice = computed(() => lightOf(scene.value, chosen.value));
/** A choice stays lit wherever the pointer goes. With neither, a re-plan lights what it would change. */
export const light = computed(() => {
  if (choice.value.thing) return choice.value;
  const { changes = [], adjustments = [] } = proposal.value?.result ?? {};
  return pointed.value ? lightOf(scene.value, pointed.value) : lightAll(scene.value, [...changes, ...adjustments].map(subjectOf));
});

export function point(thing?: Thing): void {
  if (!same(thing, pointed.value)) pointed.value = thing;
}

export function choose(thing?: Thing): void {
  chosen.value = thing;
  sought.value = thing && { ...thing };
}
