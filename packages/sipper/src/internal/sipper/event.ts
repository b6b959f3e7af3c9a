import * as Data from "effect/Data"
import type { Truncated as Self } from "../../SipperEvent.ts"

// Apart from `SipperEvent`, so that `Sipper` does not import Schema.
export const Truncated: new () => Self = /* @__PURE__ */ (() =>
  class Truncated extends Data.TaggedError("Truncated")<{ readonly message: string }> {
    constructor() {
      super({ message: "The events ended before the output" })
    }
  })()
