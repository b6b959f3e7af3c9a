// Runs one case in this fresh process, and prints its time, its peak memory and its figure as JSON.
import { readyToWrite } from "../disk.ts"
import { wallMillis } from "../harness.ts"
import { downloads, uploads } from "./cases.ts"

const [name = "", url = "", path = ""] = process.argv.slice(2)
const transfer = await { ...downloads, ...uploads }[name]!()
if (name in downloads) readyToWrite(path, Number(url.split("/").at(-1)))
let figure: number | void = undefined
const millis = await wallMillis(async () => (figure = await transfer(url, path)))
console.log(JSON.stringify({ millis, mebibytes: process.resourceUsage().maxRSS / 1024, figure }))
