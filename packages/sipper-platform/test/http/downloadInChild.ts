// Downloads argv[2] to argv[3], with the options in argv[4], in a process of its own, for tests that kill or freeze it.
import { NodeHttpClient, NodeRuntime, NodeServices } from "@effect/platform-node"
import { Effect } from "effect"
import { Http } from "sipper-platform"

const [url = "", path = "", options = "{}"] = process.argv.slice(2)

Http.downloadFile(url, path, JSON.parse(options)).pipe(
  Effect.provide([NodeHttpClient.layerNodeHttp, NodeServices.layer]),
  NodeRuntime.runMain
)
