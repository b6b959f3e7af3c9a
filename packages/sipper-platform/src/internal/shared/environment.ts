/** Absent in a browser. Node's modules are reached through it, so that a bundler sees no import of them. */
export const nodeProcess = (): NodeJS.Process | undefined =>
  typeof globalThis.process?.getBuiltinModule === "function" ? globalThis.process : undefined

/** A browser follows redirects and decodes bodies itself, whatever the client is. Service workers have no XHR. */
export const inBrowser = (): boolean =>
  "XMLHttpRequest" in globalThis || ("ServiceWorkerGlobalScope" in globalThis && "location" in globalThis)
