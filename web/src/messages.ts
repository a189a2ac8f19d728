// The parts of the API's messages that the page reads, as protobuf JSON.

export interface Location { x?: number; y?: number; lat?: number; lng?: number }

export interface Door {
  id: string;
  side: string;
  slot: number;
  mode: string;
  position?: { x: number; y: number };
  capacity?: number | "Infinity";
}

export interface Place { id: string; name: string; address: string }

export interface Origin extends Place { readyTime: number; dueTime?: number | "Infinity"; waitingCost: number }

export interface Destination extends Place { location?: Location; pickup?: number; lateCost?: number; dropCost?: number; timeWindow?: Window; timeWindows?: Window[] }

export interface Window { earliest: number; latest?: number | "Infinity" }

export interface Shipment { id: string; origin: string; destination: string; quantity: number }

export interface Matrix { ids: string[]; rows: { values: (number | "Infinity")[] }[] }

export interface Instance {
  name: string;
  date: string;
  serviceMode: string;
  timeUnit: string;
  dock: { location?: Location; doors: Door[]; floor?: object; iShape?: object; timetable?: { crews?: number } };
  fleet: { id: string; open?: boolean; maxTrips?: number; capacity?: number | "Infinity" }[];
  origins: Origin[];
  destinations: Destination[];
  shipments: Shipment[];
  travel?: { distanceMatrix?: Matrix; durationMatrix?: Matrix; roads?: boolean };
}

export interface Stop {
  destination: string;
  quantity?: number;
  arrival?: number;
  waiting?: number;
  departure?: number;
  parts?: { shipment: number; origin: string; quantity: number }[];
  pickup?: boolean;
  lateness?: number;
}

export interface Route {
  id: string;
  distance?: number;
  cost?: number;
  shape?: string;
  door: string;
  vehicle: string;
  load: number;
  truck?: number;
  trip?: number;
  stops: Stop[];
  breaks?: { start: number; end: number }[];
  loadStart?: number;
  loadEnd?: number;
  departure?: number;
  returnTime?: number;
}

export interface Plan {
  totalCost: number;
  handlingCost: number;
  routingCost: number;
  waitingCost: number;
  lateCost?: number;
  dropCost: number;
  inbound: { door: string; origins: string[]; load: number }[];
  unloadings: { origin: string; door: string; start?: number; end?: number }[];
  routes: Route[];
  transfers: { fromDoor: string; toDoor: string; quantity: number }[];
  unserved: { destination: string; reason: string }[];
}

export interface Progress {
  elapsed?: string;
  iterations: string;
  temperature: number;
  currentCost: number;
  bestCost?: number;
  lowerBound?: number;
  fractionDone: number;
  queued: boolean;
  roadsDone?: number;
  moves: { name: string; probability: number }[];
  plan?: Plan;
  warnings: string[];
}

export interface Violation { kind: string; subject: string; message: string }

export interface Verdict { violations: Violation[]; warnings: string[] }

export interface Change { kind: string; subject: string; before: string; after: string; message: string }

export interface Changes { changes?: Change[]; adjustments?: Change[]; startCost?: number }

export interface Evaluation extends Verdict, Changes { plan: Plan }

export interface Result extends Verdict, Changes {
  status: string;
  stopReason?: string;
  advice?: string;
  plan?: Plan;
  elapsed?: string;
  iterations?: string;
  changeCost?: number;
  delays?: { destination: string; message: string }[];
}

export interface Job {
  id: string;
  state: string;
  name: string;
  createTime: string;
  error: string;
  bestCost?: number;
  result?: Result;
  checkpoint?: Plan;
}

export interface News { job?: Job; history: Progress[]; progress?: Progress }

export interface Comparison {
  exclusive: Result;
  mixed: Result;
  saving?: number;
  gapPercent?: number;
  changes: { door: string; exclusive: string; mixed: string }[];
}

export interface Problem { field: string; description: string }

export const seconds = (duration?: string): number => parseFloat(duration ?? "0");

export const usable = (r: Result): boolean => r.status === "STATUS_FEASIBLE" || r.status === "STATUS_OPTIMAL";

/** "running" for JOB_STATE_RUNNING. */
export const lastWord = (name: string): string => name.slice(name.lastIndexOf("_") + 1).toLowerCase();
