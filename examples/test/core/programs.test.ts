import { expect, it } from "vitest"
import { runExample } from "../run.ts"

const lines = async (file: string) => {
  const { code, stderr, stdout } = await runExample(file)
  expect([code, stderr]).toEqual([0, ""])
  return stdout.trimEnd().split("\n")
}

const printed = {
  "interrupt.ts": ["interrupted", "No progress for 200ms"].flatMap((end) => [
    "lock taken",
    "copying",
    "lock released",
    end
  ]),
  "child-process.ts": ["frame 1", "frame 2", "frame 3", "movie.mp4, exit code 0"],
  "work-queue.ts": ["reading /", "reading /docs", "reading /blog", "reading /docs/api", "4 pages"],
  "tasks-as-spans.ts": [
    "import > connect",
    "import > rows sipper.progress.completed=500 sipper.progress.total=500",
    "import (3 rows have no date)"
  ]
}

it.each(Object.entries(printed))("%s prints its story", async (file, expected) => {
  expect(await lines(file)).toEqual(expected)
})

it("compose.ts builds both parts, and then deploys them", async () => {
  const story = await lines("compose.ts")
  expect(story.slice(0, 4).sort()).toEqual(
    ["client: 100%", "client: 50%", "server: 100%", "server: 50%"].map((step) => `building ${step}`)
  )
  expect(story.slice(4)).toEqual(["deploying client.js and server.js", "released v1.0.0"])
})
