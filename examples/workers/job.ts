// What the caller and the workers share: the job, and the file that holds its queue.
import { LibsqlClient } from "@effect/sql-libsql"
import { Layer, Schema } from "effect"
import { Task } from "sipper"
import * as Job from "sipper-platform/Job"

export const Search = Job.make("Search", {
  payload: { from: Schema.Int, to: Schema.Int },
  progress: Task.Tree,
  output: { start: Schema.Int, steps: Schema.Int, worker: Schema.String }
})

export const jobsIn = (file = "jobs.db") =>
  Layer.provide(Job.layerCluster, LibsqlClient.layer({ url: `file:${file}`, intMode: "bigint" }))
