// Does the work in the JSON file argv[2] in this fresh process, and writes its time and its peak memory to argv[3].
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { readyToWrite } from "../disk.ts"
import { wallMillis } from "../harness.ts"
import * as onEffect from "./clients.ts"
import * as peers from "./peers.ts"
import type { Work } from "./work.ts"

const work: Work = JSON.parse(readFileSync(process.argv[2] ?? "", "utf8"))
const run = await { ...onEffect, ...peers }[work.client](work)
readyToWrite(
  join(work.folder, "warm"),
  work.files.reduce((sum, { size }) => sum + size, 0)
)
let own: unknown
const whole = await wallMillis(async () => (own = await run()))
const millis = typeof own === "number" ? own : whole
writeFileSync(process.argv[3] ?? "", JSON.stringify({ millis, mebibytes: process.resourceUsage().maxRSS / 1024 }))
