import { McpRequestContext, ProgressToken } from "effect/ai/McpSchema"
import { McpServer } from "effect/ai/McpServer"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Semaphore from "effect/Semaphore"
import type { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import { inRealTime } from "../shared/realTime.ts"
import { amountOf, Figure, type Update } from "./figure.ts"

const interval = "100 millis"

/**
 * The silence after each notification. The official client handles a result at once and a notification a moment later,
 * so if it reads both together, it complains that the notification's token is unknown.
 */
const silence = "50 millis"

/** What the `report`s of one request share, since the client sees them as one. */
interface Call {
  readonly figure: Figure
  readonly turn: Semaphore.Semaphore
  /** What the next notification will say: the furthest of the events that wait for their turn. */
  waiting?: { event: Progress; start: number } | undefined
}

const calls = /* @__PURE__ */ new WeakMap<McpRequestContext["Service"], Call>()

const callOf = (request: McpRequestContext["Service"]): Call => {
  const call = calls.get(request) ?? { figure: new Figure(), turn: Semaphore.makeUnsafe(1) }
  calls.set(request, call)
  return call
}

export const report = <A, E, R>(self: Sipper.Sipper<A, Progress, E, R>): Effect.Effect<A, E, R> =>
  Effect.contextWith((context: Context.Context<never>) => {
    // A handler has both services when a server calls it. To require them would make every tool declare them.
    const server = Context.getOrUndefined(context, McpServer)
    const request = Context.getOrUndefined(context, McpRequestContext)
    const progressToken = request?.requestMetadata?.progressToken
    if (!server || !request || !Schema.is(ProgressToken)(progressToken)) return Sipper.output(self)

    const call = callOf(request)
    const start = call.figure.reached
    const send = (update: Update): Effect.Effect<unknown> =>
      server.notifications["notifications/progress"]({ progressToken, ...update }).pipe(
        // Each notification would be a span in the tool's trace.
        Effect.withTracerEnabled(false),
        Effect.ensuring(inRealTime(Effect.sleep(silence)))
      )
    const notify = (event: Progress): Effect.Effect<unknown> => {
      const waiting = (call.waiting ??= { event, start })
      if (amountOf(event, start) >= amountOf(waiting.event, waiting.start)) Object.assign(waiting, { event, start })
      // Whichever `report` gets the turn first sends for all that waited with it.
      return call.turn.withPermit(
        Effect.suspend(() => {
          if (call.waiting !== waiting) return Effect.void
          call.waiting = undefined
          return send(call.figure.next(waiting.event, waiting.start))
        })
      )
    }
    return self.pipe(Sipper.throttleProgress(interval), Sipper.runForEach(notify))
  })
