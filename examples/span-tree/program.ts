// An ordinary Effect program, which knows nothing of sipper.
import { Effect } from "effect"

const fetchPage = Effect.fn("fetchPage")(function* (page: string) {
  yield* Effect.sleep(100 * page.length)
  return page === "changelog" ? yield* Effect.fail(`${page} is gone`) : `# ${page}`
})

const render = Effect.fn("render")(function* (markdown: string) {
  yield* Effect.sleep("400 millis")
  return `<h1>${markdown.slice(2)}</h1>`
})

const buildPage = Effect.fn("buildPage")(function* (page: string) {
  return yield* render(yield* Effect.orElseSucceed(fetchPage(page), () => "# Not found"))
})

export const buildSite = Effect.fn("buildSite")(function* () {
  const pages = yield* Effect.forEach(["home", "install", "changelog"], buildPage, { concurrency: 3 })
  return `Built ${pages.length} pages`
})
