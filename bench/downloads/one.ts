// Does one piece of work in this fresh process, and prints its time and its peak memory as JSON.
import { join } from "node:path"
import { readyToWrite } from "../disk.ts"
import { wallMillis } from "../harness.ts"
import { clients, type Work } from "./clients.ts"

const work: Work = JSON.parse(process.argv[2] ?? "")
readyToWrite(join(work.folder, "warm"), work.count * work.size)
let own: unknown
const whole = await wallMillis(async () => (own = await clients[work.client](work)))
const millis = typeof own === "number" ? own : whole
console.log(JSON.stringify({ millis, mebibytes: process.resourceUsage().maxRSS / 1024 }))
