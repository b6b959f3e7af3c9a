import { it } from "@effect/vitest"
import { Cause, Channel, type Context, Effect, Exit, Option, References, type Scope, Stream } from "effect"
import { Sender, Sipper } from "sipper"

/** One way to consume a sipper, behind one signature. One that has no output to give gives `undefined`. */
export interface Consumer {
  readonly name: string
  readonly consume: <A, P, E, E2 = never>(
    sipper: Sipper.Sipper<A, P, E>,
    onProgress: (progress: P) => Effect.Effect<unknown, E2>
  ) => Effect.Effect<A | undefined, E | E2>
  readonly noOutput?: true
  /** It does not hear events as they come: it discards them, or gives them at the end. */
  readonly deaf?: true
  /** Its callback executes inside the work, and cannot fail. */
  readonly inside?: true
  /** It passes through a promise, which carries an error but not a whole cause. */
  readonly promised?: true
}

class Key extends Sender.Service<Key, never>()("test/Key") {}

const each = <P, E>(batch: ReadonlyArray<P>, f: (progress: P) => Effect.Effect<unknown, E>) =>
  Effect.forEach(batch, f, { discard: true })

const sipAll = <A, P, E, E2>(running: Sipper.Running<A, P, E>, f: (progress: P) => Effect.Effect<unknown, E2>) =>
  Effect.gen(function* () {
    for (let next = yield* running.sip; Option.isSome(next); next = yield* running.sip) yield* f(next.value)
    return yield* running
  })

/** Runs promise code with the test's services, and waits for it after an abort. */
const viaPromise = <A, P, E, E2>(
  sipper: Sipper.Sipper<A, P, E>,
  f: (progress: P) => Effect.Effect<unknown, E2>,
  use: (sipper: Sipper.Sipper<A, P, E>, f: (progress: P) => Promise<unknown>, signal: AbortSignal) => Promise<A>
) =>
  Effect.contextWith((context: Context.Context<never>) =>
    Effect.callback<A, E | E2>((resume, signal) => {
      const settled = use(
        Sipper.provide(sipper, context),
        (progress) => Effect.runPromiseWith(context)(f(progress), { signal }),
        signal
      ).then(
        (output) => resume(Effect.succeed(output)),
        (error) => resume(Effect.fail(error))
      )
      return Effect.promise(() => settled)
    })
  )

export const consumers: ReadonlyArray<Consumer> = [
  { name: "the Effect face", deaf: true, consume: (sipper) => sipper },
  { name: "output", deaf: true, consume: (sipper) => Sipper.output(sipper) },
  {
    name: "runCollect",
    deaf: true,
    consume: (sipper) => Effect.map(Sipper.runCollect(sipper), ({ output }) => output)
  },
  {
    name: "run with a sender",
    inside: true,
    consume: (sipper, f) =>
      Sipper.run(
        sipper,
        Sender.make((progress) => Effect.orDie(f(progress as never)))
      )
  },
  {
    name: "run with a key",
    inside: true,
    consume: (sipper, f) =>
      Sipper.run(sipper, Key as never as Sender.Sender<unknown>).pipe(
        Effect.provide(Key.layer(Sender.make((progress: never) => Effect.orDie(f(progress)))))
      )
  },
  { name: "runForEach", consume: (sipper, f) => Sipper.runForEach(sipper, f) },
  { name: "tapProgress", consume: (sipper, f) => Sipper.tapProgress(sipper, f) },
  {
    name: "the Stream face",
    noOutput: true,
    consume: (sipper, f) => Effect.as(Stream.runForEach(sipper, f), undefined)
  },
  {
    name: "progress",
    noOutput: true,
    consume: (sipper, f) => Effect.as(Stream.runForEach(Sipper.progress(sipper), f), undefined)
  },
  {
    name: "toStream",
    consume: (sipper, f) =>
      Sipper.toStream(Sipper.map(sipper, (output) => new Map([[0, output]]))).pipe(
        Stream.tap((item) => (item instanceof Map ? Effect.void : f(item as never))),
        Stream.runLast,
        Effect.map((last) => (Option.getOrThrow(last) as Map<number, never>).get(0))
      )
  },
  {
    name: "toEvents",
    consume: (sipper, f) =>
      Sipper.toEvents(sipper).pipe(
        Stream.tap((event) => (event._tag === "Progress" ? f(event.progress) : Effect.void)),
        Stream.runLast,
        Effect.map((last) => (Option.isSome(last) && last.value._tag === "Done" ? last.value.output : undefined))
      )
  },
  {
    name: "toStates",
    consume: (sipper, f) =>
      Sipper.toStates(sipper).pipe(
        Stream.tap(({ exit, progress }) =>
          Option.isNone(exit) && Option.isSome(progress) ? f(progress.value) : Effect.void
        ),
        Stream.runLast,
        Effect.flatMap((last) => Option.getOrThrow(Option.getOrThrow(last).exit))
      )
  },
  {
    name: "toChannel",
    consume: (sipper, f) => Channel.runForEach(Sipper.toChannel(sipper), (batch) => each(batch, f))
  },
  {
    name: "start and sip",
    consume: (sipper, f) => Effect.scoped(Effect.flatMap(Sipper.start(sipper), (running) => sipAll(running, f)))
  },
  {
    name: "start and runForEach",
    consume: (sipper, f) => Effect.scoped(Effect.flatMap(Sipper.start(sipper), Sipper.runForEach(f)))
  },
  {
    name: "runPromise",
    promised: true,
    consume: (sipper, f) =>
      viaPromise(sipper, f, (sipper, onProgress, signal) => Sipper.runPromise(sipper, { onProgress, signal }))
  },
  {
    name: "toAsyncGenerator",
    promised: true,
    consume: (sipper, f) =>
      viaPromise(sipper, f, async (sipper, onProgress, signal) => {
        const generator = Sipper.toAsyncGenerator(sipper)
        const leave = () => generator.return(undefined as never)
        signal.addEventListener("abort", leave)
        try {
          while (true) {
            const step = await generator.next()
            if (step.done) return step.value
            await onProgress(step.value)
          }
        } finally {
          await leave()
        }
      })
  }
]

export const hearing = consumers.filter(({ deaf }) => !deaf)
export const outside = hearing.filter(({ inside }) => !inside)
export const withCauses = consumers.filter(({ promised }) => !promised)

/** Runs a test as it is, and with fibers that yield every few operations, which shakes out races. */
export const everySchedule = (name: string, test: () => Effect.Effect<unknown, unknown, Scope.Scope>) => {
  it.effect(name, () =>
    Effect.forEach([2048, 3, 4, 7], (operations) =>
      Effect.provideService(Effect.scoped(test()), References.MaxOpsBeforeYield, operations)
    )
  )
}

/** One test for each consumer. */
export const through = (
  list: ReadonlyArray<Consumer>,
  name: string,
  test: (consumer: Consumer) => Effect.Effect<unknown, unknown, Scope.Scope>
) => {
  for (const consumer of list) everySchedule(`${name}, through ${consumer.name}`, () => test(consumer))
}

/** All that a consumer sees of one run. */
export const observe = <A, P, E>(consumer: Consumer, sipper: Sipper.Sipper<A, P, E>) =>
  Effect.gen(function* () {
    const { events, sender } = Sender.recorder<P>()
    return { exit: yield* Effect.exit(consumer.consume(sipper, sender.send)), events }
  })

/** An exit without the annotations and fiber ids that differ from run to run. */
export const outcome = (exit: Exit.Exit<unknown, unknown>) => {
  if (Exit.isSuccess(exit)) return { output: exit.value }
  const reason = exit.cause.reasons.find((reason) => !Cause.isInterruptReason(reason))
  if (!reason) return "interrupted"
  return Cause.isFailReason(reason) ? { error: reason.error } : { defect: (reason as Cause.Die).defect }
}

export const success = (consumer: Consumer, output: unknown) => ({ output: consumer.noOutput ? undefined : output })

/** Lets every fiber that can run do so. */
export const settle = Effect.promise(async () => {
  for (let turn = 0; turn < 300; turn++) await new Promise(setImmediate)
})

/** Sends each event, and then ends as `end` does. */
export const sending = <P, A, E = never, R = never>(events: Iterable<P>, end: Effect.Effect<A, E, R>) =>
  Sipper.gen(function* (sender: Sender.Sender<P>) {
    for (const event of events) yield* sender.send(event)
    return yield* end
  })

export const range = (length: number) => Array.from({ length }, (_, index) => index)
