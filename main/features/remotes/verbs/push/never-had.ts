import { warning, type Advice } from '../../../../../shared/pathspec/advice/advice'
import { shortRef } from '../../../../../shared/model/ref-names'
import { visible } from '../../../../../shared/util/bytes'
import { countOf } from '../../../../../shared/util/wording'
import type { BranchEffect } from './effects'
import { isBranch, type PushContext } from './updates'

const MAX_REFLOG_ENTRIES = 1000
const MAX_COMMITS_LISTED = 3

/**
 * After a rewrite, a force push is expected to drop the old commits. A fetch, in the background too, may have put someone
 * else's among them. As `--force-if-includes` does, this tells them apart by the branch's reflog.
 */
export async function warnOfNeverHad({ state }: PushContext, effects: readonly BranchEffect[]): Promise<Advice[]> {
  const warnings: Advice[] = []
  for (const { source, oid, before, dropped } of effects) {
    if (!oid || !before || dropped.count === 0 || !isBranch(source)) continue
    const had = (await state.reader.reflogPage(source, 0, MAX_REFLOG_ENTRIES)).map((entry) => entry.oid)
    if (had.length === 0) continue
    const { count, newest } = await state.reader.commitsBeyond([before], [oid, ...had], MAX_COMMITS_LISTED)
    const message = `${visible(shortRef(source))} never had ${countOf(count, 'commit')} of those dropped, which may be someone else’s work: ${visible(newest.join('; '))}.`
    if (count > 0) warnings.push(warning('side-effect', null, message))
  }
  return warnings
}
