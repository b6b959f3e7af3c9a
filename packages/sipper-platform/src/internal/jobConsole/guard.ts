// Keeps other sites from reading the console or acting through it, even where a CORS middleware would let them.
import type { HttpServerRequest } from "effect/http/HttpServerRequest"

/** A form cannot send this header, and another origin's script must first ask the server whether it may. */
export const scriptHeader = "x-sipper-console"

/** Browsers send `Sec-Fetch-Site` only over HTTPS and to the machine itself. Elsewhere `Origin` must name this host. */
const isFromElsewhere = ({ host, origin, "sec-fetch-site": site }: HttpServerRequest["headers"]): boolean =>
  site === undefined
    ? origin !== undefined && (!URL.canParse(origin) || new URL(origin).host !== host)
    : site !== "same-origin"

/** Another site may link to the console, and no more. */
export const isOwn = ({ headers, method }: HttpServerRequest): boolean =>
  method === "POST"
    ? headers[scriptHeader] !== undefined && !isFromElsewhere(headers)
    : headers["sec-fetch-dest"] === "document" || !isFromElsewhere(headers)
