// A crawl, whose set of sippers grows while it runs: `Stream.flatMap` over each one's `toEvents`.
import { NodeRuntime } from "@effect/platform-node"
import { type Cause, Console, Effect, Queue, Stream } from "effect"
import { type Sender, Sipper } from "sipper"

const site: Record<string, ReadonlyArray<string>> = { "/": ["/docs", "/blog"], "/docs": ["/docs/api", "/"] }

const visit = (page: string): Sipper.Sipper<ReadonlyArray<string>, string> =>
  Sipper.gen(function* (sender: Sender.Sender<string>) {
    yield* sender.send(`reading ${page}`)
    yield* Effect.sleep("10 millis")
    return site[page] ?? []
  })

const crawl = Sipper.gen(function* (sender: Sender.Sender<string>) {
  const queue = yield* Queue.unbounded<string, Cause.Done>()
  const found = new Set(["/"])
  let visited = 0
  yield* Queue.offer(queue, "/")
  yield* Stream.fromQueue(queue).pipe(
    Stream.flatMap((page) => Sipper.toEvents(visit(page)), { concurrency: 2 }),
    Stream.runForEach((event) => {
      if (event._tag === "Progress") return sender.send(event.progress)
      const fresh = event.output.filter((link) => !found.has(link))
      for (const link of fresh) found.add(link)
      return ++visited === found.size ? Effect.asVoid(Queue.end(queue)) : Effect.asVoid(Queue.offerAll(queue, fresh))
    })
  )
  return visited
})

Sipper.runForEach(crawl, Console.log).pipe(
  Effect.flatMap((pages) => Console.log(`${pages} pages`)),
  NodeRuntime.runMain
)
