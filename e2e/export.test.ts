// examples/export in Chromium, as a user drives it.
import { once } from "node:events"
import { appendFile, readdir, readFile, rm, writeFile } from "node:fs/promises"
import { type AddressInfo, createServer } from "node:net"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { csvOf } from "../examples/test/export/server.ts"
import { tempFolder } from "../examples/test/fixtures.ts"
import { runExample } from "../examples/test/run.ts"
import { patience } from "./browser/card.ts"
import { useExample } from "./export/example.ts"
import {
  alertsBecome,
  cardsBecome,
  download,
  expectToFit,
  hasFocus,
  passes,
  setHidden,
  start,
  startButton
} from "./export/user.ts"

const { open, pageFolder, visit } = useExample()

const offline = "There is no connection to the server. Trying again…"
const starting = "Starting as soon as the server answers…"
const cancelling = "Cancelling as soon as the server answers…"
const downloading = "Downloading as soon as the server answers…"
const quota = /Your quota of 1 MiB ran out after 1\d,\d00 rows\./
const times = (count: number, card: string) => Array<string>(count).fill(card)

describe("the export page, with a server that works", () => {
  it("shows live progress, finds it again after a reload, and cancels with the focus kept", async () => {
    const { files, page } = await open("slow")
    const card = await start(page, "Orders")
    await card.getByText(/ of 20,000 rows \d+ s left/).waitFor()
    const before = await passes(card, 0)
    await expectToFit(page)

    // The page must not say for even a moment that there is no export.
    await page.addInitScript(() => {
      const check = () => document.body.textContent.includes("no exports yet") && reportError(new Error("It said none"))
      new MutationObserver(() => document.body && check()).observe(document, {
        characterData: true,
        childList: true,
        subtree: true
      })
    })
    await page.reload()
    await passes(card, before)
    expect(await files()).toHaveLength(1)

    await card.getByRole("button", { name: "Cancel" }).press("Enter")
    await cardsBecome(page, ["Orders Cancelled"])
    expect(await hasFocus(card)).toBe(true)
    await expect.poll(files, patience).toEqual([])
  })

  it("lists a result and a typed error, for their owner only", async () => {
    const { files, page, server } = await open("fast")
    const [finished, failed] = [await start(page, "Messages"), await start(page, "Activity")]
    // The second round is after a reload.
    for (let round = 0; round < 2; round++) {
      if (round > 0) await page.reload()
      await cardsBecome(page, ["Activity Failed", "Messages Ready"])
      expect(await failed.locator(".details").textContent()).toMatch(quota)
      expect(await download(finished)).toEqual({ name: "messages.csv", text: csvOf("messages") })
    }
    await expectToFit(page)
    await expect.poll(files, patience).toHaveLength(1)
    await visit(server.url)
  })

  it("shows more than 50 exports in every tab, over one connection that a hidden tab gives up", async () => {
    const { page, server } = await open("slow")
    const other = await page.context().newPage()
    const watches: Array<string> = []
    other.on("request", (request) => request.url().endsWith("/events") && watches.push(request.url()))
    await other.goto(server.url)
    await other.getByText("You have no exports yet.").waitFor()

    await start(page, "Orders")
    await cardsBecome(other, ["Orders Running"])
    const post = async (path: string, data?: object) => (await page.request.post(server.url + path, { data })).json()
    const ids: Array<string> = []
    for (let n = 0; n < 54; n++) ids.push((await post("/exports", { payload: { table: "orders" } })).id)
    await cardsBecome(other, [...times(53, "Orders Queued"), ...times(2, "Orders Running")])
    expect(watches).toHaveLength(1)

    await Promise.all([other.waitForEvent("requestfailed"), setHidden(other, true)])
    for (const id of ids.toReversed()) await post(`/exports/${id}/cancel`)
    await page.getByRole("button", { name: "Cancel" }).last().click()
    await cardsBecome(page, times(55, "Orders Cancelled"))
    await alertsBecome(other, [])
    await setHidden(other, false)
    await cardsBecome(other, times(55, "Orders Cancelled"))
  })

  it("sends the browser neither pg-boss nor Effect's cluster, SQL or workflow code", async () => {
    // A dynamic import would be in a file of its own.
    const assets = join(pageFolder, "assets")
    const files = await Promise.all((await readdir(assets)).map((name) => readFile(join(assets, name), "utf8")))
    const script = files.join()
    // Effect's modules name their services and types by their own paths.
    const areas = new Set(Array.from(script.matchAll(/effect\/([a-z-]+)\//g), (match) => match[1]))
    expect(areas).toContain("http-api")
    expect(["cluster", "sql", "workflow"].filter((area) => areas.has(area))).toEqual([])
    expect(script).not.toMatch(/pg-?boss/i)
  })
})

describe("the export page, when a request goes wrong", () => {
  it("starts one export for a double click, and one when the answer is lost", async () => {
    const { page, server } = await open("slow")
    const stored = async () => (await (await page.request.get(`${server.url}/exports`)).json()).jobs
    // The server has answered the first click when the second comes.
    await startButton(page).click()
    await page.getByRole("status").getByText("Export added.").waitFor()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })

    await page.route("**/exports", (route) => route.fetch().then(() => route.abort()))
    await start(page, "Activity")
    await alertsBecome(page, [starting])
    await page.keyboard.press("Enter")
    await page.unrouteAll({ behavior: "wait" })
    await alertsBecome(page, [])
    await cardsBecome(page, ["Activity Running", "Orders Running"])
    expect(await stored()).toHaveLength(2)
  })

  it("tries again after a proxy's page or a 503, for the stream and for the list", async () => {
    const { page } = await open("slow")
    await (await start(page, "Activity")).getByRole("button", { name: "Cancel" }).click()
    const card = await start(page, "Orders")
    await cardsBecome(page, ["Orders Running", "Activity Cancelled"])
    const statuses = { "/exports/events": [200, 503], "/exports": [200, 503] }
    for (const [path, left] of Object.entries(statuses)) {
      await page.route(
        (url) => url.pathname === path,
        (route) => route.fulfill({ status: left.shift()!, contentType: "text/html", body: "<h1>One moment</h1>" }),
        { times: left.length }
      )
    }

    await page.reload()
    await cardsBecome(page, ["Orders Running", "Activity Cancelled"])
    await passes(card, await passes(card, 0))
    await alertsBecome(page, [])
    expect(Object.values(statuses).flat()).toEqual([])
  })

  it("follows a replaced cookie, stops at a 403, and asks for a reload when the cookie is lost", async () => {
    const { page, server } = await open("fast")
    const card = await start(page, "Messages")
    await cardsBecome(page, ["Messages Ready"])
    await page.context().addCookies([{ name: "export-session", value: "another", url: server.url }])
    await card.getByRole("button", { name: "Download" }).click()
    await alertsBecome(page, ["This export is no longer on the server."])

    // The open watch is still that of the first session, whose card must go.
    await start(page, "Activity")
    await cardsBecome(page, ["Activity Failed"])
    await start(page, "Messages")
    await cardsBecome(page, ["Messages Ready", "Activity Failed"])

    await page.route("**/exports", (route) => route.fulfill({ status: 403 }), { times: 1 })
    await startButton(page).click()
    await page.getByRole("alert").getByText("Something went wrong. Reload the page.").waitFor()

    await page.context().clearCookies()
    await startButton(page).click()
    await card.getByRole("button", { name: "Download" }).click()
    await alertsBecome(page, times(2, "Your session has ended. Reload the page to begin a new one."))
    await page.reload()
    await page.getByText("You have no exports yet.").waitFor()
    await start(page, "Messages")
    await alertsBecome(page, [])
  })
})

describe("the export page, when the server stops", () => {
  it("says that a killed server is gone, and then goes on to each result on the same page", async () => {
    const { files, folder, page, restart, server } = await open("slow")
    const orders = await start(page, "Orders")
    await passes(orders, 200)
    const path = join(folder, (await files())[0]!)
    const activity = await start(page, "Activity")
    await activity.getByRole("button", { name: "Cancel" }).focus()
    const spoken = await activity.getByRole("status").elementHandle()

    server.child.kill("SIGKILL")
    await server.done
    await alertsBecome(page, [offline])
    await cardsBecome(page, ["Activity No connection", "Orders No connection"])
    await expectToFit(page)
    // A run that started over would lose the capitals, and one that trusted the file would keep the torn row.
    await writeFile(path, (await readFile(path, "utf8")).replace("id,", "ID,"))
    await appendFile(path, "601,2024-")

    await restart("fast")
    await cardsBecome(page, ["Activity Failed", "Orders Ready"])
    await alertsBecome(page, [])
    expect(await spoken?.textContent()).toMatch(new RegExp(`^Activity: Failed. ${quota.source}$`))
    expect(await hasFocus(activity)).toBe(true)
    expect((await download(orders)).text).toBe(csvOf("orders").replace("id,", "ID,"))
  })

  it.for(["frozen", "gone"])("holds a Start, a Cancel and a Download while the server is %s", async (state) => {
    const { page, restart, server } = await open("fast")
    const messages = await start(page, "Messages")
    await cardsBecome(page, ["Messages Ready"])
    server.child.kill("SIGKILL")
    await server.done
    const { child } = await restart("slow")
    const orders = await start(page, "Orders")

    child.kill(state === "frozen" ? "SIGSTOP" : "SIGKILL")
    await startButton(page).click()
    await orders.getByRole("button", { name: "Cancel" }).click()
    const file = download(messages)
    for (const text of [starting, cancelling, downloading]) await page.getByRole("alert").getByText(text).waitFor()
    await expectToFit(page)

    await (state === "frozen" ? child.kill("SIGCONT") : restart("slow"))
    expect((await file).text).toBe(csvOf("messages"))
    await cardsBecome(page, ["Orders Running", "Orders Cancelled", "Messages Ready"])
    await alertsBecome(page, [])
  })

  it("stops soon at SIGTERM with a job running and a page open, and starts over if the file is lost", async () => {
    const { files, folder, page, restart, server } = await open("slow")
    const card = await start(page, "Orders")
    await passes(card, 0)

    const signalled = performance.now()
    server.child.kill("SIGTERM")
    const { stderr, stdout } = await server.done
    // Effect would wait 20 seconds for the page's connection.
    expect(performance.now() - signalled).toBeLessThan(10_000)
    expect(stdout + stderr).toBe(`Open ${server.url}\nThe job console is at ${server.url}/admin/jobs\n`)

    const kept = await files()
    expect(kept).toHaveLength(1)
    await rm(join(folder, kept[0]!))
    await restart("fast")
    await cardsBecome(page, ["Orders Ready"])
    expect((await download(card)).text).toBe(csvOf("orders"))
  })

  it("names PORT when the port is busy", async () => {
    const busy = createServer().listen(0, "127.0.0.1")
    onTestFinished(() => void busy.close())
    await once(busy, "listening")
    const { port } = busy.address() as AddressInfo

    const env = { PORT: String(port), DATA_DIR: await tempFolder() }
    expect(await runExample("export/main.ts", [], { tsx: true, env })).toEqual({
      code: 1,
      stdout: "",
      stderr: `Port ${port} is in use or not allowed. Set PORT to another, or to 0 for any free one.\n`
    })
  })
})
