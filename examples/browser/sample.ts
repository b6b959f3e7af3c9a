/** The file that the page downloads and uploads: 32 MiB of words, no two alike. */
export const sample = (): Uint8Array<ArrayBuffer> =>
  new Uint8Array(new Uint32Array(8 * 2 ** 20).map((_, index) => Math.imul(index, 0x9e3779b1)).buffer)

/** Its SHA-256, which both transfers are checked against. */
export const sha256 = "3316f14fe23ae35b71263fafeb183a0f121d86534d946fba3989e490492e73da"
