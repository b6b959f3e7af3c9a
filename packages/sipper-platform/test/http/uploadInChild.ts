// Uploads a file to a tus endpoint, with a store in a folder, and prints the upload's URL.
import * as NodeServices from "@effect/platform-node/NodeServices"
import { Effect } from "effect"
import { KeyValueStore } from "effect/persistence"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"

const [endpoint = "", path = "", folder = "", chunkSize = ""] = process.argv.slice(2)
const { url } = await Http.uploadResumable(endpoint, path, { chunkSize: Number(chunkSize) }).pipe(
  Effect.provide(KeyValueStore.layerFileSystem(folder)),
  Effect.provide([NodeHttp.layerOptions({ proxy: false }), NodeServices.layer]),
  Effect.runPromise
)
process.stdout.write(url)
