import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Exit, Layer, Stream } from "effect"
import { TestRunner } from "effect/cluster"
import { Sipper, Task } from "sipper"
import { Searcher } from "../../cluster/searcher.ts"

it.live("a caller that leaves interrupts the entity's job", () =>
  Effect.gen(function* () {
    const ended = yield* Deferred.make<Exit.Exit<never>>()
    const endless = Effect.onExit(Effect.never, (exit) => Deferred.succeed(ended, exit))
    const entity = Searcher.toLayer({
      Search: () => endless.pipe(Task.trackEffect("endless"), Task.tree, Sipper.toEvents)
    })
    const cluster = yield* Layer.build(Layer.provideMerge(entity, TestRunner.layer))
    const searcherFor = yield* Effect.provideContext(Searcher.client, cluster)

    yield* Sipper.fromEvents(searcherFor("job").Search({ from: 1, to: 2 })).pipe(
      Stream.takeUntil((tree) => tree.tasks.length > 0),
      Stream.runDrain
    )
    expect(Exit.hasInterrupts(yield* Deferred.await(ended))).toBe(true)
  })
)
