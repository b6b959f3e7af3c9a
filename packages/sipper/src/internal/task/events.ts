import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Formatter from "effect/Formatter"
import * as Predicate from "effect/Predicate"
import type { Event } from "./model.ts"

let lastId = 0

export const started = (label: string, parentId: number | undefined): Extract<Event, { _tag: "Started" }> =>
  parentId === undefined ? { _tag: "Started", id: ++lastId, label } : { _tag: "Started", id: ++lastId, parentId, label }

const describe = (error: unknown): string => {
  if (typeof error === "string") return error
  // A tagged error often has an empty message, and then its tag says the most.
  for (const key of ["message", "_tag"] as const) {
    const text = Predicate.hasProperty(error, key) ? error[key] : undefined
    if (typeof text === "string" && text !== "") return text
  }
  return error instanceof Error ? error.name : Formatter.format(error)
}

const messageOf = (cause: Cause.Cause<unknown>): string => {
  try {
    return describe(Cause.squash(cause))
  } catch {
    // A getter that throws must not keep the task from ending, nor hide the work's own failure.
    return "unknown error"
  }
}

export const ended = (id: number, exit: Exit.Exit<unknown, unknown>): Event => {
  if (Exit.isSuccess(exit)) return { _tag: "Ended", id, outcome: "success" }
  if (Cause.hasInterruptsOnly(exit.cause)) return { _tag: "Ended", id, outcome: "interrupted" }
  return { _tag: "Ended", id, outcome: "failure", message: messageOf(exit.cause) }
}
