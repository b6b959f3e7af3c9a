// Builds the page with Vite at start-up, and serves it. A real application would build it ahead of time.
import { Effect } from "effect"
import { HttpRouter, HttpStaticServer } from "effect/http"
import { join } from "node:path"
import { build, defaultClientConditions } from "vite"
import { withSession } from "./session.ts"
import { dataFolder } from "./settings.ts"

export const PageLive = HttpRouter.use(
  Effect.fnUntraced(function* (router) {
    const outDir = join(yield* dataFolder, "page")
    yield* Effect.promise(() =>
      build({
        root: join(import.meta.dirname, "../page"),
        logLevel: "error",
        // Only this workspace needs the condition: it runs the packages from their source.
        resolve: { conditions: ["sipper-source", ...defaultClientConditions] },
        build: { outDir }
      })
    )
    const files = yield* HttpStaticServer.make({ root: outDir, cacheControl: "no-cache" })
    yield* router.add("GET", "/*", Effect.flatMap(files, withSession))
  })
)
