// Node has no XMLHttpRequest, so these tests play the browser's part. The end-to-end tests use a real one.
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished, vi } from "vitest"
import { nodeClient, once, quick } from "./clients.ts"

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
  const made: Array<FakeXhr> = []
  vi.stubGlobal("XMLHttpRequest", function () {
    return made[made.push(new FakeXhr()) - 1]
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  const running = nodeClient.watch(Http.uploadXhr(...args))
  const attempt = (index: number) => vi.waitUntil(() => made[index], { timeout: 30_000, interval: 5 })
  return { ...running, attempt, xhr: await attempt(0) }
}

it("sends the request with no header of its own, and reaches the total only with the answer", async () => {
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

it("knows a form's size from the start", async () => {
  const form = new FormData()
  form.set("a", "b")
  const { events, result, xhr } = await start(url, form)
  xhr.end(200)
  await result
  const { size } = xhr.send.mock.calls[0]![0]
  expect(events.map((event) => event.total)).toEqual([size, size])
})

it.each([
  [0, { _tag: "Connection" }],
  [503, { _tag: "Status", status: 503, retryAfterMillis: 3000 }]
])("fails a POST on status %i, and leaves the query out of the error", async (status, reason) => {
  const { result, xhr } = await start(HttpClientRequest.post(url), new Blob(["a"]))
  xhr.end(status)
  expect(await result).toMatchObject({ failure: { url: "http://127.0.0.1/up", reason } })
})

it("retries a PUT, and gives a status that is accepted", async () => {
  const { attempt, events, result, xhr } = await start(url, new Blob(["ab"]), {
    ...quick,
    acceptStatus: (status) => status === 422
  })
  xhr.end(0)
  ;(await attempt(1)).end(422)
  expect(await result).toMatchObject({ success: { status: 422, body: new Uint8Array([7]) } })
  expect(events.map(({ message }) => message)).toContain("retrying: no answer")
})

it("aborts a request that has stalled", async () => {
  const { result, xhr } = await start(url, new Blob(["a"]), { ...once, idleTimeout: 50 })
  expect(await result).toMatchObject({ failure: { reason: { _tag: "Stalled" } } })
  expect(xhr.abort).toHaveBeenCalledOnce()
})

it("aborts an answer that grows past maxBytes", async () => {
  const { result, xhr } = await start(url, new Blob(["a"]), { maxBytes: 10 })
  xhr.dispatchEvent(Object.assign(new Event("progress"), { loaded: 11 }))
  expect(await result).toMatchObject({ failure: { reason: { _tag: "TooLarge" } } })
})

it("aborts when it is interrupted", async () => {
  const { interrupt, xhr } = await start(url, new Blob(["a"]))
  await interrupt()
  expect(xhr.abort).toHaveBeenCalledOnce()
})

it("refuses a limiter, which it could not obey", async () => {
  vi.stubGlobal("XMLHttpRequest", FakeXhr)
  onTestFinished(() => void vi.unstubAllGlobals())
  const limiter = await nodeClient.run(Http.makeLimiter("1 MiB"))
  expect((await nodeClient.fail(Http.uploadXhr(url, new Blob(), { limiter }))).message).toContain("use uploadResumable")
})

it("points to Http.upload outside a browser", async () => {
  expect((await nodeClient.fail(Http.uploadXhr(url, new Blob()))).message).toContain("use Http.upload")
})
