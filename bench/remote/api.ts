import { Schema, Stream } from "effect"
import { Rpc, RpcGroup } from "effect/rpc"
import { Progress, type Sender, Sipper, SipperEvent } from "sipper"

const payload = { total: Schema.Int, batch: Schema.Int }
const Event = SipperEvent.schema({ output: Schema.Int, progress: Progress.Progress })

export const Api = RpcGroup.make(
  Rpc.make("Plain", { payload, success: Progress.Progress, stream: true }),
  Rpc.make("Enveloped", { payload, success: Event, stream: true }),
  Rpc.make("Sipper", { payload, success: Event, stream: true })
)

const figure = (completed: number, total: number): Progress.Progress => ({ completed, total, unit: "rows" })

export const Handlers = Api.toLayer({
  Plain: ({ batch, total }) => Stream.map(Stream.range(1, total, batch), (completed) => figure(completed, total)),
  Enveloped: ({ batch, total }) =>
    Stream.map(Stream.range(1, total + 1, batch), (completed): typeof Event.Type =>
      completed > total ? { _tag: "Done", output: total } : { _tag: "Progress", progress: figure(completed, total) }
    ),
  Sipper: ({ batch, total }) => {
    const work = Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
      for (let completed = 1; completed <= total; completed++) yield* sender.send(figure(completed, total))
      return total
    })
    return Sipper.toEvents(batch === 1 ? work : Sipper.buffer(work, { capacity: batch }))
  }
})
