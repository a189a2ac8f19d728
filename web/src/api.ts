import { signal } from "@preact/signals";
import type { Job, News, Problem } from "./messages";

interface Status { code: number; message: string; details?: { fieldViolations?: Problem[] }[] }

const [exhausted, unavailable] = [8, 14];

/** A call that the server refused, or that did not reach it. */
export class Refusal extends Error {
  readonly problems: Problem[];
  readonly passing: boolean;

  constructor(status: Status) {
    super(status.message);
    this.problems = status.details?.flatMap((d) => d.fieldViolations ?? []) ?? [];
    this.passing = status.code === unavailable || status.code === exhausted;
  }
}

/** Set while calls wait for a token. */
export const tokenWanted = signal<{ refused: boolean; give: (token: string) => void }>();
let asking: Promise<void> | undefined;

/** All calls that are refused at once wait for the same answer. */
function askForToken(): Promise<void> {
  return (asking ??= new Promise((resolve) => {
    const give = (token: string): void => {
      sessionStorage.setItem("token", token);
      asking = tokenWanted.value = undefined;
      resolve();
    };
    tokenWanted.value = { refused: sessionStorage.getItem("token") !== null, give };
  }));
}

async function send(path: string, body: object | undefined, signal: AbortSignal | undefined): Promise<Response> {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const response = await fetch(`v1/${path}`, {
      method: body ? "POST" : "GET",
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      body: body && JSON.stringify(body),
      signal,
    }).catch((error: unknown) => {
      throw signal?.aborted ? error : new Refusal({ code: unavailable, message: "The server does not answer." });
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const text = await response.text();
      const status = (text.startsWith("{") ? JSON.parse(text) : { code: response.status > 501 ? unavailable : 2, message: text }) as Status & { error?: Status };
      throw new Refusal(status.error ?? status);
    }
    if (token === sessionStorage.getItem("token")) await askForToken();
  }
}

/** Posts the body or, without one, gets. */
export async function call<T>(path: string, body?: object, signal?: AbortSignal): Promise<T> {
  return (await (await send(path, body, signal)).json()) as T;
}

async function* lines(response: Response): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; reader; ) {
    const { value } = await reader.read();
    if (value === undefined) return;
    const whole = value.split("\n");
    whole[0] = rest + whole[0];
    rest = whole.pop() ?? "";
    yield* whole;
  }
}

/** Follows a job to its end, and reconnects when it must. */
export async function watch(id: string, signal: AbortSignal, onNews: (news: News) => void, onLost: () => void): Promise<Job> {
  for (;;) {
    try {
      for await (const line of lines(await send(`jobs/${encodeURIComponent(id)}/watch`, undefined, signal))) {
        const { result, error } = JSON.parse(line) as { result: News; error?: Status };
        if (error) throw new Refusal(error);
        signal.throwIfAborted();
        onNews(result);
        if (result.job?.result) return result.job;
      }
    } catch (error) {
      if (signal.aborted || (error instanceof Refusal && !error.passing)) throw error;
    }
    onLost();
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}
