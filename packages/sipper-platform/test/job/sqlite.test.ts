import { sqlite } from "./backends.ts"
import { describeStoredJobs } from "./suite/index.ts"

describeStoredJobs(sqlite)
