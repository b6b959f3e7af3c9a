import * as Context from "effect/Context"
import * as Sender from "../../Sender.ts"
import type { Event } from "../../Task.ts"
import { senderKey } from "../sender/key.ts"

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

let lastId = 0

export const started = (label: string, parentId: number | undefined): Extract<Event, { _tag: "Started" }> =>
  parentId === undefined ? { _tag: "Started", id: ++lastId, label } : { _tag: "Started", id: ++lastId, parentId, label }
