import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { withClosable, wrap } from "../runtime/outlet.ts"
import { withOuterSender } from "../sender/key.ts"
import { fromOutlet, type Sender } from "../sender/sender.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

export const make = <A, P, E, R>(f: (sender: Sender<P>) => Effect.Effect<A, E, R>): Sipper<A, P, E, R> =>
  fromBody((outlet) => withClosable(outlet, (view) => f(fromOutlet(view))))

const gen = <Eff extends Effect.Effect<unknown, unknown, unknown>, A, P>(
  f: (sender: Sender<P>) => Generator<Eff, A, never>
): Sipper<A, P, Effect.Error<Eff>, Effect.Services<Eff>> =>
  make((sender) => Effect.gen(() => f(sender)) as Effect.Effect<A, Effect.Error<Eff>, Effect.Services<Eff>>)

// `Sipper.ts` gives these two their types. There, to send on a sender with no annotation is a type error that asks for one.
export const makeWithHint = make as never
export const genWithHint = gen as never

export const fromEffect = <A, E, R>(effect: Effect.Effect<A, E, R>): Sipper<A, never, E, R> => fromBody(() => effect)

export const succeed = <A>(value: A): Sipper<A, never> => fromEffect(Effect.succeed(value))

export const fail = <E>(error: E): Sipper<never, never, E> => fromEffect(Effect.fail(error))

export const suspend = <A, P, E, R>(f: () => Sipper<A, P, E, R>): Sipper<A, P, E, R> =>
  fromBody((outlet) => runWith(f(), outlet))

export const unwrap = <A, P, E, R, E2, R2>(
  effect: Effect.Effect<Sipper<A, P, E, R>, E2, R2>
): Sipper<A, P, E | E2, R | R2> => fromBody((outlet) => Effect.flatMap(effect, (self) => runWith(self, outlet)))

export const fromService = <A, E, R, I, P>(
  effect: Effect.Effect<A, E, R>,
  key: Context.Key<I, Sender<P>>
): Sipper<A, P, E, Exclude<R, I>> =>
  fromBody((outlet) =>
    Effect.flatMap(withOuterSender(key), (bind) =>
      withClosable(wrap<P, P>(outlet, bind), (view) => Effect.provideService(effect, key, fromOutlet(view)))
    )
  )
