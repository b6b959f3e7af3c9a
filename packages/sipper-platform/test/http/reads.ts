import { Effect, Stream } from "effect"
import { HttpClient, type HttpClientResponse } from "effect/http"

/** Sees, through the real client, whether a download is asking it for more of a response's body. */
export const watchReads = () => {
  let begun = 0
  let ended = 0

  const watched = (response: HttpClientResponse.HttpClientResponse) => {
    const counted = () =>
      Stream.transformPull(response.stream, (pull) =>
        Effect.succeed(
          Effect.andThen(
            Effect.sync(() => begun++),
            Effect.onExit(pull, () => Effect.sync(() => ended++))
          )
        )
      )
    return new Proxy(response, { get: (target, key) => (key === "stream" ? counted() : Reflect.get(target, key)) })
  }

  return {
    /** Runs a download under this watch. */
    during: <A, E, R>(effect: Effect.Effect<A, E, R>) =>
      Effect.updateService(effect, HttpClient.HttpClient, HttpClient.transformResponse(Effect.map(watched))),

    /**
     * Waits until no read is open and the download starts none, or until `unless` holds. Between two reads it does no
     * I/O and at most yields, so turns of the event loop tell that, on a machine of any speed.
     */
    stopped: (unless = () => false) =>
      Effect.promise(async (signal) => {
        for (let quiet = 0; quiet < 20 && !unless() && !signal.aborted;) {
          const before = ended
          await new Promise(setImmediate)
          quiet = begun === before ? quiet + 1 : 0
        }
      })
  }
}
