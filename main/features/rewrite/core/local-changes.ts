// The commits that are made on top of HEAD before a rewrite: those that it folds into others, and those that only carry
// local changes past it. Unstaged edits of tracked files are left to --autostash.
import type { GitCommand } from '../../../../shared/command/command'
import { revisionOf } from '../../../../shared/model/entry'
import type { Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import { temporaryMessage, type KeptChanges } from '../../../plan/temporary-commits'
import type { RepositoryState } from '../../../state/state'
import { askHook, mayHaveHook } from './hooks'
import { onPaths } from './paths'

/** Changes that become commits of their own, for the `fold` steps. Each `stage` changes only the index. */
export type Parts =
  /** All that is staged. */
  | { from: 'index'; target: string }
  /** Parts of what is staged. The first starts from HEAD, and `ORIG_HEAD` has all of it. */
  | { from: 'staged'; each: { target: string; stage: GitCommand[] }[] }
  | { from: 'unstaged'; target: string; stage: GitCommand[]; paths: Bytes[] }
  /** The difference between two states of some files, whatever HEAD has there. */
  | { from: 'commit'; stageOld: GitCommand[]; stage: GitCommand[] }

export interface Preparation {
  commands: GitCommand[]
  /** The revision of each part, once the commands have run. */
  parts: string[]
  /** The same for the commits that only carry changes, oldest first. */
  carried: { revision: string; kind: KeptChanges }[]
  /** The untracked files that are in one of those. */
  untracked: Bytes[]
}

const git = (...args: string[]): GitCommand => ({ argv: ['git', ...args] })

/** The untracked files, ignored ones too, that a checkout of `touched` would overwrite or refuse to. */
async function untrackedAmong(state: RepositoryState, touched: readonly Bytes[]): Promise<Bytes[]> {
  const isUntracked = (path: Bytes) => !state.isTrackedAt(state.positionOf(path))
  const paths = [...new Set(touched.filter(isUntracked).flatMap((path) => [...ancestorsOf(path), path]))]
  const found = await state.inspect(paths)
  const files = new Set(paths.filter((_, at) => found[at] && found[at].kind !== 'folder'))
  return [...files].filter((path) => isUntracked(path) && !ancestorsOf(path).some((folder) => files.has(folder)))
}

/** `touched` are the paths that the rebase will write. */
export async function prepare(state: RepositoryState, touched: readonly Bytes[], parts?: Parts): Promise<Preparation> {
  const unsigned = (await state.config()).flag('commit.gpgsign') ? ['--no-gpg-sign'] : []
  const commands: GitCommand[] = []
  /** Null for a part. */
  const made: (KeptChanges | null)[] = []
  const commit = (kind: KeptChanges, ...options: string[]) =>
    git('commit', '--quiet', ...unsigned, ...options, '-m', temporaryMessage(kind))
  const carry = (kind: KeptChanges, stage: GitCommand[] = [], ...options: string[]) => {
    commands.push(...stage, commit(kind, '--no-verify', ...options))
    made.push(kind)
  }
  // The message is thrown away, so only pre-commit should judge a fixup. Git can skip commit-msg only along with that.
  const skipsMessageHook = parts !== undefined && (await mayHaveHook(state, 'commit-msg'))
  const fixup = (kind: KeptChanges, target: string, isJudged: boolean) => [
    ...(isJudged && skipsMessageHook ? [askHook('pre-commit')] : []),
    commit(kind, `--fixup=${revisionOf(target)}`, ...(isJudged && !skipsMessageHook ? [] : ['--no-verify'])),
  ]
  const addPart = (kind: KeptChanges, target: string, stage: GitCommand[], isJudged = true) => {
    commands.push(...stage, ...fixup(kind, target, isJudged))
    made.push(null)
  }

  const staged = state.changed.filter((file) => file.staged).map(({ path }) => path)
  if (parts?.from === 'index') addPart('staged', parts.target, [])
  else if (parts?.from === 'staged') {
    // The hook judges all of it at once, so that nothing has changed yet if it refuses.
    commands.push(...fixup('staged', parts.each[0]!.target, true), git('reset', '--quiet', 'HEAD~'))
    for (const { target, stage } of parts.each) addPart('staged', target, stage, false)
    carry('staged', [git('reset', '--quiet', 'ORIG_HEAD', '--', '.')], '--allow-empty')
  } else if (staged.length > 0) carry('staged')

  const taken = new Set(parts?.from === 'unstaged' ? parts.paths : [])
  const others = (paths: Bytes[]) => paths.filter((path) => !taken.has(path))
  const carryFiles = (kind: KeptChanges, paths: Bytes[]) => {
    if (paths.length > 0) carry(kind, [onPaths(['git', 'add', '--force'], paths)])
  }
  const untracked = others(await untrackedAmong(state, [...touched, ...staged]))
  carryFiles('intended', others(state.changed.filter(({ unstaged }) => unstaged === 'A').map(({ path }) => path)))
  carryFiles('unstaged', untracked)

  if (parts?.from === 'unstaged') addPart('unstaged', parts.target, parts.stage)
  if (parts?.from === 'commit') {
    const both = [parts.stageOld, parts.stage].flatMap((stage) => [
      ...stage,
      commit('unstaged', '--no-verify', '--allow-empty'),
    ])
    commands.push(...both, git('reset', '--quiet', 'HEAD~2'))
  }
  const named = made.map((kind, at) => ({ kind, revision: `HEAD~${made.length - 1 - at}`.replace('~0', '') }))
  return {
    commands,
    untracked,
    parts: parts?.from === 'commit' ? ['ORIG_HEAD'] : named.flatMap(({ kind, revision }) => (kind ? [] : revision)),
    carried: named.flatMap(({ kind, revision }) => (kind ? { kind, revision } : [])),
  }
}
