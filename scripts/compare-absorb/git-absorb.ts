// Runs git-absorb, and reads where it has put each hunk.
import type { Span } from '../../main/features/rewrite/absorb/line-owners'
import type { TestRepo } from '../../main/testing/repo'

/** `start` counts HEAD's lines, and `target` is a commit's subject. */
export interface Placed extends Span {
  path: string
  target: string
}

const HEADER = /-(\d+)(?:,(\d+))? \+\d+(?:,(\d+))?/

export function spanIn(header: string): Span {
  const [, first, removed = '1', added = '1'] = HEADER.exec(header)
  return { start: Number(first) - (removed === '0' ? 0 : 1), removed: Number(removed), added: Number(added) }
}

/** It makes a fixup commit for each hunk, and logs the hunk's header as it is after the file's earlier fixups. */
export function runGitAbsorb(repo: TestRepo): Placed[] {
  const { status, stdout, stderr } = repo.tryGit(['absorb', '--force', '--base', 'origin/main'])
  if (status !== 0) throw new Error(`git absorb failed: ${stderr}`)
  const logged = (stdout + stderr).split('\n').filter((line) => line.includes('INFO committed'))
  const log = repo.git('log', '--reverse', '--format=%s', '--name-only', '-z', 'whole~..HEAD')
  const fixups = [...log.matchAll(/fixup! (\w+)\0\n([^\0]+)\0/g)]
  if (fixups.length !== logged.length) throw new Error('git absorb has logged other commits than it has made.')
  const growth = new Map<string, number>()
  return fixups.map(([, target, path], at) => {
    const [span, before] = [spanIn(logged[at].slice(logged[at].indexOf('header:'))), growth.get(path) ?? 0]
    growth.set(path, before + span.added - span.removed)
    return { ...span, start: span.start - before, path, target }
  })
}

/** Whether its fixups go in without a conflict. */
export function rebasesCleanly(repo: TestRepo): boolean {
  repo.git('reset', '-q', '--hard')
  const { status } = repo.tryGit(['-c', 'sequence.editor=true', 'rebase', '-q', '-i', '--autosquash', 'origin/main'])
  const hasConflict = repo.git('ls-files', '--unmerged') !== ''
  if (status !== 0) repo.git('rebase', '--abort')
  return !hasConflict
}
