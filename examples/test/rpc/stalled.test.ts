import { describe, expect, it } from "@effect/vitest"
import { Array, Effect, Option } from "effect"
import { Sipper } from "sipper"
import { connect, transports } from "./connect.ts"
import { census } from "./probe.ts"

const padding = 64 * 1024

// Acknowledgements bound a WebSocket or a worker by events: the client's queue holds 16, and its reader as many again.
// HTTP has none, so its bound is the bytes that the two ends' socket buffers hold, here taken as at most 48 MiB.
const mostAhead = { http: 768, websocket: 40, worker: 40 }

describe.each(transports)("when a client stops reading over %s", (transport) => {
  const steps = mostAhead[transport] * 2

  it.live("the work waits, and loses nothing once the client reads on", () =>
    Effect.gen(function* () {
      const { status, work } = yield* connect(transport)
      const order = { steps, padding, ending: "succeed" } as const
      const running = yield* Sipper.start(work(order))
      yield* running.sip

      // Work that did not wait would be past the bound by the time that the same work, begun later, has ended.
      const other = yield* connect(transport)
      expect(yield* other.work(order)).toEqual(census)
      const now = yield* status
      expect(now.state).toBe("running")
      expect(now.sent).toBeLessThanOrEqual(mostAhead[transport])

      const rest = yield* Sipper.runCollect(Sipper.mapProgress(running, (step) => step.index))
      expect(rest).toEqual({ progress: Array.range(1, steps - 1), output: census })
    })
  )

  it.live.each(["throttle", "slide"] as const)("thinned work (%s) ends, and keeps only its last event", (thin) =>
    Effect.gen(function* () {
      const { statusOnce, work } = yield* connect(transport)
      const running = yield* Sipper.start(work({ steps: 100_000, padding, thin, ending: "succeed" }))
      // Work that is quick enough ends within one time slice, and then its first event to arrive is the last.
      const first = Option.getOrThrow(yield* running.sip)
      expect(yield* statusOnce(({ state }) => state !== "running")).toEqual({ sent: 100_000, state: "ended" })

      const rest = yield* Sipper.runCollect(Sipper.mapProgress(running, (step) => step.index))
      expect(rest.progress.length).toBeLessThanOrEqual(mostAhead[transport])
      expect(rest.progress.at(-1) ?? first.index).toBe(99_999)
      expect(rest.output).toEqual(census)
    })
  )
})
