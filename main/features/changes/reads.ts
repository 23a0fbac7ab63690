import { readUmask } from '../../fs/umask'
import { appliesToIndex } from '../../git/patches/applies-to-index'
import { readCleanDryRun } from '../../git/working-tree/clean'

export const CHANGES_READS = { appliesToIndex, cleanDryRun: readCleanDryRun, umask: () => readUmask() }
