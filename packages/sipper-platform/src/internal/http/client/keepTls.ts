// A server behind a proxy that ends TLS sees plain HTTP, and so names its own URLs with `http://`. A body that was meant
// for https must not follow such a URL as it stands.

/**
 * The URL to which a body may go, when `url` was named in answer to `asked`. An http URL on the host of an https request
 * moves to that request's origin, whose port is the only one known to speak TLS. One on another host gives `undefined`.
 */
export const keepTls = (url: URL, asked: URL): URL | undefined => {
  if (url.protocol === "https:" || asked.protocol !== "https:") return url
  if (url.hostname !== asked.hostname) return undefined
  const secure = new URL(url)
  secure.protocol = "https:"
  secure.port = asked.port
  return secure
}

/** Whether an http URL names a port of its own, which may be that of another server than the one that was asked. */
export const namesAnotherPort = (url: URL, asked: URL): boolean => !["", "443", asked.port].includes(url.port)

/** The end of a sentence about a URL that is refused. It leaves out the path and the query, which may be secret. */
export const withoutTls = (url: URL): string => `plain http on ${url.host}, and a body never goes from https to http`
