import type { Git } from '../git'

/** For each id, whole or abbreviated, the commit that it names, or null. */
export async function readCommitIds(git: Git, ids: string[]): Promise<(string | null)[]> {
  const input = ids.map((id) => `${id}\n`).join('')
  // A partial clone would otherwise ask its remote for any word that looks like an id.
  const env = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' }
  const listing = await git.output(['cat-file', '--batch-check=%(objecttype) %(objectname)'], { input, env })
  const lines = listing.toString().split('\n')
  return ids.map((_, at) => /^commit (\w+)$/.exec(lines[at] ?? '')?.[1] ?? null)
}
