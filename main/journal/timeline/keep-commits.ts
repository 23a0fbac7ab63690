// A point names its commits by id. These copies keep them readable after `git gc --prune=now`.
import { mapLimited } from '../../../shared/util/concurrency'
import { memo } from '../../../shared/util/memo'
import type { Git } from '../../git/git'
import { SKIPPED_REFS, refsKnownIn } from '../checkpoint/capture-refs'
import type { Checkpoint, RefRow } from '../checkpoint/checkpoint'
import { keepAbandoned, keepNewest, keepTags } from '../store/commits'
import { nullIfOverLimit } from '../store/limit'
import type { Objects } from '../store/objects'
import { isRemoteTracking, isSymbolic, tipsWhere, withValues, type Tips } from '../store/tips'

const MEGABYTE = 2 ** 20
/** The most that one point keeps of each. History that was fetched, or is older than the timeline, gets the least. */
const MAX_BYTES = { made: 16 * MEGABYTE, other: MEGABYTE / 4, tags: MEGABYTE / 8, abandoned: 256 * MEGABYTE }

const OTHER_TIPS = ['head HEAD', 'stash stash', 'gitFile MERGE_AUTOSTASH']

/** The tips that one row of a checkpoint's refs holds. */
function tipsOfRow(key: string, row: RefRow | undefined): [name: string, oid: string][] {
  const [kind, name = ''] = key.split(' ')
  if (kind === 'stash' && row) return (row.value as { oid: string }[]).map(({ oid }, at) => [`stash ${at}`, oid])
  const isTip = kind === 'ref' || kind === 'head' || name === 'MERGE_AUTOSTASH'
  const value = isTip && typeof row?.value === 'string' ? row.value.trim() : ''
  return /^[0-9a-f]{40,64}$/.test(value) ? [[name, value]] : []
}

/** Reading the rows of thousands of refs from the store is slow, so the listing that they were made from is preferred. */
export const tipsIn = memo(async ({ refs, data }: Checkpoint): Promise<Tips> => {
  const listed = refsKnownIn(data)
  const rows = listed
    ? await Promise.all(OTHER_TIPS.map(async (key) => [key, await refs.get(key)] as const))
    : await refs.all()
  const tips = new Map([...rows].flatMap(([key, row]) => tipsOfRow(key, row)))
  listed?.forEach((value, name) => isSymbolic(value) || SKIPPED_REFS.test(name) || tips.set(name, value))
  return tips
}, 1)

/** The tips of `previous`, from those of a checkpoint that differs in these keys. That reads only their chunks. */
async function tipsBefore(previous: Checkpoint, later: Checkpoint, keys: string[]): Promise<Tips> {
  const tipsAt = async ({ refs }: Checkpoint) =>
    (await mapLimited(keys, async (key) => tipsOfRow(key, await refs.get(key)))).flat()
  const [gone, added] = [await tipsAt(previous), await tipsAt(later)]
  return withValues(await tipsIn(later), [...added.map(([name]) => [name, null] as const), ...gone])
}

/** Returns the names for a keep list. `isOurStep`: the journal's entry keeps what the step took off local refs. */
export async function keepCommitsOf(
  git: Git,
  objects: Objects,
  previous: Checkpoint | null,
  checkpoint: Checkpoint,
  isOurStep: boolean,
): Promise<string[]> {
  const keys = previous && (await checkpoint.refs.keysUnlike(previous.refs))
  if (keys?.length === 0) return []
  const now = await tipsIn(checkpoint)
  const old = previous && keys ? await tipsBefore(previous, checkpoint, keys) : new Map<string, string>()
  const [known, remaining] = [new Set(old.values()), new Set(now.values())]
  const newTags = tipsWhere(now, (name) => name.startsWith('refs/tags/')).filter((oid) => !known.has(oid))
  const tags = await keepTags(git, objects, newTags, MAX_BYTES.tags)
  if (!previous)
    return [...tags, ...(await keepNewest(git, objects, { tips: [...remaining], bases: [] }, MAX_BYTES.other))]

  const newTips = (isRemote: boolean) =>
    tipsWhere(now, (name) => isRemoteTracking(name) === isRemote).filter((oid) => !known.has(oid))
  const ownBases = [...known, ...tipsWhere(now, isRemoteTracking)]
  const dropped = tipsWhere(old, (name) => !isOurStep || isRemoteTracking(name)).filter((oid) => !remaining.has(oid))
  // Here remote-tracking branches count as holding commits: the point that sees one pruned keeps them then.
  const everyRef = new Map([...remaining].map((oid) => [oid, oid]))
  return [
    ...tags,
    ...(await keepNewest(git, objects, { tips: newTips(false), bases: ownBases }, MAX_BYTES.made)),
    ...(await keepNewest(git, objects, { tips: newTips(true), bases: [...known] }, MAX_BYTES.other)),
    ...((await keepAbandoned(git, objects, dropped, everyRef, MAX_BYTES.abandoned).catch(nullIfOverLimit)) ?? []),
  ]
}
