import * as Effect from "effect/Effect"
import type { BufferOptions, Sipper } from "../../Sipper.ts"
import { checkCount, refuse } from "../runtime/arguments.ts"
import { fromParts } from "../sipper/prototype.ts"
import { Handoff } from "../handoff/handoff.ts"
import { pump } from "../handoff/consume.ts"
import { spawnInto } from "../handoff/fork.ts"

export const buffer = <A, P, E, R>(self: Sipper<A, P, E, R>, options: BufferOptions): Sipper<A, P, E, R> => {
  const strategy = options.strategy ?? "suspend"
  const capacity = ["suspend", "sliding", "dropping"].includes(strategy)
    ? // Without room for one event, a buffer that drops would drop them all.
      checkCount("capacity", options.capacity, strategy === "suspend" ? 0 : 1)
    : refuse("strategy", `"suspend", "sliding" or "dropping"`, strategy)
  const launch = Effect.flatMap(capacity, (size) => spawnInto(self, new Handoff<A, P, E>(size, strategy)))
  return fromParts({ body: (outlet) => pump(launch, outlet.emit), launch })
}
