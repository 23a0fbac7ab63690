import { readFileVersions, readPointDifference, readRecovery } from './points'

export const TIMELINE_READS = {
  fileVersions: readFileVersions,
  pointDifference: readPointDifference,
  recovery: readRecovery,
}
