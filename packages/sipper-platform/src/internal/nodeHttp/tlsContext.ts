// `tls.connect` throws for settings that it cannot use, where nothing could catch it. So they are loaded apart from it.
import { createPrivateKey, X509Certificate } from "node:crypto"
import { createSecureContext, type SecureContext, type SecureContextOptions } from "node:tls"
import { unusableTls } from "../shared/tlsCodes.ts"

/** OpenSSL compares the two only if they are of one algorithm. Otherwise it silently sends no certificate. */
const checkPair = ({ cert, key, passphrase = "" }: SecureContextOptions): void => {
  if (!cert || !key || Array.isArray(cert) || Array.isArray(key)) return
  const isPair = new X509Certificate(cert).checkPrivateKey(createPrivateKey({ key, passphrase }))
  if (!isPair) throw new Error("key values mismatch")
}

/** Node ignores a `ca` that it cannot read, and sends no certificate that lacks its key. */
const checkComplete = ({ ca, cert, key, pfx }: SecureContextOptions): void => {
  const authorities = [ca || []].flat().map((one) => Buffer.from(one))
  if (authorities.length > 0 && !authorities.some((one) => one.includes("-----BEGIN"))) {
    throw new Error("ca must be the text of PEM certificates, and not a path")
  }
  if (!pfx && !cert !== !key) throw new Error("cert and key must be given together")
}

/** Now and then a wrong passphrase decrypts a key to noise, which OpenSSL calls unsupported. */
const isLocked = ({ key }: SecureContextOptions, cause: string): boolean =>
  /bad decrypt|mac verify failure|bad password read/.test(cause) ||
  (cause.includes("unsupported") && !Array.isArray(key) && key?.includes("ENCRYPTED") === true)

const load = (settings: SecureContextOptions): SecureContext | Error => {
  try {
    const context = createSecureContext(settings)
    checkPair(settings)
    checkComplete(settings)
    return context
  } catch (error) {
    // Node quotes a value of the wrong type, which may be the passphrase.
    const cause = (error as Error).message.replace(/ Received .*/s, "")
    const fault = isLocked(settings, cause)
      ? "the passphrase is wrong or missing"
      : "the key or a certificate cannot be used"
    return Object.assign(new Error(`in the TLS settings, ${fault}: ${cause}`), { code: unusableTls })
  }
}

/** Gives the context for a TLS connection, or the reason why there can be none. */
export type TlsContext = () => SecureContext | Error

/** The settings are loaded once, for the first connection that needs them. */
export const makeTlsContext = (settings: SecureContextOptions): TlsContext => {
  let loaded: SecureContext | Error | undefined
  return () => (loaded ??= load(settings))
}
