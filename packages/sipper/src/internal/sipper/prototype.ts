// The prototype that makes a sipper both an Effect and a Stream. As an Effect it runs its body for the
// output. As a Stream it subscribes to a run and gives the events.
import * as Effectable from "effect/Effectable"
import { constVoid, identity } from "effect/Function"
import { channelOf } from "../handoff/consume.ts"
import { toAsyncGenerator } from "./asyncGenerator.ts"
import { awaitOn, subscribe } from "./run.ts"
import { type Body, type Internals, internalsOf, type Sipper, TypeId } from "./sipper.ts"

type Unknown = Sipper<unknown, unknown, unknown, unknown>

const Proto: object = /* @__PURE__ */ (() => {
  const variance = { _A: identity, _P: identity, _E: identity, _R: identity }
  return {
    ...Effectable.Prototype<Unknown>({
      label: "Sipper",
      evaluate(fiber) {
        return awaitOn(fiber, this)
      }
    }),
    [TypeId]: variance,
    "~effect/Stream": variance,
    get channel(): Unknown["channel"] {
      return channelOf(subscribe(this as unknown as Unknown), constVoid)
    },
    [Symbol.asyncIterator](this: Sipper<unknown, unknown, unknown>): AsyncGenerator {
      return toAsyncGenerator(this)
    },
    toJSON: (): unknown => ({ _id: "Sipper" })
  }
})()

/** Makes a sipper. `body` must not use its outlet after its effect has ended. */
export const fromBody = <A, P, E, R>(body: Body<A, P, E, R>): Sipper<A, P, E, R> => {
  const self: Sipper<A, P, E, R> = Object.create(Proto)
  internalsOf(self).body = body
  return self
}

export const fromInternals = <A, P, E, R>(internals: Internals<A, P, E, R>): Sipper<A, P, E, R> =>
  Object.assign(fromBody(internals.body), internals)
