import type { Action } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { Shell } from '../../../shared/command/shell'
import { NO_PINENTRY, diagnose } from './errors'
import { shortRef } from '../../../shared/model/ref-names'
import type { QueryContext } from '../../plan/query-context'
import { dropIfNeedsGit } from '../../plan/needs-git'
import { ambiguousNames } from '../refs/ambiguous-names'
import { graphsOf } from './graphs'
import { pictureOf } from './picture'
import { dirtyFilesOf, stateFingerprintOf } from '../../journal/trace/fingerprint'
import { spellingsOf } from './spellings'

/** The window asks these queries only when it shows their answers, so they do not slow down typing. */
export const explainQueries = ({ state, verbs, plan }: QueryContext) => ({
  picture: async (action: Action) => pictureOf(await plan(action)),

  /** A backend that cannot walk commits has no graph to show. */
  graphs: async (action: Action) => graphsOf(await plan(action)).catch(() => null),

  spellings: (action: Action, shell: Shell) => spellingsOf(action, shell, plan),

  stateFingerprint: async () => stateFingerprintOf(await state()),
  dirtyFiles: async (alsoRead: readonly Bytes[]) => dirtyFilesOf(await state(), alsoRead),

  async diagnose(text: string, hasRun: boolean, action: Action | null) {
    const current = await state()
    const { reader, branch, gitFolder, changed } = current
    const namesIn = async (prefix: string) => (await reader.refNames(prefix).catch(() => [])).map(shortRef)
    const [branches, remoteBranches] = await Promise.all([namesIn('refs/heads/'), namesIn('refs/remotes/')])
    const { operation } = gitFolder
    const hadNowhereToAsk = hasRun && text.includes('gpg failed to sign') && (await reader.signerNeedsTerminal())
    const diagnosis = diagnose(
      hadNowhereToAsk ? `${text}\n${NO_PINENTRY}` : text,
      hasRun,
      verbs.find(({ name }) => name === action?.verb) ?? null,
      {
        action,
        branch,
        operation,
        hasChanges: changed.length > 0,
        isAtFirstCommit: branch.commit !== null && (await current.commit(branch.commit)).parents.length === 0,
        branches,
        remoteBranches,
        ambiguous: await ambiguousNames(current).catch(() => new Set<string>()),
      },
    )
    return diagnosis && { ...diagnosis, fixes: await dropIfNeedsGit(diagnosis.fixes, current, plan) }
  },
})
