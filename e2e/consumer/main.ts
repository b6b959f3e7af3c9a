// What a user writes after installing the packages: one download with a bar and a report. Usage: main.ts URL PATH CHECKSUM CLIENT
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Console, Effect, Layer } from "effect"
import { FetchHttpClient } from "effect/http"
import { type Progress, type Sipper, Task } from "sipper"
import { Bars } from "sipper-platform"
import * as Http from "sipper-platform/Http"
import * as NodeHttp from "sipper-platform/NodeHttp"
import * as Report from "sipper-platform/Report"

const [url = "", path = "", sha256 = "", client = ""] = process.argv.slice(2)
const download = Http.downloadFile(url, path, { checksum: `sha256:${sha256}` })

// Declarations that did not resolve would make these `any`, and the second would then be no error.
export const progress: Sipper.Progress<typeof download> = { completed: 0 } satisfies Progress.Progress
// @ts-expect-error A download's progress is not a string.
export const wrong: Sipper.Progress<typeof download> = "half"

Task.track(download, "payload").pipe(
  Effect.flatMap(({ size }) => Console.log(`Saved ${size} bytes`)),
  Effect.provide(
    Layer.mergeAll(
      Bars.layer(),
      Report.layer(`${path}.html`),
      client === "fetch" ? FetchHttpClient.layer : NodeHttp.layer
    ).pipe(Layer.provideMerge(NodeServices.layer))
  ),
  NodeRuntime.runMain
)
