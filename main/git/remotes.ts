// What the preview of a fetch or a push needs to know. None of these contacts a remote.
import { shortOid } from '../../shared/model/entry'
import type { Git } from './git'
import { OFFLINE } from './refs/rev-parse'

interface RefTip {
  ref: string
  oid: string
}

export interface CommitRange {
  count: number
  /** The newest few, each as its short id and subject. */
  newest: string[]
}

const linesOf = (output: Buffer) => output.toString().split('\n').slice(0, -1)

/** Every ref by its full name, with the object that it points to. */
export async function readAllRefs(git: Git): Promise<RefTip[]> {
  const output = await git.output(['for-each-ref', '--format=%(refname) %(objectname)'], OFFLINE)
  return linesOf(output).map((line) => {
    const [ref = '', oid = ''] = line.split(' ')
    return { ref, oid }
  })
}

/** The commits that `tips` reach and `known` do not. Both are object ids. */
export async function readCommitsBeyond(
  git: Git,
  tips: string[],
  known: string[],
  maxListed: number,
): Promise<CommitRange> {
  const options = { ...OFFLINE, input: [...tips, ...known.map((oid) => `^${oid}`), ''].join('\n') }
  const count = Number(await git.output(['rev-list', '--count', '--stdin'], options))
  if (count === 0) return { count, newest: [] }
  const args = ['rev-list', `--max-count=${maxListed}`, '--encoding=UTF-8', '--format=%H %s', '--stdin']
  const lines = linesOf(await git.output(args, options)).filter((_, at) => at % 2 === 1)
  return { count, newest: lines.map((line) => line.replace(/^\w+/, shortOid)) }
}

/** The id of an object that the repository already has. A tag is not peeled. */
export async function resolveLocalObject(git: Git, revision: string): Promise<string | null> {
  if (/^[-^]|\0|^$/.test(revision)) return null
  const { status, stdout } = await git.attempt(['rev-parse', '--quiet', '--verify', `${revision}^{object}`], OFFLINE)
  return status === 0 ? stdout.toString().trim() : null
}

/** Whether the history was cut off, as by `clone --depth`. */
export const isShallowClone = async (git: Git): Promise<boolean> =>
  (await git.line(['rev-parse', '--is-shallow-repository'])) === 'true'

/** The address that Git fetches from, after `url.<base>.insteadOf`. It may hold a secret. */
export const readRemoteUrl = (git: Git, remote: string): Promise<string | null> =>
  git.line(['remote', 'get-url', '--', remote])
