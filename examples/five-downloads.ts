// Downloads the URLs on the command line, five at a time, to 1.download, 2.download and so on.
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Effect } from "effect"
import { Task } from "sipper"
import { Bars, Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"

const download = (url: string, n: number) =>
  Http.downloadFile(url, `${n + 1}.download`).pipe(Task.track(`file ${n + 1}`))

Effect.forEach(process.argv.slice(2), download, { concurrency: 5 }).pipe(
  Effect.provide([Bars.layer(), NodeHttp.layer, NodeServices.layer]),
  NodeRuntime.runMain
)
