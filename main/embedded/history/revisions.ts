import { mapRef, parseRefspec, type Refspec } from '../../../shared/features/remotes/refspec'
import { bytesOf } from '../../fs/buffers'
import { Failure, unsupported } from '../call'
import type { ObjectType } from '../store/objects'
import type { Repo } from '../store/repo'
import { readCommit } from './commits'
import { entryIn } from '../store/trees'
import { mergeBases } from './walk'

export const fetchRefspecs = (repo: Repo, remote: string): Refspec[] =>
  repo.config.all(`remote.${remote}.fetch`).map(parseRefspec)

export const branchName = (ref: string): string => ref.replace(/^refs\/heads\//, '')

/** The full name of the ref that a branch follows. It need not exist. */
export function upstreamOf(repo: Repo, branch: string | null): string | null {
  if (!branch?.startsWith('refs/heads/')) return null
  const remote = repo.config.get(`branch.${branchName(branch)}.remote`)
  const [merge] = repo.config.all(`branch.${branchName(branch)}.merge`)
  if (!remote || !merge) return null
  return remote === '.' ? merge : (mapRef(fetchRefspecs(repo, remote), merge)?.ref ?? null)
}

/** Expands `@`, `@{-1}` and `@{upstream}` to ref names. */
export function expandName(repo: Repo, name: string): string {
  if (name === '@') return 'HEAD'
  const back = /^@\{-(\d+)\}$/.exec(name)
  if (back) {
    const left = repo.refs
      .moves('HEAD')
      .flatMap(({ message }) => /^checkout: moving from (\S+)/.exec(message)?.[1] ?? [])
    return left[Number(back[1]) - 1] ?? name
  }
  const [, branch] = /^(.*)@\{(?:u|upstream)\}$/is.exec(name) ?? []
  if (branch === undefined) return name
  const upstream = upstreamOf(repo, /^(HEAD|@|)$/.test(branch) ? repo.refs.branch : `refs/heads/${branch}`)
  return upstream?.replace(/^refs\/(heads|remotes)\//, '') ?? name
}

/** Follows tags, and a commit to its tree, until it reaches an object of `type`. With no type, it follows only tags. */
export async function peel(repo: Repo, oid: string | null, type?: ObjectType | 'object'): Promise<string | null> {
  const object = oid && (await repo.objects.tryRead(oid))
  if (!object) return null
  if (object.type === type || type === 'object' || (!type && object.type !== 'tag')) return oid
  const leadsOn = object.type === 'tag' || (object.type === 'commit' && type === 'tree')
  return leadsOn ? peel(repo, /\w{40}/.exec(bytesOf(object.content.subarray(0, 50)))![0], type) : null
}

function resolveName(repo: Repo, written: string): string | null {
  if (/^[0-9a-f]{40}$/i.test(written)) return written.toLowerCase()
  const name = expandName(repo, written)
  const [, logged, place] = /^(.*)@\{([^-}][^}]*)\}$/s.exec(name) ?? []
  if (place !== undefined && !/^(u|upstream)$/i.test(place)) {
    if (!/^\d{1,8}$/.test(place)) throw unsupported(`the built-in backend cannot read the revision ${written}`)
    const ref = logged ? repo.refs.candidates(expandName(repo, logged))[0] : repo.refs.target('HEAD')
    const moves = ref ? repo.refs.moves(ref) : []
    const oid = moves[Number(place)]?.to ?? moves[Number(place) - 1]?.from
    return oid && /[^0]/.test(oid) ? oid : null
  }
  const [ref] = repo.refs.candidates(name)
  if (ref) return repo.refs.oid(ref)
  const digits = /^(?:.+-g)?([0-9a-f]{4,40})$/i.exec(name)?.[1]
  const candidates = digits ? repo.objects.startingWith(digits.toLowerCase()) : []
  return candidates.length === 1 ? candidates[0]! : null
}

async function step(repo: Repo, oid: string | null, suffix: string): Promise<string | null> {
  const type = /^\^\{(.*)\}$/s.exec(suffix)?.[1]
  if (type?.startsWith('/')) throw unsupported('the built-in backend cannot find a revision by its message')
  if (type !== undefined) return peel(repo, oid, (type || undefined) as ObjectType | undefined)
  const count = Number(suffix.slice(1) || 1)
  let commit = await peel(repo, oid, 'commit')
  const [steps, parent] = suffix[0] === '~' ? [count, 0] : [Math.min(count, 1), count - 1]
  for (let done = 0; commit && done < steps; done++) commit = (await readCommit(repo, commit)).parents[parent] ?? null
  return commit
}

/** The id that a revision names, or null. */
export async function resolve(repo: Repo, revision: string): Promise<string | null> {
  if (revision.startsWith(':/')) throw unsupported('the built-in backend cannot find a revision by its message')
  const [, holder, written] = /^((?:[^:{]|\{[^}]*\})*):(.*)$/s.exec(revision) ?? []
  if (written !== undefined) {
    const path = written.replace(/^\.\//, () => repo.prefix)
    if (holder) {
      const tree = await peel(repo, await resolve(repo, holder), 'tree')
      return tree && ((await entryIn(repo, tree, path))?.oid ?? null)
    }
    const [, wanted = '0', name = ''] = /^(?:([0-3]):)?(.*)$/s.exec(path)!
    const stages = repo.readIndex().stages(name)
    return stages.find(({ stage }) => stage === Number(wanted))?.oid ?? null
  }
  const [, name = '', suffixes = ''] = /^(.*?)((?:\^\{[^}]*\}|[~^]\d*)*)$/s.exec(revision)!
  let oid = resolveName(repo, name)
  for (const [suffix] of suffixes.matchAll(/\^\{[^}]*\}|[~^]\d*/g)) oid = await step(repo, oid, suffix)
  return oid
}

/** Null if there is no such commit. `A...B` means their merge base, if they have exactly one. */
export async function findCommit(repo: Repo, revision: string): Promise<string | null> {
  const ends = /^([^:]*)\.\.\.([^:]*)$/.exec(revision)?.slice(1)
  if (!ends) return peel(repo, await resolve(repo, revision), 'commit')
  const [a, b] = await Promise.all(ends.map((end) => findCommit(repo, end || 'HEAD')))
  const bases = a && b ? await mergeBases(repo, a, b) : []
  return bases.length === 1 ? bases[0]! : null
}

export const findTree = async (repo: Repo, revision: string): Promise<string | null> =>
  peel(repo, (await findCommit(repo, revision)) ?? (await resolve(repo, revision)), 'tree')

function required(oid: string | null, revision: string, type: string): string {
  if (!oid) throw new Failure(`'${revision}' names no ${type}`)
  return oid
}

export const commitNamed = async (repo: Repo, revision: string): Promise<string> =>
  required(await findCommit(repo, revision), revision, 'commit')

export const treeNamed = async (repo: Repo, revision: string): Promise<string> =>
  required(await findTree(repo, revision), revision, 'commit or tree')

export const objectNamed = async (repo: Repo, revision: string): Promise<string> =>
  required(await peel(repo, await resolve(repo, revision), 'object'), revision, 'object')
