// What a branch holds beyond its base, as patches. Plumbing is used, so the user's diff settings change nothing.
import { ProblemError } from '../../../shared/util/problem'
import { HOW_TO_INSTALL_GIT } from '../../../shared/model/backend'
import { textOf } from '../../fs/buffers'
import { activeBackend } from '../backend'
import { GitError } from '../errors'
import type { Git } from '../git'
import { oneALine } from '../objects/streaming'

// prettier-ignore
const DIFF_TREE = [
  '-c', 'diff.suppressBlankEmpty=false', '-c', 'core.quotePath=true',
  'diff-tree', '-r', '--raw', '--patch', '--binary', '--full-index', '--find-renames', '--ignore-submodules=none',
]
const FIELDS = ['%H', '%an', '%ae', '%aD', '%ct', '%s', '%b']

/** Null if the revision is not the name of a ref. */
export async function readFullRefName(git: Git, revision: string): Promise<string | null> {
  if (/^[-^]|\0/.test(revision)) return null
  const name = await git.line(['rev-parse', '--quiet', '--verify', '--symbolic-full-name', revision])
  return name?.startsWith('refs/') ? name : null
}

/** How many commits `head` has that `base` lacks. */
export async function countBeyond(git: Git, base: string, head: string): Promise<number> {
  if (activeBackend() !== 'git') throw new ProblemError('Reviewing a branch needs Git installed.', HOW_TO_INSTALL_GIT)
  return Number(await git.output(['rev-list', '--count', head, `^${base}`, '--']))
}

/** The commits that `head` has and `base` lacks, without merges, parents first. */
export async function readBranchCommits(git: Git, base: string, head: string) {
  const format = `--format=%x00${FIELDS.join('%x00')}%x00`
  const args = ['rev-list', '--no-merges', '--topo-order', '--reverse', '--encoding=UTF-8', format, head, `^${base}`]
  const fields = textOf(await git.output([...args, '--'])).split('\0')
  const width = FIELDS.length + 1
  return Array.from({ length: Math.floor(fields.length / width) }, (_, at) => {
    const [oid = '', name = '', email = '', date = '', time, subject = '', body = ''] = fields.slice(
      at * width + 1,
      (at + 1) * width,
    )
    return { oid, author: { name, email }, date, time: Number(time), subject, message: body.trimEnd() }
  })
}

/** Those of the subjects that a commit has which `head` reaches and `base` does not. None if either is gone. */
export async function readSubjectsAmong(git: Git, base: string, head: string, subjects: string[]): Promise<string[]> {
  const { stdout } = await git.attempt(['rev-list', '--encoding=UTF-8', '--format=%s', head, `^${base}`, '--'])
  const found = new Set(textOf(stdout).split('\n'))
  return subjects.filter((subject) => found.has(subject))
}

/**
 * The diff from `base` to `head`, and those of the commits, each below a line with its id. A diff has Git's raw lines and
 * then its patch. Null if together they are larger than `maxBytes`.
 */
export async function readBranchPatches(
  git: Git,
  base: string | null,
  head: string,
  commits: string[],
  maxBytes: number,
) {
  const diff = async (operands: string[], maxBytes: number, input?: string) => {
    const args = [...DIFF_TREE, ...operands]
    const result = await git.attempt(args, { input, maxBytes })
    if (!result.truncated && result.status !== 0) throw new GitError(args, result)
    return result.truncated ? null : (result.stdout as Uint8Array)
  }
  const from = base ?? (await git.line(['hash-object', '-t', 'tree', '--stdin']))!
  const whole = await diff([from, head, '--'], maxBytes)
  const each = whole && (await diff(['--stdin', '--root', '--always'], maxBytes - whole.length, oneALine(commits)))
  return each && { whole, each }
}
