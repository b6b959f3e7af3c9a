import { execFile } from "node:child_process"
import { createWriteStream } from "node:fs"
import type { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { promisify } from "node:util"

/** Moves the bytes between `url` and `path`, and gives the figure to check: the last progress, or the server's count. */
type Transfer = (url: string, path: string) => Promise<number | void>

/** Loads what it needs first, so that neither the clock nor another case's memory includes it. */
type Case = () => Promise<Transfer>

const save = (body: Readable | ReadableStream | null, path: string, flush = false) => {
  if (body === null) throw new Error("the response has no body")
  return pipeline(body, createWriteStream(path, { flush }))
}

const sipper =
  (client: "fetch" | "node:http", direction: "down" | "up"): Case =>
  async () => {
    const layer =
      client === "fetch"
        ? (await import("effect/http/FetchHttpClient")).layer
        : (await import("sipper-platform/NodeHttp")).layerOptions({ proxy: false })
    const NodeServices = await import("@effect/platform-node/NodeServices")
    const Effect = await import("effect/Effect")
    const Sipper = await import("sipper/Sipper")
    const Http = await import("sipper-platform/Http")
    const provide = Effect.provide([layer, NodeServices.layer])
    return async (url, path) => {
      let seen = 0
      const note = ({ completed }: { completed: number }) => Effect.sync(() => void (seen = completed))
      if (direction === "down") {
        await Effect.runPromise(provide(Sipper.runForEach(Http.downloadFile(url, path), note)))
        return seen
      }
      const { body } = await Effect.runPromise(provide(Sipper.runForEach(Http.upload(url, { path }), note)))
      return Number(new TextDecoder().decode(body))
    }
  }

export const downloads: Record<string, Case> = {
  "fetch piped to a file": async () => async (url, path) => save((await fetch(url)).body, path),
  "fetch piped to a file, flushed": async () => async (url, path) => save((await fetch(url)).body, path, true),
  "downloadFile on node:http": sipper("node:http", "down"),
  "downloadFile on fetch": sipper("fetch", "down"),
  got: async () => {
    const { default: got } = await import("got")
    return async (url, path) => {
      let seen = 0
      await save(
        got.stream(url).on("downloadProgress", (progress) => (seen = progress.transferred)),
        path
      )
      return seen
    }
  },
  ky: async () => {
    const { default: ky } = await import("ky")
    return async (url, path) => {
      let seen = 0
      await save((await ky(url, { onDownloadProgress: (progress) => (seen = progress.transferredBytes) })).body, path)
      return seen
    }
  },
  axios: async () => {
    const { default: axios } = await import("axios")
    return async (url, path) => {
      let seen = 0
      const onDownloadProgress = (progress: { loaded: number }) => void (seen = progress.loaded)
      await save(
        (await axios.get<Readable>(url, { responseType: "stream", proxy: false, onDownloadProgress })).data,
        path
      )
      // Its last event is throttled, and may come later.
      if (seen === 0) throw new Error("axios reported no progress")
    }
  },
  curl: async () => async (url, path) => {
    await promisify(execFile)("curl", ["-fsS", "--noproxy", "*", "-o", path, url])
  }
}

export const uploads: Record<string, Case> = {
  "upload on node:http": sipper("node:http", "up"),
  "upload on fetch": sipper("fetch", "up")
}
