// On Node 20, `--import tsx` does not reach a worker thread.
import { workerData } from "node:worker_threads"
import { register } from "tsx/esm/api"

register()
await import(workerData)
