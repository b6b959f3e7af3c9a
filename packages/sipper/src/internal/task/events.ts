import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Formatter from "effect/Formatter"
import * as Predicate from "effect/Predicate"
import * as Pull from "effect/Pull"
import type { Event, Outcome } from "./model.ts"

export const started = (id: number, parentId: number | undefined, label: string, transient: boolean): Event => {
  const event =
    parentId === undefined
      ? ({ _tag: "Started", id, label } as const)
      : ({ _tag: "Started", id, parentId, label } as const)
  return transient ? { ...event, transient } : event
}

export const endedAs = (id: number, outcome: Outcome, message?: string): Event =>
  message === undefined ? { _tag: "Ended", id, outcome } : { _tag: "Ended", id, outcome, message }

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

/** What an error's own causes add to its message, a line for each. `Effect.tryPromise` keeps all that matters there. */
export const causesOf = (cause: Cause.Cause<unknown>): string => {
  let text = messageOf(cause)
  const start = text.length
  try {
    let error = Cause.squash(cause)
    for (let depth = 0; depth < 5 && Predicate.hasProperty(error, "cause") && error.cause !== undefined; depth++) {
      error = error.cause
      const more = error instanceof Error || typeof error === "string" ? describe(error) : ""
      if (!text.includes(more)) text += `\ncaused by: ${more}`
    }
  } catch {
    // A getter that throws ends the chain.
  }
  return text.slice(start)
}

export const ended = (id: number, exit: Exit.Exit<unknown, unknown>): Event => {
  if (Exit.isSuccess(exit)) return endedAs(id, "success")
  return Cause.hasInterruptsOnly(exit.cause)
    ? endedAs(id, "interrupted")
    : endedAs(id, "failure", messageOf(exit.cause))
}

/** The end of a pull is a failure with `Cause.Done`, but nothing has gone wrong. */
export const doneAsSuccess = (exit: Exit.Exit<unknown, unknown>): Exit.Exit<unknown, unknown> =>
  Exit.isSuccess(exit) ? exit : Pull.doneExitFromCause(exit.cause)
