// Effect's Node server lets open responses finish before it stops, for up to 20 seconds, and tells its handlers nothing.
// A watch does not finish, so it looks for itself whether the server still listens. Its client then connects again.
import * as Effect from "effect/Effect"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import type * as Scope from "effect/Scope"
import { inRealTime } from "../shared/realTime.ts"

interface NodeRequest {
  readonly socket?: { readonly server?: { readonly listening?: boolean }; readonly destroy: () => void }
}

export const hangUpAtShutdown = (request: HttpServerRequest): Effect.Effect<void, never, Scope.Scope> => {
  const { socket } = request.source as NodeRequest
  if (socket?.server?.listening !== true) return Effect.void
  const { server } = socket
  return Effect.sleep("500 millis").pipe(
    Effect.repeat({ while: () => server.listening === true }),
    Effect.map(() => socket.destroy()),
    inRealTime,
    Effect.forkScoped,
    Effect.asVoid
  )
}
