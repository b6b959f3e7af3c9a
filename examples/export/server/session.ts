// Who is asking. A random cookie stands for your sign-in.
import { Effect } from "effect"
import { HttpServerRequest, HttpServerResponse } from "effect/http"
import { HttpApiError } from "effect/http-api"
import { hash, randomUUID } from "node:crypto"

const cookie = "export-session"

const session = HttpServerRequest.HttpServerRequest.useSync((request) => request.cookies[cookie])

/** The owner is stored with each job, so it is a hash of the cookie, which stays secret. */
export const owner = Effect.flatMap(session, (secret) =>
  secret ? Effect.succeed(hash("sha256", secret)) : Effect.fail(new HttpApiError.Unauthorized())
)

/** Gives a new visitor a cookie. Add `secure: true` when you serve HTTPS. */
export const withSession = Effect.fnUntraced(function* (response: HttpServerResponse.HttpServerResponse) {
  if (yield* session) return response
  const options = { httpOnly: true, sameSite: "lax", path: "/", maxAge: "30 days" } as const
  return HttpServerResponse.setCookieUnsafe(response, cookie, randomUUID(), options)
})
