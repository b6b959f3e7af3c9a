// Proxies, other sites, a server that goes away, and a session that ends.
import { Effect } from "effect"
import { HttpServerResponse } from "effect/http"
import * as Job from "sipper-platform/Job"
import { expect, it } from "vitest"
import { setHidden } from "../export/user.ts"
import { button, follow, isLive, shows, type Visit } from "./operator.ts"
import { listen, Mail, startJobs, startProxy } from "./servers.ts"

const failedRequest = /^Failed to load resource/

export const connecting = (visit: Visit) => {
  it.for(["", "/"])("it works behind a proxy that changes its path, which ends in %j", async (end) => {
    const { run, serve } = startJobs()
    await run(Mail.start("to ann"))
    const { url } = await serve()
    const proxied = (await startProxy(() => url)) + end
    const { page } = await visit(proxied)
    await follow(page.locator(".jobs").getByRole("link"))
    await button(page, "Cancel").click()
    await button(page, "Cancel the job").click()
    await shows(page.locator(".head"), "cancelled")
    await follow(page.getByRole("link", { name: "Jobs" }))
    expect(page.url()).toBe(`${proxied}?`)
  })

  it("a page on another origin can link to it, but cannot read it, post to it or frame it", async () => {
    const { run, serve } = startJobs()
    const { url } = await serve()
    const pause = `${url}?kind=Mail&action=pause`
    const other = await listen((_, response) =>
      response
        .writeHead(200, { "content-type": "text/html" })
        .end(
          `<a href="${url}">Jobs</a><form method="post" action="${pause}"><button>Post</button></form><iframe src="${url}">`
        )
    )
    const { page } = await visit(url, /^Failed to load resource|frame-ancestors/)
    await page.goto(other)
    expect(await page.frameLocator("iframe").locator("#link").count()).toBe(0)
    const statuses = await page.evaluate(
      (url) =>
        Promise.all(
          [{}, { method: "POST", headers: { "x-sipper-console": "1" } }].map(
            async (init) => (await fetch(url, init)).status
          )
        ),
      pause
    )
    expect(statuses).toEqual([403, 403])
    await button(page, "Post").click()
    await page.getByText("This request comes from another site").waitFor()
    expect(await run(Job.counts)).toEqual({})

    await page.goto(other)
    await follow(page.getByRole("link"))
  })

  it("it says when the server is lost, and catches up when another answers", async () => {
    const { run, serve } = startJobs()
    let server = await serve()
    const { page } = await visit(await startProxy(() => server.url), failedRequest)
    await server.stop()
    await shows(page.getByRole("alert"), "The server is out of reach. This is what it showed at")
    await shows(page.locator("#link"), "Not live")
    await button(page, "Pause Mail").click()
    await shows(page.getByRole("status"), "The server did not answer, so this may or may not have been done.")

    await run(Mail.start("meanwhile"))
    server = await serve()
    await isLive(page)
    await shows(page.locator("main"), '"meanwhile"')
    expect(await page.locator("#problem").textContent()).toBe("")
  })

  it("it gives up a connection that has gone silent, and makes another", async () => {
    const { page, streams } = await visit((await startJobs().serve()).url)
    await page.clock.install()
    await page.reload()
    await isLive(page)
    await page.clock.pauseAt(Date.now() + 3_600_000)
    await shows(page.getByRole("alert"), "The server is out of reach.")
    await page.clock.runFor(2000)
    await isLive(page)
    expect(streams).toHaveLength(3)
  })

  it.for([
    ["403", Effect.succeed(false), "You are not allowed to use this console."],
    ["a redirect", Effect.fail(HttpServerResponse.redirect("/sign-in")), "You are no longer allowed in."]
  ] as const)("a hidden tab hangs up, and says on its return that %s has signed it out", async ([, refusal, text]) => {
    let isSignedIn = true
    const { url } = await startJobs().serve(Effect.suspend(() => (isSignedIn ? Effect.succeed(true) : refusal)))
    const { page } = await visit(url, failedRequest)
    await Promise.all([page.waitForEvent("requestfailed"), setHidden(page, true)])
    isSignedIn = false
    await setHidden(page, false)
    await shows(page.getByRole("alert"), "You are no longer allowed in. Reload the page to sign in again.")
    await button(page, "Pause Mail").click()
    await shows(page.getByRole("status"), text)
  })
}
