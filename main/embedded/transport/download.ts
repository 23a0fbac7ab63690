import { Failure, unsupported } from '../call'
import { commitsAmong, objectsIn } from '../history/reach'
import { walk } from '../history/walk'
import { rewrite } from '../store/lock'
import type { Repo } from '../store/repo'
import { FLUSH, packet, type Remote } from './remote'

const MAX_COMMITS_OFFERED = 1000
export const WHOLE_DEPTH = '2147483647'

export interface DownloadOptions {
  depth?: string
  followsTags: boolean
  showsProgress: boolean
}

async function commitsToOffer(repo: Repo, remote: Remote, local: string[]): Promise<Set<string>> {
  const theirs = new Set(remote.refs.values())
  const offered = new Set(
    await commitsAmong(
      repo,
      local.filter((oid) => theirs.has(oid)),
    ),
  )
  const most = offered.size + MAX_COMMITS_OFFERED
  for await (const { oid } of walk(repo, await commitsAmong(repo, local))) if (offered.add(oid).size >= most) break
  return offered
}

/** Whether every object that the tips reach is present, assuming that those of `known` are. */
async function isComplete(repo: Repo, tips: string[], known: string[], arrived = new Set<string>()): Promise<boolean> {
  const has = async (oid: string) => arrived.has(oid) || (await repo.objects.has(oid))
  try {
    for (const oid of tips) if (!(await has(oid))) return false
    for (const oid of await objectsIn(repo, { tips, known })) if (!(await has(oid))) return false
    return true
  } catch (error) {
    if (error instanceof Failure) return false
    throw error
  }
}

/** Downloads every object that the tips need. Refs may be pointed at the tips only after this returns. */
export async function download(repo: Repo, remote: Remote, tips: string[], how: DownloadOptions): Promise<void> {
  const local = repo.refs.list().map(({ oid }) => oid)
  const held = new Set(local)
  const wanted = [...new Set(tips)].filter((oid) => how.depth || !held.has(oid))
  if (wanted.length === 0 || (!how.depth && (await isComplete(repo, wanted, local)))) return
  const [band] = remote.offers('side-band-64k', 'side-band')
  if (!band) throw unsupported('the server is too old for the built-in backend')
  const extras = remote.offers(
    'ofs-delta',
    'shallow',
    ...(how.followsTags ? ['include-tag'] : []),
    ...(how.showsProgress ? [] : ['no-progress']),
  )
  const wants = wanted.map((oid, at) => `want ${oid}${at === 0 ? ` ${[band, ...extras].join(' ')}` : ''}`)
  const limits = [...[...repo.shallow].map((oid) => `shallow ${oid}`), ...(how.depth ? [`deepen ${how.depth}`] : [])]
  const haves = [...(await commitsToOffer(repo, remote, local))].map((oid) => `have ${oid}`)
  const packets = (lines: string[]) => lines.map((line) => packet(`${line}\n`)).join('')

  const { lines, data } = await remote.send(
    packets([...wants, ...limits]) + FLUSH + packets([...haves, 'done']),
    [],
    !how.showsProgress,
  )
  const arrived = new Set(await repo.objects.addPack(data, how.showsProgress))
  const ends = lines.map((line) => /^(un)?shallow ([0-9a-f]{40})/.exec(line)).filter((match) => match !== null)
  for (const [, deepened, oid] of ends) repo.shallow[deepened ? 'delete' : 'add'](oid!)
  if (!(await isComplete(repo, wanted, how.depth ? [] : local, arrived)))
    throw new Failure('the server did not send every object that is needed')
  if (ends.length > 0)
    rewrite(
      `${repo.commonDir}/shallow`,
      () =>
        [...repo.shallow]
          .sort()
          .map((oid) => `${oid}\n`)
          .join('') || null,
    )
}
