import type { Git } from '../git'

/** Keeps a partial clone from fetching the objects that it lacks. */
export const OFFLINE = { env: { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' } }

/** Runs offline, since this is also called for nested repositories, whose remotes the user has not trusted. */
async function headCommit(git: Git): Promise<string | null> {
  const { status, stdout } = await git.attempt(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}'], OFFLINE)
  return status === 0 ? stdout.toString().trim() : null
}

async function objectNamed(git: Git, revision: string): Promise<string | null> {
  if (/^[-^]|\0|^$/.test(revision)) return null
  const range = /^([^:]*)\.\.\.([^:]*)$/.exec(revision)
  if (!range) return git.line(['rev-parse', '--quiet', '--verify', revision])
  const ends = await Promise.all([range[1]!, range[2]!].map((end) => objectNamed(git, end || 'HEAD')))
  if (ends.includes(null)) return null
  const bases = await git.line(['merge-base', '--all', ...(ends as string[])])
  return bases?.includes('\n') ? null : bases
}

/** Null if there is no such object. `A...B` means the one merge base, as it does to checkout and restore. */
export async function resolveRevision(
  git: Git,
  revision: string,
  type: 'commit' | 'tree' | 'blob',
): Promise<string | null> {
  if (revision === 'HEAD' && type === 'commit') return headCommit(git)
  const oid = /^[0-9a-f]{40,64}$/.test(revision) ? revision : await objectNamed(git, revision)
  return oid && git.line(['rev-parse', '--quiet', '--verify', `${oid}^{${type}}`])
}
