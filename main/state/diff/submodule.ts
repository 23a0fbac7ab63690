import type { DiffBody, SubmoduleCommit } from '../../../shared/diff/diff'
import { isSubmodule } from '../../../shared/model/entry'
import { asBytes, visible, type Bytes } from '../../../shared/util/bytes'
import type { RepositoryState } from '../state'
import type { Version } from './sides'

const MAX_COMMITS = 100

async function commitsBetween({ reader }: RepositoryState, path: Bytes, from: string, to: string) {
  const [gitLink] = await reader.inspect([asBytes(`${path}/.git`)])
  if (!gitLink) return {}
  const inner = reader.within(path)
  const [gained, lost] = await Promise.all([
    inner.submoduleCommits(to, from, MAX_COMMITS),
    inner.submoduleCommits(from, to, MAX_COMMITS),
  ])
  if (!gained || !lost) return {}
  const commits = [
    ...gained.commits.map((commit) => ({ ...commit, side: 'new' as const })),
    ...lost.commits.map((commit) => ({ ...commit, side: 'old' as const })),
  ]
    .sort((a, b) => b.time - a.time)
    .map(({ oid, subject, side }): SubmoduleCommit => ({ oid, subject: visible(subject), side }))
  return { commits, moreCommits: gained.count + lost.count - commits.length }
}

export async function submoduleBody(state: RepositoryState, path: Bytes, versions: Version[]): Promise<DiffBody> {
  const commitOf = async ({ side, facts }: Version) => {
    if (!side || side.kind === 'content' || !isSubmodule(facts)) return null
    return side.kind === 'blob' ? side.oid : state.reader.within(side.path).resolve('HEAD', 'commit')
  }
  const [from = null, to = null] = await Promise.all(versions.map(commitOf))
  const dirty = versions[1]!.side?.kind === 'disk' && (state.status(path)?.submodule?.dirty ?? false)
  const between =
    from && to && (from === to ? { commits: [], moreCommits: 0 } : await commitsBetween(state, path, from, to))
  return { kind: 'submodule', from, to, dirty, ...between }
}
