// A folder through which a test and its workers talk without the database: a log of events, and gates that jobs wait for.
import { Effect } from "effect"
import * as fs from "node:fs"
import { join } from "node:path"

export interface Event {
  readonly what: string
  readonly worker: string
  /** The job's id. */
  readonly id: string
  readonly attempt: number
  /** Tells the runs of a job apart, which `attempt` does only after a crash. */
  readonly run: string
  readonly step?: number
  readonly value?: string | number
}

export const boardIn = (folder: string) => {
  const log = join(folder, "events.jsonl")
  const gate = (name: string) => join(folder, `${name}.gate`)
  const isOpen = (name: string) => fs.existsSync(gate(name))
  fs.appendFileSync(log, "")
  return {
    /** One append for each event, so the log orders the events of all processes, and a kill loses none. */
    note: (event: Event) => Effect.sync(() => fs.appendFileSync(log, `${JSON.stringify(event)}\n`)),
    /** The events so far that have the given fields. */
    events: (like: Partial<Event> = {}): Array<Event> =>
      fs
        .readFileSync(log, "utf8")
        .split("\n")
        .slice(0, -1)
        .map((line): Event => JSON.parse(line))
        .filter((event) => Object.entries(like).every(([key, value]) => event[key as keyof Event] === value)),
    isOpen,
    open: (...names: Array<string>) => Effect.sync(() => names.forEach((name) => fs.writeFileSync(gate(name), ""))),
    close: (name: string) => Effect.sync(() => fs.rmSync(gate(name))),
    /** Repeats an effect until the gate is open. */
    untilOpen: <E, R>(name: string, meanwhile: Effect.Effect<unknown, E, R>) =>
      Effect.gen(function* () {
        while (!isOpen(name)) yield* Effect.andThen(meanwhile, Effect.sleep(20))
      })
  }
}

export type Board = ReturnType<typeof boardIn>
