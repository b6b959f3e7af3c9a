import { createHash } from "node:crypto"
import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from "node:fs/promises"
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

  it("reads a verified file again only after an edit or with --update, even if it was renamed", async () => {
    const { origin, requests } = await startServer(({ url }, response) =>
      response.writeHead(200, url === "/get" ? { "content-disposition": "attachment; filename=c" } : {}).end(url)
    )
    const cwd = await tempFolder()
    const lines = ["/a", "/b", "/get"].map(
      (path) => `${origin}${path} sha512-${createHash("sha512").update(path).digest("base64")}`
    )
    await writeFile(join(cwd, ".list"), lines.join("\n"))
    await mkdir(join(cwd, ".sipper/c"), { recursive: true })
    await writeFile(join(cwd, ".sipper/c/record of a deleted file"), "")
    await runIn(cwd, "--list", ".list")
    expect((await readdir(join(cwd, ".sipper"))).toSorted()).toEqual(["a", "b", "c"])

    await writeFile(join(cwd, "b"), "xx")
    // Only a run that reads these files can tell that they have changed.
    for (const [name, text] of Object.entries({ a: "xx", c: "xxxx" })) {
      const { atime, mtime } = await stat(join(cwd, name))
      await writeFile(join(cwd, name), text)
      await utimes(join(cwd, name), atime, mtime)
    }

    const { stdout } = await runIn(cwd, "--list", ".list")
    expect(stdout).toBe("Saved 1 of 3 (2 B) to ., 1 verified by SHA-512, 2 already there\n")
    expect([await contents(cwd), requests.slice(3)]).toEqual([{ a: "xx", b: "/b", c: "xxxx" }, ["/b"]])

    await runIn(cwd, "--list", ".list", "--update")
    expect(await contents(cwd)).toEqual({ a: "/a", b: "/b", c: "/get" })
    expect(requests.slice(4).toSorted((a = "", b = "") => a.localeCompare(b))).toEqual(["/a", "/get"])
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
