import { Effect, Stream } from "effect"
import { Sipper } from "sipper"
import { sending } from "../laws/consumers.ts"
import type { Event, Model } from "./programs.ts"

type Subject = Sipper.Sipper<string, Event, unknown>

interface Combinator {
  readonly name: string
  readonly apply: (sipper: Subject) => Subject
  readonly model?: (model: Model) => Model
}

const shift = (event: Event) => ({ ...event, id: event.id + 1000 })
const kept = (event: Event) => event.id % 3 !== 0
const extra: Event = { lane: "main", id: -1 }
const lossy = (model: Model): Model => ({ ...model, lossy: model.lossy ?? "all but the last" })

/** Each combinator, and what it does to the list. One with no model leaves the list as it is. */
export const combinators: ReadonlyArray<Combinator> = [
  { name: "map", apply: Sipper.mapProgress(shift), model: (m) => ({ ...m, events: m.events.map(shift) }) },
  {
    name: "filter",
    apply: (s) => Sipper.filterProgress(s, kept),
    model: (m) => ({ ...m, events: m.events.filter(kept), ...(m.lossy && { lossy: "any" }) })
  },
  { name: "tap", apply: (s) => Sipper.tapProgress(s, () => Effect.yieldNow) },
  { name: "buffer 0", apply: Sipper.buffer({ capacity: 0 }) },
  { name: "buffer 2", apply: Sipper.buffer({ capacity: 2 }) },
  { name: "buffer unbounded", apply: Sipper.buffer({ capacity: "unbounded" }) },
  { name: "sliding", apply: Sipper.buffer({ capacity: 1, strategy: "sliding" }), model: lossy },
  {
    name: "dropping",
    apply: Sipper.buffer({ capacity: 2, strategy: "dropping" }),
    model: (m) => ({ ...m, lossy: "any" })
  },
  { name: "throttle", apply: Sipper.throttleProgress("15 millis"), model: lossy },
  { name: "timeoutIdle", apply: Sipper.timeoutIdle("1 day") },
  { name: "timeout", apply: Sipper.timeout("1 day") },
  { name: "events", apply: (s) => Sipper.fromEvents(Sipper.toEvents(s)) },
  { name: "channel", apply: (s) => Sipper.fromChannel(Sipper.toChannel(s)) },
  {
    name: "events in batches",
    apply: (s) => Sipper.fromEvents(Sipper.toEvents(Sipper.buffer(s, { capacity: "unbounded" })))
  },
  { name: "start", apply: (s) => Sipper.transform(Sipper.unwrap(Sipper.start(s)), Effect.scoped) },
  { name: "share", apply: (s) => Sipper.transform(Sipper.unwrap(Sipper.share(s)), Effect.scoped), model: lossy },
  {
    name: "scan",
    apply: (s) =>
      Sipper.scanProgress(
        s,
        () => extra,
        (_, event) => event
      ),
    model: (m) => ({ ...m, events: [extra, ...m.events] })
  },
  {
    name: "flatMap",
    apply: Sipper.flatMap((output: string) => sending([extra], Effect.succeed(output))),
    model: (m) => (m.ending === "success" ? { ...m, events: [...m.events, extra] } : m)
  },
  {
    name: "all",
    apply: (s) =>
      Sipper.all([s, s]).pipe(
        Sipper.mapProgress(([, event]) => event),
        Sipper.map(([output]) => output)
      ),
    model: (m) => (m.ending === "success" ? { ...m, events: [...m.events, ...m.events] } : m)
  },
  { name: "raceAll", apply: (s) => Sipper.mapProgress(Sipper.raceAll([s]), ([, event]) => event) },
  {
    name: "pair",
    apply: (s) =>
      Sipper.pair(
        Effect.succeed("out"),
        Stream.map(s, (event) => event),
        { drain: true }
      )
  },
  {
    name: "retry",
    apply: (s) => Sipper.retry(s, { times: 1 }),
    model: (m) => (m.ending === "fail" ? { ...m, events: [...m.events, ...m.events] } : m)
  },
  {
    name: "catch",
    apply: Sipper.catch(() => sending([extra], Effect.succeed("out"))),
    model: (m) => (m.ending === "fail" ? { ...m, events: [...m.events, extra], ending: "success" } : m)
  }
]
