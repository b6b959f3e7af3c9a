import type { ShardingConfig } from "effect/cluster"

/** Hands a lost runner's jobs on in ten seconds. Effect's defaults, which suit a real network, take over half a minute. */
export const timings: Partial<ShardingConfig.ShardingConfig["Service"]> = {
  refreshAssignmentsInterval: "250 millis",
  shardLockExpiration: "10 seconds"
}
