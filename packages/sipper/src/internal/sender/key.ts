import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { KeyMethods, Sender } from "../../Sender.ts"
import type { Emit } from "../runtime/outlet.ts"
import { drain, make } from "./sender.ts"

/**
 * Makes `emit` see the sender that `key` has here and now. A sender runs inside the work, where `key` is that very
 * sender, so one that forwards to `key` would otherwise call itself.
 */
export const seeingOutside = <I, P>(key: Context.Key<I, Sender<P>>): Effect.Effect<<Q>(emit: Emit<Q>) => Emit<Q>> =>
  Effect.contextWith((context: Context.Context<never>) => {
    const outside: Sender<P> = Context.getOrElse(context, key, () => drain)
    return Effect.succeed(<Q>(emit: Emit<Q>): Emit<Q> => (progress) => {
      const rest = emit(progress)
      return rest === Effect.void ? rest : Effect.provideService(rest, key, outside)
    })
  })

/** Adds `send` and the layers to a key. */
export const senderKey = <K extends object, I, P>(key: K & Context.Service<I, Sender<P>>): K & KeyMethods<I, P> => {
  const layerEffect: KeyMethods<I, P>["layerEffect"] = (effect) =>
    Layer.effect(
      key as Context.Key<I, Sender<P>>,
      Effect.zipWith(effect, seeingOutside<I, P>(key), (sender, bind) =>
        make(bind((progress: P) => sender.send(progress)))
      )
    )
  const methods: KeyMethods<I, P> = {
    send: (progress) => key.use((sender) => sender.send(progress)),
    layer: (sender) => layerEffect(Effect.succeed(sender)),
    layerEffect,
    layerDrain: Layer.succeed(key as Context.Key<I, Sender<P>>, drain)
  }
  return Object.assign(key as K, methods)
}
