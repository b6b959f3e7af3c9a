import { McpRequestContext, ProgressToken } from "effect/ai/McpSchema"
import { McpServer } from "effect/ai/McpServer"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Semaphore from "effect/Semaphore"
import type { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import { inRealTime } from "../shared/realTime.ts"
import { Figure } from "./figure.ts"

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

    const { figure, turn } = callOf(request)
    const start = figure.reached
    const notify = (event: Progress): Effect.Effect<unknown> =>
      Effect.suspend(() =>
        server.notifications["notifications/progress"]({ progressToken, ...figure.next(event, start) })
      ).pipe(
        // Each notification would be a span in the tool's trace.
        Effect.withTracerEnabled(false),
        Effect.ensuring(inRealTime(Effect.sleep(silence))),
        // While another `report` of this request has the turn, the event is dropped.
        turn.withPermitsIfAvailable(1)
      )
    return self.pipe(Sipper.throttleProgress(interval), Sipper.runForEach(notify))
  })
