import * as Context from "effect/Context"

/** Whether the client that reads a request's body still reads the server's answer after a write has failed. */
export const KeepsEarlyAnswers: Context.Reference<boolean> = /* @__PURE__ */ Context.Reference(
  "sipper-platform/KeepsEarlyAnswers",
  { defaultValue: () => false }
)
