/** Absent in a browser. Node's modules are reached through it, so that a bundler sees no import of them. */
export const nodeProcess = (): NodeJS.Process | undefined =>
  typeof globalThis.process?.getBuiltinModule === "function" ? globalThis.process : undefined

/** jsdom and others define `XMLHttpRequest` in Node, in JavaScript. In a page of Electron, which has Node too, it is native. */
const isNative = (value: unknown): boolean =>
  typeof value === "function" && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(value))

/** Whether `fetch` is a browser's, which follows redirects and decodes bodies itself. Service workers have no XHR. */
export const inBrowser = (): boolean =>
  nodeProcess() === undefined
    ? "XMLHttpRequest" in globalThis || ("ServiceWorkerGlobalScope" in globalThis && "location" in globalThis)
    : isNative(globalThis.XMLHttpRequest)

/** Whether the runtime is Node itself. Bun and Deno have its modules, but not all of its behaviour. */
export const inNode = (): boolean => {
  const versions = nodeProcess()?.versions
  return versions !== undefined && !("bun" in versions || "deno" in versions)
}
