import * as Context from "effect/Context"
import * as Sender from "../../Sender.ts"
import { senderKey } from "../sender/key.ts"
import type { Event } from "./model.ts"

export const Reporter: Context.Reference<Sender.Sender<Event>> & Sender.KeyMethods<never, Event> =
  /* @__PURE__ */ senderKey(
    /* @__PURE__ */ Context.Reference<Sender.Sender<Event>>("sipper/Task/Reporter", {
      defaultValue: () => Sender.drain
    })
  )

/** The id of the innermost task. Forked fibers inherit it, which is all that nesting needs. */
export const CurrentTask: Context.Reference<number | undefined> = /* @__PURE__ */ Context.Reference<number | undefined>(
  "sipper/Task/Current",
  {
    defaultValue: () => undefined
  }
)
