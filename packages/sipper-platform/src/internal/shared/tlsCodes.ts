/** The `code` of the error with which `NodeHttp` reports a key, a certificate or a passphrase that it cannot use. */
export const unusableTls = "ERR_TLS_SETTINGS"
