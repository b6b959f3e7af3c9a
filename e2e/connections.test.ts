import { describe, expect, it } from "vitest"
import { expectSaved, once } from "../packages/sipper-platform/test/http/clients.ts"
import { large } from "../packages/sipper-platform/test/http/rangeServer.ts"
import { sample, sha256 } from "../packages/sipper-platform/test/http/server.ts"
import { startNginx } from "./nginx/server.ts"

const options = { connections: 4, ...once }

const serving = async () => {
  const nginx = await startNginx()
  nginx.publish("file", large)
  return nginx
}

describe("several connections to nginx", () => {
  it.each(["capped", "dated", "plain"])("each get a range under one validator, from /%s", async (location) => {
    const nginx = await serving()
    await expectSaved(large, nginx.url(`/${location}/file`), options)
    await expect.poll(() => nginx.log().length).toBeGreaterThan(location === "capped" ? 3 : 0)
    expect(nginx.log().filter(({ ifRange, range }) => ifRange === "" && range !== "bytes=0-")).toEqual([])
  })

  it.each(["no-ranges", "filtered"])("are only one from /%s", async (location) => {
    const nginx = await serving()
    await expectSaved(large, nginx.url(`/${location}/file`), options)
    await expect.poll(nginx.log).toMatchObject([{ status: 200 }])
  })

  it("go on when limit_conn refuses some", async () => {
    const nginx = await serving()
    await expectSaved(large, nginx.url("/two-at-most/file"), options)
    expect(nginx.log().map(({ status }) => status)).toContain(503)
  })

  it("get the right file when a mirror is out of date", async () => {
    const [nginx, stale] = [await serving(), await startNginx()]
    stale.publish("file", sample(large.length, "b"))
    const mirrors = [stale.url("/capped/file")]
    await expectSaved(large, nginx.url("/capped/file"), { ...options, mirrors, checksum: sha256(large) })
    expect(stale.log().map(({ status }) => status)).toContain(206)
  })
})
