// Handlers that let a test see, from the caller's side, what the work did on the server's.
import { Effect, Exit, Schema } from "effect"
import { Rpc, RpcGroup } from "effect/rpc"
import { type Sender, Sipper, SipperEvent } from "sipper"
import { Census, LimitTooLarge } from "../../rpc/api.ts"

const Step = Schema.Struct({ index: Schema.Int, padding: Schema.String })
type Step = typeof Step.Type

const Order = Schema.Struct({
  steps: Schema.Int,
  ending: Schema.Literals(["succeed", "fail", "die", "hang"]),
  padding: Schema.optional(Schema.Int),
  thin: Schema.optional(Schema.Literals(["throttle", "slide"]))
})
export type Order = typeof Order.Type

const Status = Schema.Struct({
  sent: Schema.Int,
  state: Schema.Literals(["idle", "running", "ended", "interrupted"])
})
export type Status = typeof Status.Type

export const ProbeApi = RpcGroup.make(
  Rpc.make("Work", {
    payload: Order,
    success: SipperEvent.schema({ output: Census, progress: Step }),
    error: LimitTooLarge,
    stream: true
  }),
  Rpc.make("Status", { success: Status })
)

export const census = new Census({ primes: 4, finishedAt: new Date("2030-01-02T03:04:05.006Z") })

const endings = {
  succeed: Effect.succeed(census),
  fail: Effect.fail(new LimitTooLarge({ max: 7 })),
  die: Effect.die(new Error("the handler broke")),
  hang: Effect.never
}

export const ProbeHandlers = ProbeApi.toLayer(
  Effect.sync(() => {
    let status: Status = { sent: 0, state: "idle" }

    const work = (order: Order) =>
      Sipper.gen(function* (sender: Sender.Sender<Step>) {
        const padding = "x".repeat(order.padding ?? 0)
        status = { sent: 0, state: "running" }
        for (let index = 0; index < order.steps; index++) {
          yield* sender.send({ index, padding })
          status = { ...status, sent: index + 1 }
        }
        return yield* endings[order.ending]
      }).pipe(
        Sipper.transform((effect) =>
          Effect.onExit(effect, (exit) =>
            Effect.sync(() => {
              status = { ...status, state: Exit.hasInterrupts(exit) ? "interrupted" : "ended" }
            })
          )
        )
      )

    const thinned = (order: Order) => {
      if (order.thin === "throttle") return Sipper.throttleProgress(work(order), "1 millis")
      if (order.thin === "slide") return Sipper.buffer(work(order), { capacity: 1, strategy: "sliding" })
      return work(order)
    }

    return ProbeApi.of({
      Work: (order) => Sipper.toEvents(thinned(order)),
      Status: () => Effect.sync(() => status)
    })
  })
)
