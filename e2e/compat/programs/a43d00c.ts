// What users of the release a43d00c may have written that its own docs, examples and tests do not show. It is only
// type-checked, against that release too. Add to it, but never change it to make a check pass.
import type { Effect, Option, Schedule } from "effect"
import type { Headers } from "effect/http"
import type { Progress, Sender, Sipper, SipperEvent, Task } from "sipper"
import type { Bars, Http } from "sipper-platform"

// Users switch on these unions, so none may gain or lose a member.

export const outcomes: Record<Task.Outcome, true> = { success: true, failure: true, interrupted: true }

export const taskEvents: Record<Task.Event["_tag"], true> = { Started: true, Advanced: true, Ended: true }

export const sipperEvents: Record<SipperEvent.SipperEvent<1, 2>["_tag"], true> = { Progress: true, Done: true }

export const reasons: Record<Http.Reason["_tag"], true> = {
  InvalidRequest: true,
  Connection: true,
  Stalled: true,
  Cut: true,
  Status: true,
  Redirect: true,
  InvalidResponse: true,
  Changed: true,
  Checksum: true,
  TooLarge: true,
  File: true
}

export const outcomeOf = (
  from: Task.Entry | Extract<Task.Event, { _tag: "Ended" }>
): "success" | "failure" | "interrupted" | undefined => from.outcome

// Users build these values, in their tests if nowhere else, so none may gain a required field.

declare const headers: Headers.Headers
declare const nothing: Effect.Effect<void>
declare const none: Option.Option<never>

export const progress: Progress.Progress = { completed: 0 }
export const entry: Task.Entry = { id: 1, label: "a" }
export const tree: Task.Tree = { tasks: [entry], omitted: 0 }
export const events: Array<Task.Event> = [
  { _tag: "Started", id: 1, label: "a" },
  { _tag: "Advanced", id: 1, progress },
  { _tag: "Ended", id: 1, outcome: "success" }
]
export const sender: Sender.Sender<number> = { send: () => nothing }
export const state: Sipper.State<string> = { progress: none, exit: none }
export const reply: Http.Reply = { body: new Uint8Array(), status: 200, headers }
export const saved: Http.Saved = { path: "a", size: 0, status: 200, headers }
export const output: Bars.Output = { write: (_text, done) => done() }
export const line: Bars.Line = { task: entry, depth: 0, width: 80, color: false, text: "" }

// Every option stays optional, and takes what it took, `undefined` included.

declare const retry: Schedule.Schedule<unknown, Http.TransferError>

export const httpOptions: Array<Http.Options> = [
  {},
  { idleTimeout: undefined, retry: undefined, checksum: undefined, maxBytes: undefined },
  { idleTimeout: "1 second", retry, checksum: String("sha256:0"), maxBytes: "1 MiB" },
  { idleTimeout: 1000, maxBytes: 1000 }
]
export const barsOptions: Array<Bars.Options> = [
  {},
  { output: undefined, mode: undefined, color: undefined, render: undefined },
  { output, mode: "live", color: true, render: ({ text }) => text },
  { mode: "plain" }
]
export const bufferOptions: Array<Sipper.BufferOptions> = [
  { capacity: "unbounded" },
  ...([undefined, "suspend", "sliding", "dropping"] as const).map((strategy) => ({ capacity: 1, strategy }))
]
export const runPromiseOptions: Array<Sipper.RunPromiseOptions<number>> = [
  {},
  { onProgress: undefined, signal: undefined },
  { onProgress: async (n) => n + 1, signal: AbortSignal.abort() }
]
