import { isSubmodule, shortOid } from '../../../shared/model/entry'
import { shortRef } from '../../../shared/model/ref-names'
import {
  isExcluded,
  mapRef,
  refspecsIn,
  starIn,
  unmapRef,
  type Refspec,
} from '../../../shared/features/remotes/refspec'
import { writtenBy } from '../../../shared/features/remotes/fetch-targets'
import { Failure, unsupported, type Parsed } from '../call'
import { guardRefs, requireUnset } from '../guards'
import { branchName, fetchRefspecs, peel } from '../history/revisions'
import { isAncestor } from '../history/walk'
import type { Repo } from '../store/repo'
import { WHOLE_DEPTH, download } from '../transport/download'
import { Remote, addressOf } from '../transport/remote'
import { remoteNames, requireNotCheckedOut } from './branching'

export interface Fetched {
  source: string
  oid: string
  /** The local ref to update. Null if the commit is only recorded in FETCH_HEAD. */
  ref: string | null
  forced: boolean
  isForMerge?: boolean
}

/** The remote's ref that a short name such as `main` refers to. */
export const remoteRefNamed = ({ refs }: Remote, name: string): string | undefined =>
  ['', 'refs/', 'refs/tags/', 'refs/heads/', 'refs/remotes/']
    .map((folder) => folder + name)
    .find((each) => refs.has(each))

export function matching(remote: Remote, refspecs: Refspec[]): Fetched[] {
  const names = [...remote.refs.keys()].filter((name) => !name.endsWith('^{}'))
  return refspecs.flatMap((refspec) => {
    if (refspec.negative) return []
    const isPattern = refspec.source.includes('*')
    const sources = isPattern
      ? names.filter((name) => starIn(refspec.source, name) !== null)
      : [remoteRefNamed(remote, refspec.source || 'HEAD')]
    return sources.flatMap((source) => {
      if (!source) throw new Failure(`couldn't find remote ref ${refspec.source}`)
      const ref = writtenBy(refspec).replace('*', () => starIn(refspec.source, source)!) || null
      return isExcluded(refspecs, source) ? [] : { source, oid: remote.refs.get(source)!, ref, forced: refspec.forced }
    })
  })
}

export const ALL_TAGS = refspecsIn(['refs/tags/*:refs/tags/*'])

/** The remote's tags that we lack, and whose commits we have. */
export async function tagsToFollow(repo: Repo, remote: Remote): Promise<Fetched[]> {
  const tags: Fetched[] = []
  for (const tag of matching(remote, ALL_TAGS)) {
    if (!repo.refs.oid(tag.source) && (await repo.objects.has(remote.refs.get(`${tag.source}^{}`) ?? tag.oid)))
      tags.push(tag)
  }
  return tags
}

export function prune(repo: Repo, refspecs: Refspec[], remote: Remote): void {
  for (const { name, link } of repo.refs.list()) {
    const source = unmapRef(refspecs, name)
    if (link || !source || remoteRefNamed(remote, source) || isExcluded(refspecs, source)) continue
    repo.refs.delete(name)
    repo.call.warn(` - [deleted] ${shortRef(name)}\n`)
  }
}

/** Updates the local ref. False if the update is rejected. */
async function update(repo: Repo, { source, oid, ref, forced }: Fetched, isQuiet: boolean): Promise<boolean> {
  const before = ref && repo.refs.oid(ref)
  if (!ref || before === oid) return true
  const names = `${shortRef(source)} -> ${shortRef(ref)}`
  const isTag = ref.startsWith('refs/tags/')
  const [from, to] = [await peel(repo, before, 'commit'), await peel(repo, oid, 'commit')]
  const isForward = !before || (!isTag && !!from && !!to && (await isAncestor(repo, from, to)))
  if (!isForward && !forced) {
    repo.call.warn(` ! [rejected] ${names} (${isTag ? 'would clobber existing tag' : 'non-fast-forward'})\n`)
    return false
  }
  if (before) requireNotCheckedOut(repo, ref)
  repo.refs.set(ref, oid, `fetch: ${!before ? 'storing head' : isForward ? 'fast-forward' : 'forced-update'}`, before)
  if (!isQuiet)
    repo.call.warn(
      before ? ` ${isForward ? ' ' : '+'} ${shortOid(before)}..${shortOid(oid)} ${names}\n` : ` * [new] ${names}\n`,
    )
  return true
}

function fetchHeadLine({ shown }: Remote, { source, oid, isForMerge }: Fetched): string {
  const kind = { heads: 'branch ', tags: 'tag ', remotes: 'remote-tracking branch ' }[source.split('/')[1] ?? ''] ?? ''
  const what = source === 'HEAD' ? '' : `${kind}'${shortRef(source)}' of `
  return `${oid}\t${isForMerge ? '' : 'not-for-merge'}\t${what}${shown.replace(/\.git$/, '')}\n`
}

function wantedFrom(repo: Repo, name: string, remote: Remote, typed: Refspec[]): Fetched[] {
  const configured = fetchRefspecs(repo, name)
  if (typed.length > 0 || configured.length === 0) {
    const named = matching(remote, typed.length > 0 ? typed : refspecsIn(['HEAD']))
    const tracked = named.flatMap((each) => ({ ...each, ref: null, ...mapRef(configured, each.source) }))
    return [...named.map((each) => ({ ...each, isForMerge: true })), ...tracked.filter(({ ref }) => ref)]
  }
  const branch = branchName(repo.refs.branch ?? '')
  const merged = repo.config.get(`branch.${branch}.remote`) === name ? repo.config.all(`branch.${branch}.merge`) : []
  return matching(remote, configured).map((each) => ({ ...each, isForMerge: merged.includes(each.source) }))
}

async function fetchFrom(repo: Repo, args: Parsed, name: string): Promise<{ lines: string[]; isWhole: boolean }> {
  const { config } = repo
  const prunes = args.get('prune') ?? config.flag(`remote.${name}.prune`, config.flag('fetch.prune'))
  if (prunes) requireUnset(repo, /\.prunetags$/)
  const remote = await Remote.connect(repo, name, 'git-upload-pack')
  const typed = refspecsIn(args.operands.slice(1))
  const tags = args.get('tags') ?? { '--tags': true, '--no-tags': false }[config.get(`remote.${name}.tagopt`) ?? '']
  const named = wantedFrom(repo, name, remote, typed)
  const stores = (typed.length > 0 ? typed : fetchRefspecs(repo, name)).some(({ destination }) => destination)
  const followsTags = tags === undefined && stores
  const depth = args.has('unshallow') ? WHOLE_DEPTH : args.text('depth')
  const how = { depth, followsTags, showsProgress: args.has('progress') && !args.has('quiet') }
  const fetched = [...named, ...(tags ? matching(remote, ALL_TAGS) : [])]
  await download(
    repo,
    remote,
    fetched.map(({ oid }) => oid),
    how,
  )
  const followed = followsTags ? await tagsToFollow(repo, remote) : []
  await download(
    repo,
    remote,
    followed.map(({ oid }) => oid),
    { ...how, depth: undefined },
  )

  if (prunes) prune(repo, typed.length > 0 ? typed : fetchRefspecs(repo, name), remote)
  let isWhole = true
  const all = [...fetched, ...followed]
  for (const each of all) isWhole = (await update(repo, each, args.has('quiet'))) && isWhole
  const ordered = [...all.filter(({ isForMerge }) => isForMerge), ...all.filter(({ isForMerge }) => !isForMerge)]
  const firsts = new Map(ordered.toReversed().map((each) => [each.source, each]))
  return {
    lines: ordered.filter((each) => firsts.get(each.source) === each).map((each) => fetchHeadLine(remote, each)),
    isWhole,
  }
}

export async function fetch(repo: Repo): Promise<number> {
  const { config } = repo
  const args = repo.call.parse(
    'all prune|p tags|t unshallow depth= recurse-submodules=? jobs|j= progress quiet|q verbose|v',
  )
  guardRefs(repo)
  const index = repo.readIndex()
  const recursion = args.get('recurse-submodules') ?? config.get('fetch.recursesubmodules') ?? true
  if (
    !/^(false|no|off|0)$/.test(String(recursion)) &&
    config.findEnabled(/^submodule\..*\.url$/s) &&
    index.paths.some((path) => isSubmodule(index.entry(path)))
  )
    throw unsupported('Git would also fetch for the submodules')
  const known = remoteNames(repo)
  const usual =
    config.get(`branch.${branchName(repo.refs.branch ?? '')}.remote`) ?? (known.length === 1 ? known[0]! : 'origin')
  const [first = usual] = args.operands
  const everyRemote = known.filter((name) => !config.flag(`remote.${name}.skipfetchall`))
  const names = args.has('all') ? everyRemote : (config.get(`remotes.${first}`)?.trim().split(/\s+/) ?? [first])
  for (const name of names) addressOf(repo, name, 'git-upload-pack')

  const results = []
  for (const name of names) results.push(await fetchFrom(repo, args, name))
  repo.setState('FETCH_HEAD', results.flatMap(({ lines }) => lines).join(''))
  return results.every(({ isWhole }) => isWhole) ? 0 : 1
}
