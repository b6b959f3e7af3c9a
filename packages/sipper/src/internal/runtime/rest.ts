// For an effect that does its work when `yield*` asks for its iterator, which saves a step of the fiber's run loop. If
// nothing is left to wait for, the generator goes on without being suspended at all.
import * as Effect from "effect/Effect"

/** An iterator that yields one effect, or none, and returns `undefined`. `next` returns `this`, to save an allocation. */
class RestIterator {
  value: Effect.Effect<unknown> | undefined
  done = true
  constructor(effect: Effect.Effect<unknown> | undefined) {
    this.value = effect
  }
  next(): this {
    if (this.done) this.done = this.value === undefined
    else {
      this.done = true
      this.value = undefined
    }
    return this
  }
}

const finished: RestIterator = /* @__PURE__ */ new RestIterator(undefined)

/** The iterator for what is left to do. */
export const iterateRest = (rest: Effect.Effect<unknown>): object =>
  rest === Effect.void ? finished : new RestIterator(rest)
