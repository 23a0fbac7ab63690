import { readCleanDryRun } from '../../git/working-tree/clean'

export const CHANGES_READS = { cleanDryRun: readCleanDryRun }
