// `fn` and `withSpan`. Effect's own would name this file as the place of the call, so these find the place themselves.
import * as Effect from "effect/Effect"
import { isString } from "effect/Predicate"
import * as References from "effect/References"
import type * as Tracer from "effect/Tracer"
import { discard } from "../runtime/outlet.ts"
import type { Sender } from "../sender/sender.ts"
import { fromBody } from "../sipper/prototype.ts"
import { awaitOn, runWith } from "../sipper/run.ts"
import { isSipper, type Sipper } from "../sipper/sipper.ts"
import { make } from "./build.ts"

/** A line of a stack trace. It is formatted only if an error is printed. */
type Site = () => string | undefined

const noSite: Site = () => undefined

/** Where the function that calls this was called from. */
const callSite = (): Site => {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit")
  if (limit === 0) return noSite
  // `Reflect.set` does not throw where the built-in objects are frozen.
  Reflect.set(Error, "stackTraceLimit", 3)
  const error = new Error()
  Reflect.set(Error, "stackTraceLimit", limit)
  return () => error.stack?.split("\n")[3]?.trim()
}

type Operator = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const inFrame = (name: string, stack: Site): Operator =>
  Effect.updateService(References.CurrentStackFrame, (parent) => ({ name, stack, parent }))

const inSpan =
  (name: string, options: Tracer.SpanOptions | undefined, site: Site): Operator =>
  (effect) => {
    const given = options?.captureStackTrace
    return Effect.withSpan(effect, name, { ...options, captureStackTrace: typeof given === "function" ? given : site })
  }

type Unknown = Sipper<unknown, unknown, unknown, unknown>

/** A span may be a task. If nothing outside takes the sipper's progress, it is awaited inside, and moves that task's bar. */
const around = (self: Unknown, operator: Operator): Unknown =>
  fromBody((outlet) =>
    operator(outlet === discard ? Effect.withFiber((fiber) => awaitOn(fiber, self, runWith)) : runWith(self, outlet))
  )

type Args = ReadonlyArray<unknown>
type OptionsOf = (...args: Args) => Tracer.SpanOptions

function withSpanImpl(
  ...args: [Unknown, string, Tracer.SpanOptions?] | [string, (Tracer.SpanOptions | OptionsOf)?]
): unknown {
  const [name, options] = (isString(args[0]) ? args : args.slice(1)) as [string, (Tracer.SpanOptions | OptionsOf)?]
  const site = typeof options === "object" && options.captureStackTrace === false ? noSite : callSite()
  const apply = (self: Unknown, ...rest: Args): Unknown =>
    around(self, inSpan(name, typeof options === "function" ? options(...rest) : options, site))
  return isString(args[0]) ? apply : apply(args[0])
}

type Body = (
  sender: Sender<unknown>,
  ...args: Args
) => Generator<Effect.Effect<unknown>, unknown, never> | Effect.Effect<unknown>
type Pipeable = (self: unknown, ...args: Args) => unknown

const define = (
  spanName: string | undefined,
  options: Tracer.SpanOptions | undefined,
  definedAt: Site,
  [body, ...pipeables]: [Body, ...Array<Pipeable>]
): unknown => {
  const name = spanName ?? "Sipper.fn"
  const inDefinition = inFrame(`${name} (definition)`, definedAt)
  function call(this: unknown, ...args: Args): unknown {
    const sipper = make((sender: Sender<unknown>) => {
      const work = body.call(this, sender, ...args)
      return Effect.isEffect(work) ? work : Effect.gen(() => work)
    })
    const result = pipeables.reduce<unknown>((self, pipeable) => pipeable(self, ...args), sipper)
    if (!Effect.isEffect(result)) return result
    const site = options?.captureStackTrace === false ? noSite : callSite()
    const inCall = spanName === undefined ? inFrame(name, site) : inSpan(name, options, site)
    const traced: Operator = (effect) => inDefinition(inCall(effect))
    return isSipper(result) ? around(result, traced) : traced(result)
  }
  return Object.defineProperty(call, "length", { value: Math.max(0, body.length - 1) })
}

function fnImpl(...args: [string, Tracer.SpanOptions?] | [Body, ...Array<Pipeable>]): unknown {
  const definedAt = callSite()
  if (!isString(args[0])) return define(undefined, undefined, definedAt, args as [Body])
  const [name, options] = args as [string, Tracer.SpanOptions?]
  return (...definition: [Body, ...Array<Pipeable>]) => define(name, options, definedAt, definition)
}

// Their precise types are in `Sipper.ts`.
export const withSpan = withSpanImpl as never
export const fn = fnImpl as never
