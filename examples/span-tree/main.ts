// Shows the `Effect.fn` calls of an untouched program as a live tree, with their times. Run it in a terminal.
import { Effect } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { buildSite } from "./program.ts"

console.log(await buildSite().pipe(Effect.provide([Bars.layer(), Task.layerFromSpans()]), Effect.runPromise))
