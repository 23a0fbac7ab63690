// How much each kind of checkpoint copies. The files that a plan writes are in its snapshot, whatever their size.
import type { Retention } from '../../../shared/model/settings'
import { POINT_LIMITS } from '../../../shared/model/timeline'
import type { CopyLimits } from '../checkpoint/capture'
import { limitOf } from '../clean-up'
import type { Store } from '../store/store'

/**
 * `everything`: the user asked for the point, or a hook may delete any file. `usual`: as an automatic point. `quick`: the
 * action cannot touch other files than its own, and should not wait for thousands of copies.
 */
export type Thoroughness = 'everything' | 'usual' | 'quick'

const QUICK = { files: 200, bytes: 8 * 2 ** 20 }

export async function copyLimits(store: Store, retention: Retention, thoroughness: Thoroughness): Promise<CopyLimits> {
  const limit = limitOf(retention)
  const totalBytes = Math.max(limit / 16, Math.min(limit / 2, limit - (await store.usage()).undoBytes))
  return {
    totalBytes,
    fileBytes: thoroughness === 'everything' ? Infinity : POINT_LIMITS.fileBytes,
    shouldStop: (files, bytes) => thoroughness === 'quick' && (files >= QUICK.files || bytes >= QUICK.bytes),
  }
}

export const DRY_RUN: CopyLimits = {
  fileBytes: Infinity,
  totalBytes: Infinity,
  shouldStop: () => false,
  isDryRun: true,
}
