// Composes sippers in an Effect program: two builds at once, and then a deploy, under one stream of messages.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { type Sender, Sipper } from "sipper"

const build = (name: string): Sipper.Sipper<string, number> =>
  Sipper.gen(function* (sender: Sender.Sender<number>) {
    for (const percent of [50, 100]) {
      yield* Effect.sleep("20 millis")
      yield* sender.send(percent)
    }
    return `${name}.js`
  })

const release = Sipper.gen(function* (sender: Sender.Sender<string>) {
  const { client, server } = yield* Sipper.all(
    { client: build("client"), server: build("server") },
    { concurrency: 2 }
  ).pipe(
    Sipper.mapProgress(([name, percent]) => `building ${name}: ${percent}%`),
    Sipper.run(sender)
  )
  yield* sender.send(`deploying ${client} and ${server}`)
  return "v1.0.0"
})

Sipper.runForEach(release, Console.log).pipe(
  Effect.flatMap((version) => Console.log(`released ${version}`)),
  NodeRuntime.runMain
)
