import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Formatter from "effect/Formatter"
import * as Predicate from "effect/Predicate"
import * as Pull from "effect/Pull"

const maxCauses = 5

const describe = (error: unknown): string => {
  if (typeof error === "string") return error
  // A tagged error often has an empty message, and then its tag says the most.
  for (const key of ["message", "_tag"] as const) {
    const text = Predicate.hasProperty(error, key) ? error[key] : undefined
    if (typeof text === "string" && text !== "") return text
  }
  return error instanceof Error ? error.name : Formatter.format(error)
}

/** An error's message, and what its causes add to it. `Effect.tryPromise` keeps all that matters in a cause. */
export const describeFailure = (cause: Cause.Cause<unknown>): { message: string; causes?: Array<string> } => {
  const texts: Array<string> = []
  try {
    let error = Cause.squash(cause)
    texts.push(describe(error))
    for (let depth = 0; depth < maxCauses && Predicate.hasProperty(error, "cause"); depth++) {
      error = error.cause
      const more = error instanceof Error || typeof error === "string" ? describe(error) : ""
      if (!texts.some((text) => text.includes(more))) texts.push(more)
    }
  } catch {
    // A getter that throws must not keep the task from ending, nor hide the work's own failure.
  }
  const [message = "unknown error", ...causes] = texts
  return causes.length > 0 ? { message, causes } : { message }
}

/** The end of a pull is a failure with `Cause.Done`, but nothing has gone wrong. */
export const doneAsSuccess = (exit: Exit.Exit<unknown, unknown>): Exit.Exit<unknown, unknown> =>
  Exit.isSuccess(exit) ? exit : Pull.doneExitFromCause(exit.cause)
