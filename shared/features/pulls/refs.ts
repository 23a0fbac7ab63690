// Where a host keeps the commits of a pull request, and where a fetch puts them.
import * as z from 'zod'
import { pullNumberSchema } from './pull'

/** By the folder below refs/: the name of the ref at the head of each pull request. */
const HEAD_NAMES = { pull: 'head', 'merge-requests': 'head', 'pull-requests': 'from' }
export type RefFolder = keyof typeof HEAD_NAMES

export const pullSourceSchema = z.object({
  remote: z.string(),
  number: pullNumberSchema,
  folder: z.enum(Object.keys(HEAD_NAMES) as [RefFolder]),
  baseBranch: z.string(),
})
/** All that it takes to fetch a pull request with Git alone. */
export type PullSource = z.infer<typeof pullSourceSchema>

export type PullId = Pick<PullSource, 'remote' | 'number'>

export const topicOf = ({ remote, number }: PullId): string => `pull:${remote}/${number}`

export function pullOfTopic(topic: string): PullId | null {
  const [, remote, number] = /^pull:(.+)\/(\d+)$/s.exec(topic) ?? []
  return remote === undefined ? null : { remote, number: Number(number) }
}

/** Outside refs/remotes, where a fetch that prunes would delete it. */
export const localRefOf = ({ folder, remote, number }: PullSource): string => `refs/${folder}/${remote}/${number}`

export const baseRefOf = ({ remote, baseBranch }: Pick<PullSource, 'remote' | 'baseBranch'>): string =>
  `refs/remotes/${remote}/${baseBranch}`

/** A branch's name comes from the forge, and must not turn into a pattern or into more of a refspec. */
export const isPlainBranchName = (name: string): boolean => /^[^\0- *:?[\\^~]+$/.test(name)

/** The operands of `git fetch`. The base comes along, or its newer commits would count as the pull request's own. */
export function fetchOperandsOf(source: PullSource): string[] {
  const { remote, number, folder, baseBranch } = source
  const head = `+refs/${folder}/${number}/${HEAD_NAMES[folder]}:${localRefOf(source)}`
  return [remote, head, `+refs/heads/${baseBranch}:${baseRefOf(source)}`]
}

/** From the two refs that a fetch has written. */
export function sourceOfRefs(ref: string, baseRef: string): PullSource | null {
  const [, folder, remote = '', number] = /^refs\/([^/]+)\/(.+)\/(\d+)$/.exec(ref) ?? []
  const prefix = baseRefOf({ remote, baseBranch: '' })
  const source = { folder, remote, number: Number(number), baseBranch: baseRef.slice(prefix.length) }
  return (baseRef.startsWith(prefix) && pullSourceSchema.safeParse(source).data) || null
}

/** The pull request that `git fetch` with these operands gets, if any. */
export function sourceOfFetch([, ...refspecs]: readonly string[]): PullSource | null {
  const [ref = '', baseRef = ''] = refspecs.map((refspec) => refspec.split(':')[1])
  return sourceOfRefs(ref, baseRef)
}
