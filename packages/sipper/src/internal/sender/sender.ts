import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import type { Sender } from "../../Sender.ts"
import { fair } from "../runtime/timeSlice.ts"
import type { Gate } from "../runtime/gate.ts"
import { type Emit, fromEmit, type Outlet } from "../runtime/outlet.ts"

// The outlet rides on `send`, not on the sender, so that `{ ...sender, send }` does not inherit it.
type SendFunction<P> = Sender<P>["send"] & { outlet?: Outlet<P> }

const withOutlet = <P>(send: SendFunction<P>, outlet: Outlet<P>): Sender<P> => {
  send.outlet = outlet
  return { send }
}

/** The shortest way to a sender. */
export const outletOf = <P>(sender: Sender<P>): Outlet<P> =>
  (sender.send as SendFunction<P>).outlet ?? fromEmit((progress) => sender.send(progress), true)

export const make = <P>(f: Emit<P>): Sender<P> =>
  withOutlet((progress) => Effect.suspend(() => Effect.asVoid(f(progress))), fromEmit(f, true))

export const drain: Sender<unknown> = { send: () => Effect.void }

interface Send extends Effect.Effect<void> {
  gate: Gate<unknown>
  progress: unknown
}

const deliver = ({ gate, progress }: Send): Effect.Effect<unknown> => {
  try {
    // Fair even once the gate has shut, or a leaked loop of sends would never give way to its interruption.
    return fair(gate.emit(progress))
  } catch (defect) {
    // Thrown inside a generator, it would reach the work's own `try`.
    return Effect.die(defect)
  }
}

/** Yields one effect, or none, and gives `undefined`. It is its own result, to save an allocation. */
class Once {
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

const finished: Once = /* @__PURE__ */ new Once(undefined)

// One small object a send. Under `yield*` it delivers from the iterator, which skips a turn of the fiber's run loop,
// and does not leave the generator at all when the outlet has nothing to wait for.
const Send = /* @__PURE__ */ (() => {
  function Send(this: Send, gate: Gate<unknown>, progress: unknown): void {
    this.gate = gate
    this.progress = progress
  }
  Send.prototype = {
    ...Effectable.Prototype<Send>({
      label: "Send",
      evaluate() {
        const rest = deliver(this)
        return rest === Effect.void ? Effect.void : Effect.asVoid(rest)
      }
    }),
    [Symbol.iterator](this: Send): Once {
      const rest = deliver(this)
      return rest === Effect.void ? finished : new Once(rest)
    }
  }
  return Send as unknown as new <P>(gate: Gate<P>, progress: P) => Effect.Effect<void>
})()

/** The sender that work is given: lazy, fair, and silent once its gate has shut. */
export const fromGate = <P>(gate: Gate<P>): Sender<P> => withOutlet((progress) => new Send(gate, progress), gate)
