// The `code` of the errors with which `NodeHttp` reports on a proxy, and by which a transfer decides whether to retry.

/** The proxy answered 407 to a request for a tunnel. */
export const proxyWantsPassword = "ERR_PROXY_AUTHENTICATION"

/** The proxy refused for another lasting reason, or its setting cannot be used. */
export const proxyRefused = "ERR_PROXY_REFUSED"
