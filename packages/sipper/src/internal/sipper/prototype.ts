import * as Effectable from "effect/Effectable"
import { constVoid, identity } from "effect/Function"
import type { Sipper } from "../../Sipper.ts"
import { channelOf } from "../handoff/channel.ts"
import { type Body, execute, type Parts, partsOf, TypeId } from "./run.ts"
import { discard } from "../runtime/outlet.ts"
import { open } from "../handoff/fork.ts"

export { runWith } from "./run.ts"

type Unknown = Sipper<unknown, unknown, unknown, unknown>

const Proto: object = /* @__PURE__ */ (() => {
  const variance = { _A: identity, _P: identity, _E: identity, _R: identity }
  return {
    ...Effectable.Prototype<Unknown>({
      label: "Sipper",
      evaluate() {
        return execute(this, discard)
      }
    }),
    [TypeId]: variance,
    "~effect/Stream": variance,
    get channel(): Unknown["channel"] {
      return channelOf(open(this as unknown as Unknown), constVoid)
    },
    toJSON: (): unknown => ({ _id: "Sipper" })
  }
})()

/** A sipper with both faces. `body` must not use its outlet after it has ended. */
export const fromBody = <A, P, E, R>(body: Body<A, P, E, R>): Sipper<A, P, E, R> => {
  const self: Sipper<A, P, E, R> = Object.create(Proto)
  partsOf(self).body = body
  return self
}

export const fromParts = <A, P, E, R>(parts: Parts<A, P, E, R>): Sipper<A, P, E, R> =>
  Object.assign(fromBody(parts.body), parts)
