import { NodeServices } from "@effect/platform-node"
import { ConfigProvider, Effect, Layer } from "effect"
import { readdirSync } from "node:fs"
import * as Job from "sipper-platform/Job"
import { expect, it } from "vitest"
import { Export } from "../../export/api.ts"
import { ExportLive } from "../../export/server/work.ts"
import { tempFolder } from "../fixtures.ts"

it("the export example deletes a file with its job", async () => {
  const folder = await tempFolder()
  const Settings = ConfigProvider.layer(ConfigProvider.fromUnknown({ DATA_DIR: folder, QUERY_MILLIS: "0" }))
  const Server = ExportLive.pipe(
    Layer.provideMerge(Job.layerMemory),
    Layer.provideMerge([NodeServices.layer, Settings])
  )

  await Effect.gen(function* () {
    const id = yield* Export.start({ table: "messages" })
    yield* Export.watch(id)
    expect(readdirSync(folder)).toEqual([`${id}.csv`])
    yield* Export.remove(id)
    expect(readdirSync(folder)).toEqual([])
  }).pipe(Effect.provide(Server), Effect.runPromise)
})
