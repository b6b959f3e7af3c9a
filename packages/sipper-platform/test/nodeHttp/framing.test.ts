import { readdir } from "node:fs/promises"
import { join } from "node:path"
import { PassThrough } from "node:stream"
import { Schedule } from "effect"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { repairHead } from "../../src/internal/nodeHttp/repairHead.ts"
import { nodeClient, onEachClient, quick, tempFolder } from "../http/clients.ts"
import { listen } from "./tcp.ts"

const answering = async (text: string) => {
  const { address, sockets } = await listen((socket) => socket.once("data", () => socket.end(text, "latin1")))
  return { url: `http://${address}/a`, sockets }
}

const chunked = "transfer-encoding: chunked\r\n\r\n"
const faults = [
  ["a chunk that is shorter than its size", `${chunked}5\r\nabc\r\n3\r\ndef\r\n0\r\n\r\n`],
  ["a chunk that is longer than its size", `${chunked}2\r\nab0\r\n\r\n3\r\ndef\r\n0\r\n\r\n`],
  ["a size that is no number", `${chunked}3\r\nabc\r\nxyz\r\n0\r\n\r\n`],
  ["two lengths", "content-length: 2\r\ncontent-length: 3\r\n\r\nabc"],
  ["a length beside a bad chunk", `content-length: 3\r\n${chunked}2\r\nabc\r\n0\r\n\r\n`],
  ["a control character in a length", "content-length: 2\x01\r\n\r\nabc"],
  ["a control character in the name of a length", "content-length\x01: 9\r\n\r\nabc"],
  ["a length after a lone carriage return", "x: a\rcontent-length: 9\r\n\r\nabc"]
] as const

onEachClient(({ fail, watch }, name) => {
  // Once it has read a length, a recent undici has one error for a malformed head and for one that is cut.
  const told = faults.filter(([, rest]) => !["undici", "fetch"].includes(name) || !rest.startsWith("content-length:"))

  it.each(told)("a response with %s is invalid, and none of it is kept", async (_, rest) => {
    const { url } = await answering(`HTTP/1.1 200 OK\r\netag: "a"\r\n${rest}`)
    const folder = await tempFolder()
    const error = await fail(Http.downloadFile(url, join(folder, "out"), quick))
    expect(error.reason._tag).toBe("InvalidResponse")
    expect(error.message).toMatch(/^the response is malformed: /)
    expect(await readdir(folder)).toEqual([])
  })

  it("a bad chunk is invalid after good ones have been read, too", async () => {
    const start = `HTTP/1.1 200 OK\r\netag: "a"\r\n${chunked}5\r\nabc\r\n`
    const { address, sockets } = await listen((socket) => socket.once("data", () => socket.write(start)))
    const folder = await tempFolder()
    const download = Http.downloadFile(`http://${address}/a`, join(folder, "out"), quick)
    const { reached, result } = watch(download)
    await reached(5)
    sockets[0]?.end("3\r\ndef\r\n0\r\n\r\n")
    expect(await result).toMatchObject({ failure: { reason: { _tag: "InvalidResponse" } } })
    expect(await readdir(folder)).toEqual([])
  })
})

describe("a head that is repaired", () => {
  it.each(faults)("does not excuse %s", async (_, rest) => {
    const { sockets, url } = await answering(`HTTP/1.1 200 OK\nset-cookie: a=\x02\n${rest}`)
    const error = await nodeClient.fail(Http.download(url, { retry: Schedule.recurs(5) }))
    expect(error.reason._tag).toBe("InvalidResponse")
    expect(sockets).toHaveLength(2)
  })

  it("does not end at a line feed in a value", async () => {
    const { url } = await answering("HTTP/1.1 200 OK\r\nx: a\n\r\ncontent-length: 2\r\n\r\nok")
    expect((await nodeClient.fail(Http.download(url))).reason._tag).toBe("InvalidResponse")
  })

  it("may begin with carriage returns and go on without", async () => {
    const { url } = await answering("HTTP/1.1 200 OK\r\ncontent-type: a/b\ncontent-length: 2\n\nok")
    expect(Buffer.from((await nodeClient.succeed(Http.download(url))).output.body).toString()).toBe("ok")
  })

  it("is not waited for if the server speaks another protocol", () => {
    const socket = new PassThrough()
    repairHead(socket)
    socket.push(Buffer.from("SSH-2.0-server\r\n"))
    expect(String(socket.read())).toBe("SSH-2.0-server\r\n")
  })

  it("is the same wherever the packets end, and the body is untouched", async () => {
    const body = "\n\n\x01\xff\n b"
    const given = Buffer.from(`HTTP/1.1 100 Go\n\nHTTP/1.1 200 OK\nx: \x01\xe9\n\tb\r\n\n${body}`, "latin1")
    for (let at = 0; at <= given.length; at++) {
      const socket = new PassThrough()
      repairHead(socket)
      for (const packet of [given.subarray(0, at), given.subarray(at), null]) socket.push(packet)
      expect(Buffer.concat(await socket.toArray()).toString("latin1")).toBe(
        `HTTP/1.1 100 Go\r\n\r\nHTTP/1.1 200 OK\r\nx: %01\xe9 b\r\n\r\n${body}`
      )
    }
  })
})
