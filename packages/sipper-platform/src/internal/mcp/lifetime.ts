// Tells why a request ended. Effect's `McpServer` has no API for that: it interrupts a handler in the same way for a
// cancellation, a lost connection and a shutdown, and not at all when the standard input ends. It does keep a flag for
// each request in the handler's context, and clears it in each of these cases, so this file watches who clears it.
// `test/mcp/jobTool.test.ts` and `clientGone.test.ts` have the cases, on Effect's own transports.
import { McpRequestContext } from "effect/ai/McpSchema"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import type { Span } from "effect/Tracer"
import { inRealTime } from "../shared/realTime.ts"

interface Liveness {
  active: boolean
}

// Effect does not export these keys.
const RequestLiveness = /* @__PURE__ */ Context.Service<Liveness>("effect/ai/McpServer/RequestLiveness")
const RequestSpan = /* @__PURE__ */ Context.Service<Span>("effect/ai/McpServer/CurrentRequestSpan")

/** How long work may go on after the standard input has ended. The official client sends SIGTERM after two seconds. */
const graceMillis = 1000

/** The first protocol in which a client cancels over HTTP by closing the connection. Versions are dates. */
const cancelsByClosingSince = "2026-07-28"

/** The parts of Node's `IncomingMessage` and of the web's `Request` that show a closed connection. */
interface Source {
  readonly socket?: { readonly readableEnded: boolean; readonly errored: unknown } | null
  readonly signal?: AbortSignal
}

/** Gives a function that says whether the client, and not the server, has closed the request's connection. */
const watchConnection = (request: HttpServerRequest): (() => boolean) => {
  const source: Source = request.source
  const { socket } = source
  return () => (socket ? socket.readableEnded || Boolean(socket.errored) : source.signal?.aborted === true)
}

/**
 * How one request ends. The server clears the request's flag when it sends the result, on the request's own fiber. It
 * clears it on another fiber when it drops the request: for a cancellation, or because the client has gone.
 */
class Lifetime {
  private readonly droppedAt = Deferred.makeUnsafe<number>()
  private droppedBy: Fiber.Fiber<unknown, unknown> | undefined
  /** The server forgets the requests of a client that has gone, so only a cancelled one is cleared a second time. */
  private clearedAgain = false
  private readonly overHttp: boolean
  private cancelledOverHttp = false

  constructor(liveness: Liveness, context: Context.Context<never>) {
    const http = Context.getOrUndefined(context, HttpServerRequest)
    const protocol = Context.getOrUndefined(context, McpRequestContext)?.protocolVersion ?? ""
    const isClosed = http && protocol >= cancelsByClosingSince ? watchConnection(http) : () => false
    this.overHttp = http !== undefined

    let { active } = liveness
    // If the flag was cleared before anything watched it, the span shows whether that was for the result.
    if (!active && Context.getOrUndefined(context, RequestSpan)?.status._tag === "Started") this.drop(undefined)

    const set = (value: boolean): void => {
      const fiber = Fiber.getCurrent()
      if (!active) this.clearedAgain = true
      else if (fiber && Context.getOrUndefined(fiber.context, RequestLiveness) !== liveness) {
        // `notifications/cancelled` comes in a POST of its own, unlike a shutdown or the DELETE that ends a session.
        const other = Context.getOrUndefined(fiber.context, HttpServerRequest)
        this.cancelledOverHttp = isClosed() || (other?.method === "POST" && other.source !== http?.source)
        this.drop(fiber)
      }
      active = value
    }
    Object.defineProperty(liveness, "active", { get: () => active, set })
  }

  /** Whether the client cancelled the request. Ask when the handler is interrupted, before the input can end too. */
  get isCancelled(): boolean {
    if (this.overHttp) return this.cancelledOverHttp
    // On stdio, the fiber that reads the input drops the request. If that is because the input has ended, it ends too.
    return this.droppedBy !== undefined && (this.clearedAgain || this.droppedBy.pollUnsafe() === undefined)
  }

  /** Succeeds if the client has gone and the server lets the handler run on, which it does only on stdio. */
  get awaitAbandoned(): Effect.Effect<void> {
    if (this.overHttp) return Effect.never
    return Deferred.await(this.droppedAt).pipe(
      Effect.andThen((at) => inRealTime(Effect.sleep(Math.max(0, at + graceMillis - performance.now())))),
      Effect.andThen(() => (this.isCancelled ? Effect.never : Effect.void))
    )
  }

  private drop(by: Fiber.Fiber<unknown, unknown> | undefined): void {
    this.droppedBy = by
    Deferred.doneUnsafe(this.droppedAt, Effect.succeed(performance.now()))
  }
}

const lifetimes = /* @__PURE__ */ new WeakMap<Liveness, Lifetime>()

/** The lifetime of the request that a handler serves. Outside an MCP server there is none. */
export const lifetimeOf = (context: Context.Context<never>): Lifetime | undefined => {
  const liveness = Context.getOrUndefined(context, RequestLiveness)
  if (!liveness) return undefined
  const lifetime = lifetimes.get(liveness) ?? new Lifetime(liveness, context)
  lifetimes.set(liveness, lifetime)
  return lifetime
}
