// Downloads a URL to a path, in a process that a test can kill.
import { NodeHttpClient, NodeServices } from "@effect/platform-node"
import { Effect } from "effect"
import { Http } from "sipper-platform"

const [url = "", path = ""] = process.argv.slice(2)
await Effect.runPromise(
  Effect.provide(Http.downloadFile(url, path), [NodeHttpClient.layerNodeHttp, NodeServices.layer])
)
