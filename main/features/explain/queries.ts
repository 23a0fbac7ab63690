import type { Action } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { Shell } from '../../../shared/command/shell'
import { diagnose } from '../../../shared/features/explain/errors'
import { shortRef } from '../../../shared/model/ref-names'
import type { QueryContext } from '../../plan/query-context'
import { feasible } from '../../plan/feasible'
import { graphsOf } from './graphs'
import { pictureOf } from './picture'
import { dirtOf, stateFingerprintOf } from '../../journal/trace/fingerprint'
import { spellingsOf } from './spellings'

/** None of these is asked until its answer is on screen, so a keystroke pays for none. */
export const explainQueries = ({ state, plan }: QueryContext) => ({
  picture: async (action: Action) => pictureOf(action, await plan(action)),

  /** A backend that cannot walk commits has no graph to show. */
  graphs: async (action: Action) => graphsOf(action, await plan(action)).catch(() => null),

  spellings: (action: Action, shell: Shell) => spellingsOf(action, shell, plan),

  stateFingerprint: async () => stateFingerprintOf(await state()),
  dirt: async (alsoRead: readonly Bytes[]) => dirtOf(await state(), alsoRead),

  async diagnose(text: string, hasRun: boolean, action: Action | null) {
    const current = await state()
    const { reader, branch, gitFolder, changed } = current
    const namesIn = async (prefix: string) => (await reader.refNames(prefix).catch(() => [])).map(shortRef)
    const [branches, remoteBranches] = await Promise.all([namesIn('refs/heads/'), namesIn('refs/remotes/')])
    const { operation } = gitFolder
    const diagnosis = diagnose(text, hasRun, {
      action,
      branch,
      operation,
      hasChanges: changed.length > 0,
      branches,
      remoteBranches,
    })
    return diagnosis && { ...diagnosis, fixes: await feasible(diagnosis.fixes, current, plan) }
  },
})
