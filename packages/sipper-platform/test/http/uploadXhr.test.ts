// Node has no XMLHttpRequest, so these tests play the browser's part. The end-to-end tests use a real one.
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished, vi } from "vitest"
import { nodeClient } from "./clients.ts"

const url = "http://127.0.0.1/up?token=secret"

class FakeXhr extends EventTarget {
  readonly upload = new EventTarget()
  readonly open = vi.fn()
  readonly setRequestHeader = vi.fn()
  readonly send = vi.fn()
  readonly abort = vi.fn()
  readonly response = new Uint8Array([7]).buffer
  readonly getAllResponseHeaders = () => "retry-after: 3\r\nx-note: a: b\r\n"
  status = 0

  sent(loaded: number, total: number) {
    this.upload.dispatchEvent(Object.assign(new Event("progress"), { lengthComputable: true, loaded, total }))
  }
  end(status: number) {
    this.status = status
    this.dispatchEvent(new Event("loadend"))
  }
}

const start = async (...args: Parameters<typeof Http.uploadXhr>) => {
  const xhr = new FakeXhr()
  vi.stubGlobal("XMLHttpRequest", function () {
    return xhr
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  const running = nodeClient.watch(Http.uploadXhr(...args))
  await expect.poll(() => xhr.send, { timeout: 30_000 }).toHaveBeenCalled()
  return { ...running, xhr }
}

it("sends the request, and reaches the total only with the answer", async () => {
  const request = HttpClientRequest.post(url, { headers: { "x-name": "a" } })
  const { events, reached, result, xhr } = await start(request, new Uint8Array(100))
  expect([xhr.open.mock.calls, xhr.setRequestHeader.mock.calls]).toEqual([[["POST", url]], [["x-name", "a"]]])
  xhr.sent(40, 100)
  xhr.sent(100, 100)
  await reached(99)
  xhr.end(201)
  expect(await result).toMatchObject({
    success: { status: 201, body: new Uint8Array([7]), headers: { "x-note": "a: b" } }
  })
  expect(events.map((event) => `${event.completed}/${event.total}`)).toEqual(["0/100", "40/100", "99/100", "100/100"])
})

it("learns a form's size from the browser", async () => {
  const { events, result, xhr } = await start(url, new FormData())
  xhr.sent(10, 50)
  xhr.end(200)
  await result
  expect(events.map((event) => event.total)).toEqual([undefined, 50, 50])
})

it.each([
  [0, { _tag: "Connection" }],
  [503, { _tag: "Status", status: 503, retryAfterMillis: 3000 }]
])("fails on status %i, and leaves the query out of the error", async (status, reason) => {
  const { result, xhr } = await start(url, new Blob(["a"]))
  xhr.end(status)
  expect(await result).toMatchObject({ failure: { url: "http://127.0.0.1/up", reason } })
})

it("aborts when it is interrupted", async () => {
  const { interrupt, xhr } = await start(url, new Blob(["a"]))
  await interrupt()
  expect(xhr.abort).toHaveBeenCalledOnce()
})

it("points to Http.upload outside a browser", async () => {
  expect((await nodeClient.fail(Http.uploadXhr(url, new Blob()))).message).toContain("use Http.upload")
})
