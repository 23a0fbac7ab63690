// Chooses the commits to keep in the store. Keeping all of them would be a second copy of the repository.
import { activeBackend } from '../../git/backend'
import type { Git } from '../../git/git'
import { listCommitsIn, listObjectsIn, tagsAmong, type Span } from '../../git/objects/reachable'
import { keepObjects } from './git-objects'
import { nullIfOverLimit } from './limit'
import type { Objects } from './objects'
import { isRemoteTracking, tipsWhere, type Tips } from './tips'

/** Commits that a remote-tracking branch still has are kept up to this size, which a branch's own work rarely passes. */
const ON_REMOTE = { objects: 30_000, bytes: 64 * 2 ** 20 }
const MAX_NEW_COMMITS = 64
/** About the least that a commit or a tree takes in a pack. */
const MIN_OBJECT_BYTES = 200

const keepAll = (git: Git, objects: Objects, oids: string[], maxBytes: number) =>
  keepObjects(git, objects, oids, maxBytes, { packsSmall: true })

/**
 * Keeps what these commits reach and the `remaining` refs do not. A remote-tracking branch does not count as holding a
 * commit, since any fetch can prune it. Throws if the commits that nothing else holds would take over `maxBytes`.
 */
export async function keepAbandoned(git: Git, objects: Objects, commits: string[], remaining: Tips, maxBytes: number) {
  const local = tipsWhere(remaining, (name) => !isRemoteTracking(name))
  const held = new Set(local)
  const tips = commits.filter((oid) => !held.has(oid))
  const wide = await listObjectsIn(git, { tips, bases: local }, ON_REMOTE.objects)
  const kept = wide && (await keepAll(git, objects, wide, Math.min(maxBytes, ON_REMOTE.bytes)).catch(nullIfOverLimit))
  return kept ?? keepAll(git, objects, (await listObjectsIn(git, { tips, bases: [...remaining.values()] }))!, maxBytes)
}

/**
 * Keeps as many of the newest commits in the span as fit in `maxBytes`. They are still on a branch, but one line in a
 * terminal can take them off it and run `git gc`, before any further checkpoint.
 */
export async function keepNewest(git: Git, objects: Objects, span: Span, maxBytes: number): Promise<string[]> {
  // The built-in backend cannot stop a long walk early.
  if (activeBackend() === 'embedded') return []
  const commits = await listCommitsIn(git, span, MAX_NEW_COMMITS)
  for (let count = commits.length; count > 0; count = count > 1 ? Math.ceil(count / 4) : 0) {
    const tips = commits.slice(0, count).map(({ oid }) => oid)
    const bases = commits.slice(0, count).flatMap(({ parents }) => parents.filter((oid) => !tips.includes(oid)))
    const oids = await listObjectsIn(git, { tips, bases }, maxBytes / MIN_OBJECT_BYTES)
    const kept = oids && (await keepAll(git, objects, oids, maxBytes).catch(nullIfOverLimit))
    if (kept) return kept
  }
  return []
}

/** Keeps the annotated tags among these objects, without their commits, if they all fit in `maxBytes`. */
export async function keepTags(git: Git, objects: Objects, oids: string[], maxBytes: number): Promise<string[]> {
  return (await keepAll(git, objects, await tagsAmong(git, oids), maxBytes).catch(nullIfOverLimit)) ?? []
}
