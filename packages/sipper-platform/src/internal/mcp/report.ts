import { McpRequestContext, ProgressToken } from "effect/ai/McpSchema"
import { McpServer } from "effect/ai/McpServer"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Schema from "effect/Schema"
import type { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import { lifetimeOf } from "./lifetime.ts"
import { Notifier } from "./notifier.ts"

const interval = "100 millis"

const notifiers = /* @__PURE__ */ new WeakMap<McpRequestContext["Service"], Notifier>()

/** The notifier of the request that a handler serves, if its client asked for progress. */
const notifierOf = (context: Context.Context<never>): Notifier | undefined => {
  // A handler has both services when a server calls it. To require them would make every tool declare them.
  const server = Context.getOrUndefined(context, McpServer)
  const request = Context.getOrUndefined(context, McpRequestContext)
  const progressToken = request?.requestMetadata?.progressToken
  if (!server || !request || !Schema.is(ProgressToken)(progressToken)) return undefined

  const notifier =
    notifiers.get(request) ??
    new Notifier((update) => server.notifications["notifications/progress"]({ progressToken, ...update }))
  notifiers.set(request, notifier)
  return notifier
}

/** Runs `background` for as long as the work runs. */
const alongside = <A, E, R>(work: Effect.Effect<A, E, R>, background: Effect.Effect<void>): Effect.Effect<A, E, R> =>
  Effect.acquireUseRelease(Effect.forkChild(background), () => work, Fiber.interrupt)

const notifying = <A, E, R>(self: Sipper.Sipper<A, Progress, E, R>, notifier: Notifier): Effect.Effect<A, E, R> => {
  const start = notifier.figure.reached
  const work = self.pipe(
    Sipper.throttleProgress(interval),
    Sipper.runForEach((event) => notifier.notify(event, start))
  )
  return alongside(work, notifier.heartbeat)
}

/**
 * Interrupts the work once `signal` succeeds, unless the caller is uninterruptible, as in a finalizer. The caller then
 * fails with the interruption. If a handler's own fiber were interrupted, the toolkit would wait for its result for ever.
 */
const interruptAt = <A, E, R>(work: Effect.Effect<A, E, R>, signal: Effect.Effect<void>): Effect.Effect<A, E, R> =>
  Effect.flatMap(Effect.forkChild(work, { startImmediately: true, uninterruptible: "inherit" }), (fiber) =>
    Effect.ensuring(
      alongside(Fiber.join(fiber), Effect.andThen(signal, Fiber.interrupt(fiber))),
      Fiber.interrupt(fiber)
    )
  )

export const report = <A, E, R>(self: Sipper.Sipper<A, Progress, E, R>): Effect.Effect<A, E, R> =>
  Effect.contextWith((context: Context.Context<never>) => {
    const notifier = notifierOf(context)
    const lifetime = lifetimeOf(context)
    const work = notifier ? notifying(self, notifier) : Sipper.output(self)
    return lifetime ? interruptAt(work, lifetime.awaitAbandoned) : work
  })
