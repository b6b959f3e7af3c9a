// Serves the page. Vite builds it at start-up, unless it was built ahead of time, as a real application's would be.
import { Effect, Option } from "effect"
import { HttpRouter, HttpStaticServer } from "effect/http"
import { join } from "node:path"
import { withSession } from "./session.ts"
import { builtPage, dataFolder } from "./settings.ts"

export const buildPage = async (outDir: string): Promise<void> => {
  const { build, defaultClientConditions } = await import("vite")
  await build({
    root: join(import.meta.dirname, "../page"),
    logLevel: "error",
    // Only this workspace needs the condition: it runs the packages from their source.
    resolve: { conditions: ["sipper-source", ...defaultClientConditions] },
    build: { outDir }
  })
}

export const PageLive = HttpRouter.use(
  Effect.fnUntraced(function* (router) {
    const built = Option.getOrUndefined(yield* builtPage)
    const root = built ?? join(yield* dataFolder, "page")
    if (built === undefined) yield* Effect.promise(() => buildPage(root))
    const files = yield* HttpStaticServer.make({ root, cacheControl: "no-cache" })
    yield* router.add("GET", "/*", Effect.flatMap(files, withSession))
  })
)
