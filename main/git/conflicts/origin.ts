// Finds the command that caused a conflict. Git records that only for some commands; the others are inferred from the
// conflict's stages and markers.
import type { Bytes } from '../../../shared/util/bytes'
import { bufferOf, textOf } from '../../fs/buffers'
import { readGitFile } from '../git-folder'
import type { Git } from '../git'

export interface Origin {
  kind: 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'am' | 'stash' | 'switch' | 'unknown'
  /** The commits of stages 1 and 3. Null where the commit is unknown. */
  commits: { base: string | null; theirs: string | null }
  /** The commit that is merged, replayed or reverted. */
  commit?: string
  subject?: string
  /** The branch or stash that the changes come from. */
  source?: string
  /** The branch or commit that a rebase replays onto. */
  onto?: string
  /** What is merged, or rebased onto, has come from a remote. */
  isFromRemote?: boolean
}

export interface ConflictClues {
  path: Bytes
  /** The blobs of stages 1 and 3. */
  base: string | null
  theirs: string | null
  /** The label after `>>>>>>>`, such as `Stashed changes`, if the file still has a conflict marker. */
  label: string
}

const commitOf = (git: Git, revision: string) => git.line(['rev-parse', '-q', '--verify', `${revision}^{commit}`])

async function gitText(git: Git, name: string): Promise<string | null> {
  const content = await readGitFile(git, name)
  return content && textOf(content).trim()
}

async function logLines(git: Git, format: string, ...args: string[]): Promise<string[]> {
  const log = await git.line(['log', '--no-show-signature', '--encoding=UTF-8', `--format=${format}`, ...args, '--'])
  return log ? log.split('\n') : []
}

const shortName = (ref: string) => ref.replace(/^refs\/\w+\//, '')
const isRemote = (ref: string) => ref.startsWith('refs/remotes/')

/**
 * A ref that points at the commit. Of several, it prefers one that `hints` mention, as the user typed that one. A pull
 * takes no local ref, even if one is at the same commit.
 */
async function refAt(git: Git, commit: string, hints: string, isPull: boolean) {
  const places = isPull ? ['refs/remotes'] : ['refs/heads', 'refs/remotes', 'refs/tags']
  const listing = await git.line(['for-each-ref', `--points-at=${commit}`, '--format=%(refname)', ...places])
  const refs = (listing ?? '').split('\n').filter((ref) => ref !== '' && !ref.endsWith('/HEAD'))
  const isNamedBy = (word: string) => (ref: string) =>
    ref === word || shortName(ref) === word || (isPull && ref.endsWith(`/${word}`))
  const ref = hints.split(/[\s':]+/).flatMap((word) => refs.filter(isNamedBy(word)))[0] ?? refs[0]
  return { name: ref && shortName(ref), isFromRemote: ref ? isRemote(ref) : isPull }
}

const upstreamOf = async (git: Git, branch: string | null) =>
  (branch?.startsWith('refs/') && (await git.line(['for-each-ref', '--format=%(upstream)', branch]))) || ''

async function replaying(git: Git, kind: Origin['kind'], commit: string): Promise<Origin> {
  const [parent, [subject]] = await Promise.all([commitOf(git, `${commit}^`), logLines(git, '%s', '-1', commit)])
  const commits = kind === 'revert' ? { base: commit, theirs: parent } : { base: parent, theirs: commit }
  return { kind, commits, commit, subject }
}

async function merging(git: Git, commit: string, { label }: ConflictClues): Promise<Origin> {
  const subject = (await gitText(git, 'MERGE_MSG'))?.split('\n')[0] ?? ''
  const isPull = /^Merge branch '.*' of /.test(subject)
  const [base, { name, isFromRemote }] = await Promise.all([
    git.line(['merge-base', 'HEAD', commit]),
    refAt(git, commit, `${label} ${subject}`, isPull),
  ])
  return { ...(await replaying(git, 'merge', commit)), commits: { base, theirs: commit }, source: name, isFromRemote }
}

async function rebasing(git: Git): Promise<Origin | null> {
  const inFolder = async (name: string) =>
    (await gitText(git, `rebase-merge/${name}`)) ?? (await gitText(git, `rebase-apply/${name}`))
  const [onto, branch] = await Promise.all([inFolder('onto'), inFolder('head-name')])
  const commit = onto && (await commitOf(git, 'REBASE_HEAD'))
  if (!commit) return null
  const [start = ''] = await logLines(git, '%gs', '-g', '-1', '-F', '--grep-reflog=(start): checkout', 'HEAD')
  const upstream = await upstreamOf(git, branch)
  // A pull records the commit's id, and may also take from a local branch.
  const isPull = start.startsWith('pull') && !upstream.startsWith('refs/heads/')
  const { name, isFromRemote } = await refAt(git, onto, `${start.split(' ').at(-1)} ${upstream}`, isPull)
  return {
    ...(await replaying(git, 'rebase', commit)),
    source: /^refs\/heads\/(.*)/.exec(branch ?? '')?.[1],
    onto: name ?? onto.slice(0, 7),
    isFromRemote,
  }
}

/** Checks the innermost operation first, since a merge or a cherry-pick can be made while a rebase is stopped. */
async function recordedOrigin(git: Git, clues: ConflictClues): Promise<Origin | null> {
  const heads = ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD']
  const [merged, picked, reverted] = await Promise.all(heads.map((head) => commitOf(git, head)))
  if (merged) return merging(git, merged, clues)
  const rebase = await rebasing(git)
  if (picked && picked !== rebase?.commit) return replaying(git, 'cherry-pick', picked)
  if (reverted) return replaying(git, 'revert', reverted)
  if (rebase) return rebase
  if ((await gitText(git, 'rebase-apply/applying')) !== null) {
    const subject = (await gitText(git, 'rebase-apply/final-commit'))?.split('\n')[0]
    return { kind: 'am', commits: { base: null, theirs: null }, subject }
  }
  const squashed = /^commit ([0-9a-f]{40,64})/m.exec((await gitText(git, 'SQUASH_MSG')) ?? '')?.[1]
  return squashed ? merging(git, squashed, clues) : null
}

/** For each origin, whether its commits hold the conflict's stages at the path. */
async function matchesStages(git: Git, origins: Origin[], clues: ConflictClues): Promise<boolean[]> {
  if (origins.length === 0 || /[\r\n]/.test(clues.path)) return origins.map(() => false)
  const names = origins.flatMap(({ commits }) => [commits.base, commits.theirs])
  const input = bufferOf(names.map((commit) => `${commit ?? 'HEAD'}:${clues.path}\n`).join(''))
  const lines = (await git.output(['cat-file', '--batch-check=%(objectname)'], { input })).toString().split('\n')
  const holds = (at: number, oid: string | null) =>
    names[at] === null || (oid ? lines[at] === oid : lines[at]!.endsWith(' missing'))
  return origins.map((_, at) => holds(2 * at, clues.base) && holds(2 * at + 1, clues.theirs))
}

/** Every stash is a candidate: Git keeps a stash in the list when applying it conflicts. */
async function stashes(git: Git): Promise<Origin[]> {
  return (await logLines(git, '%H %gs', '-g', '-100', 'refs/stash')).map((line, at) => {
    const [, commit = '', subject = ''] = /^(\S*) (.*)/s.exec(line) ?? []
    const kind = subject.startsWith('autostash while switching') ? 'switch' : 'stash'
    return { kind, commits: { base: `${commit}^`, theirs: commit }, source: `stash@{${at}}`, subject }
  })
}

async function lastSwitch(git: Git): Promise<Origin[]> {
  const [last, before] = await logLines(git, '%H %gs', '-g', '-2', 'HEAD')
  if (!before || !last!.includes(' checkout: moving from ')) return []
  return [{ kind: 'switch', commits: { base: before.split(' ')[0]!, theirs: null } }]
}

export async function readOrigin(git: Git, clues: ConflictClues): Promise<Origin> {
  const recorded = await recordedOrigin(git, clues)
  const isStash = clues.label === 'Stashed changes'
  // The record of a rebase or `am` remains while the user runs other commands, so it may not be this conflict's cause.
  if (recorded && !isStash && recorded.kind !== 'rebase') return recorded

  const unrecorded = /^([0-9a-f]{7,64})(?: \(|\.\.\. )/.exec(clues.label)?.[1]
  const picked = !recorded && unrecorded && (await commitOf(git, unrecorded))
  if (picked) return replaying(git, 'cherry-pick', picked)

  const candidates = [...(recorded && !isStash ? [recorded] : []), ...(await stashes(git))]
  if (!recorded && !isStash) candidates.push(...(await lastSwitch(git)))
  const found = candidates[(await matchesStages(git, candidates, clues)).indexOf(true)]
  const kind = isStash ? 'stash' : clues.label === 'local' ? 'switch' : 'unknown'
  return found ?? (isStash ? null : recorded) ?? { kind, commits: { base: null, theirs: null } }
}
