// The server draws the pages. A frame is a page as it is now, and an open page is sent the sections that have changed.
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type { VNode } from "preact"
import { renderToString } from "preact-render-to-string"
import type * as Job from "../../Job.ts"
import { toBytes, type Writer } from "../shared/eventStream.ts"
import { statusOf } from "./actions.ts"
import type { Query } from "./address.ts"
import { jobPage } from "./jobPage.tsx"
import { listPage } from "./listPage.tsx"
import type { Reader } from "./read.ts"

export interface Frame {
  readonly status: number
  /** Why the jobs could not be read. It is empty if they could. */
  readonly problem: string
  /** Each is HTML. */
  readonly sections?: ReadonlyArray<string>
}

const drawn = (status: number, sections: Array<VNode>): Frame => ({
  status,
  problem: "",
  sections: sections.map((section) => renderToString(section))
})

export const frameOf = (reader: Reader, query: Query): Effect.Effect<Frame, never, Job.Jobs> =>
  (query.job === undefined
    ? Effect.map(reader.list(query), (data) => drawn(200, listPage(data)))
    : Effect.map(reader.job(query), (data) => drawn(data ? 200 : 404, jobPage(data)))
  ).pipe(
    Effect.catch((error) =>
      Effect.succeed({ status: statusOf(error), problem: `The jobs cannot be read: ${error.message}` })
    ),
    Effect.timeoutOrElse({
      duration: "10 seconds",
      orElse: () => Effect.succeed({ status: 503, problem: "The jobs cannot be read: the database does not answer." })
    })
  )

/** A page waits this many times as long as its last frame took, so that it never has more than a part of the database. */
const restFactor = 5

const longestRest = 5000

/**
 * Sends frames for ever, with `null` for a section that is as it was. `nextChange` gives an Effect that ends at the next
 * change that this process makes, which then need not wait its turn.
 */
export const sendFrames =
  (frame: Effect.Effect<Frame>, leastRest: number, nextChange: () => Effect.Effect<void>): Writer =>
  (send) => {
    let shown: Omit<Frame, "status"> | undefined
    return Effect.forever(
      Effect.gen(function* () {
        const change = nextChange()
        const [took, { problem, sections = shown?.sections }] = yield* Effect.timed(frame)
        const changed = sections?.map((section, index) => (section === shown?.sections?.[index] ? null : section))
        const isSame =
          problem === shown?.problem &&
          sections?.length === shown.sections?.length &&
          !changed?.some((each) => each !== null)
        shown = { problem, ...(sections && { sections }) }
        if (!isSame) yield* send(toBytes(JSON.stringify({ problem, sections: changed })))
        const rest = Math.min(Math.max(leastRest, restFactor * Duration.toMillis(took)), longestRest)
        yield* Effect.timeoutOption(change, rest)
      })
    )
  }
