// A library's sipper, and three callers that do not use Effect: a callback, a loop and an AbortSignal.
import { Console, Effect } from "effect"
import { type Sender, Sipper } from "sipper"

const render = Sipper.gen(function* (sender: Sender.Sender<number>) {
  for (const page of [1, 2]) {
    yield* Effect.sleep("10 millis")
    yield* sender.send(page)
  }
  return "book.pdf"
}).pipe(Sipper.transform(Effect.onInterrupt(() => Console.log("stopped"))))

console.log(await Sipper.runPromise(render, { onProgress: (page) => console.log(`page ${page}`) }))

for await (const page of render) {
  console.log(`preview of page ${page}`)
  break
}

const controller = new AbortController()
await Sipper.runPromise(render, { onProgress: () => controller.abort("cancelled"), signal: controller.signal }).catch(
  console.log
)
