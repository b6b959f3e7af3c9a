// A thread that reads one job's events many times over. It posts a message when every reader has had an event.
import { get } from "node:http"
import { parentPort, workerData } from "node:worker_threads"

let waiting = workerData.count

for (let reader = 0; reader < workerData.count; reader++) {
  get(workerData.url, { agent: false }, (response) => {
    let last = ""
    response.once("data", () => --waiting === 0 && parentPort?.postMessage("ready"))
    response.on("data", (text) => (last = String(text)))
    response.on("end", () => {
      if (!last.includes('"Done"')) throw new Error(`A watch ended with ${last}`)
    })
  })
}
