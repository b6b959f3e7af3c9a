import { createHash } from "node:crypto"
import { readFile, rm, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { describe, expect, it } from "vitest"
import { contents, startServer, tempFolder } from "../fixtures.ts"
import { runExample } from "../run.ts"

const runIn = (cwd: string, ...args: Array<string>) =>
  runExample("download-manager/main.ts", ["--out", ".", ...args], { cwd })

describe("the download manager", () => {
  it("names files as their server does, apart from each other, and finds them again", async () => {
    let edition = 1
    const statuses: Array<number> = []
    const { origin } = await startServer(({ headers, url }, response) => {
      const text = url === "/get?1" ? `first, edition ${edition}` : "second"
      const etag = `"${text.replaceAll(" ", "")}"`
      statuses.push(headers["if-none-match"] === etag ? 304 : 200)
      response
        .writeHead(statuses.at(-1)!, { etag, "content-disposition": 'attachment; filename="../report.txt"' })
        .end(text)
    })
    const cwd = await tempFolder()
    const run = (...flags: Array<string>) =>
      runIn(cwd, "--concurrency", "1", ...flags, `${origin}/get?1`, `${origin}/get?2`)
    await writeFile(join(cwd, "report.txt"), "the user's")
    const expected = { "report.txt": "the user's", "report-2.txt": "first, edition 1", "report-3.txt": "second" }

    expect((await run("--json")).stdout).toContain('"name":"report-3.txt","status":"saved"')
    expect(await contents(cwd)).toEqual(expected)

    await rm(join(cwd, "report-3.txt"))
    edition = 2
    await run()
    expect(await contents(cwd)).toEqual(expected)
    expect(statuses.splice(0)).toEqual([200, 200, 200])

    expect((await run("--update")).stdout).toBe("Saved 1 of 2 (16 B) to ., 1 already there\n")
    expect(await contents(cwd)).toEqual({ ...expected, "report-2.txt": "first, edition 2" })
    expect(statuses).toEqual([200, 304])
  })

  it("gives a coded file a name that says what its bytes are", async () => {
    const coded = gzipSync("text")
    const { origin } = await startServer(({ url }, response) => {
      const name = url === "/a" ? "a.csv.gz" : "b.csv"
      response
        .writeHead(200, { "content-encoding": "gzip", "content-disposition": `attachment; filename=${name}` })
        .end(coded)
    })
    const cwd = await tempFolder()
    for (const flags of [[], ["--update"]]) {
      await runIn(cwd, ...flags, `${origin}/a`, `${origin}/b.gz`)
      expect(await contents(cwd)).toEqual({ "a.csv": "text", "b.csv.gz": coded.toString() })
    }
  })

  it("keeps a file that has its SRI checksum, and replaces one that has lost it", async () => {
    const [{ origin, requests }, cwd] = await Promise.all([startServer(), tempFolder()])
    const lines = ["/a", "/b"].map(
      (path) => `${origin}${path} sha512-${createHash("sha512").update(path).digest("base64")}`
    )
    await writeFile(join(cwd, ".list"), lines.join("\n"))
    await runIn(cwd, "--list", ".list")
    await writeFile(join(cwd, "b"), "xx")

    const { stdout } = await runIn(cwd, "--list", ".list")
    expect(stdout).toBe("Saved 1 of 2 (2 B) to ., 1 verified by SHA-512, 1 already there\n")
    expect([await contents(cwd), requests.slice(2)]).toEqual([{ a: "/a", b: "/b" }, ["/b"]])
  })

  it("keeps a coding under --raw, and goes through the proxy of the environment", async () => {
    const coded = gzipSync("text")
    const proxy = await startServer((_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(coded))
    const cwd = await tempFolder()
    const env = { http_proxy: proxy.origin, no_proxy: "other.test" }
    await runExample("download-manager/main.ts", ["--out", ".", "--raw", "http://files.test/a"], { cwd, env })
    expect([await readFile(join(cwd, "a")), proxy.requests]).toEqual([coded, ["http://files.test/a"]])
  })
})
