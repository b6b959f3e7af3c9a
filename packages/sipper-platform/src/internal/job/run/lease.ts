import type { Header, Row } from "../store/store.ts"

/** A run's right to its job. */
export interface Lease {
  /** The job as it was claimed. */
  readonly job: Row
  /** Whether the database has failed since the last renewal. To lose the lease then is no crash. */
  isCutOff: boolean
}

/** Whether the job is still this run's. Each write and each step asks under the job's lock, or from its newest state. */
export const holds = ({ job: claimed }: Lease, job: Header | undefined): boolean =>
  job?.run === claimed.run && job.worker === claimed.worker
