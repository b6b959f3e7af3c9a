import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FetchHttpClient from "effect/http/FetchHttpClient"
import * as HttpClient from "effect/http/HttpClient"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import type { TransferError } from "../error.ts"
import { type ReplyOptions, uploadLimits } from "../options.ts"
import { makeReplyTransfer, type Reply } from "../transfer.ts"
import { fromWebBody } from "./body.ts"
import { asBlob } from "./browser.ts"
import { upload } from "./upload.ts"

/** `upload` as it is in a browser, on a client of its own that nothing in the program's context changes. */
export const uploadXhr = (
  request: HttpClientRequest,
  body: Blob | Uint8Array | FormData,
  options: ReplyOptions,
  sender: Sender<Progress>
): Effect.Effect<Reply, TransferError> =>
  Effect.gen(function* () {
    const transfer = yield* makeReplyTransfer(request, options, uploadLimits)
    const invalid = (description: string) => transfer.makeError({ _tag: "InvalidRequest", description })
    if (typeof XMLHttpRequest === "undefined") return yield* invalid("there is no XMLHttpRequest here: use Http.upload")
    const content = fromWebBody(body, transfer.makeError)
    if (content === undefined) return yield* invalid("the body must be bytes, a Blob or FormData")
    return yield* upload(transfer, content, sender, { defaultType: "", transport: asBlob })
  }).pipe(
    Effect.provide(FetchHttpClient.layer, { local: true }),
    Effect.provideService(HttpClient.TracerPropagationEnabled, false),
    Effect.updateContext(Context.omit(FetchHttpClient.Fetch, FetchHttpClient.RequestInit))
  )
