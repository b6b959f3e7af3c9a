import type { ShardingConfig } from "effect/cluster"

/** Hands a lost runner's jobs on within seconds. Effect's defaults, which suit a real network, take over half a minute. */
export const timings: Partial<ShardingConfig.ShardingConfig["Service"]> = {
  refreshAssignmentsInterval: "250 millis",
  shardLockRefreshInterval: "500 millis",
  shardLockExpiration: "5 seconds"
}
