import { Effect } from "effect"
import { type Progress, type Sender, Sipper } from "sipper"
import type { Order } from "./protocol.ts"

/** Stands for any long job: each frame takes 100 ms. */
export const render = ({ frames }: Order) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    for (let completed = 0; completed <= frames; completed++) {
      yield* sender.send({ completed, total: frames, unit: "frames" })
      if (completed < frames) yield* Effect.sleep("100 millis")
    }
    return { frames }
  })
