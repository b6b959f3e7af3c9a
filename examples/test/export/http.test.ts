import { once } from "node:events"
import * as Http from "node:http"
import { expect, it } from "vitest"
import { tempFolder } from "../fixtures.ts"
import { csvOf, startExportServer } from "./server.ts"

it(
  "the export example writes a file that only its owner can download, and serves its console",
  { timeout: 180_000 },
  async () => {
    const { url } = await startExportServer({ folder: await tempFolder(), queryMillis: 0 })
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
    const visit = async () => {
      const page = await fetch(url)
      expect(await page.text()).toContain("<title>Export your data</title>")
      return { cookie: page.headers.getSetCookie()[0]!.split(";")[0]! }
    }
    const [owner, stranger] = [await visit(), await visit()]

    const started = await fetch(`${url}/exports`, {
      method: "POST",
      headers: { ...owner, "content-type": "application/json" },
      body: JSON.stringify({ payload: { table: "messages" } })
    })
    const { id } = (await started.json()) as { id: string }
    const get = (path: string, headers = {}) => fetch(`${url}/exports/${id}${path}`, { headers })

    expect(await (await get("/events", owner)).text()).toContain('"rows":5000')
    expect(await (await get("/file", owner)).text()).toBe(csvOf("messages"))
    expect((await get("/file", stranger)).status).toBe(404)
    expect((await get("/file")).status).toBe(401)
    expect(await (await get("", owner)).text()).not.toContain(owner.cookie.split("=")[1])

    expect(await (await fetch(`${url}/admin/jobs`)).text()).toContain(id)
    // A site that points its own name at this machine sends that name. `fetch` cannot set it.
    const [foreign] = await once(
      Http.get(`${url}/admin/jobs`, { headers: { host: "localhost.other.test" } }),
      "response"
    )
    expect((foreign as Http.IncomingMessage).resume().statusCode).toBe(403)
  }
)
