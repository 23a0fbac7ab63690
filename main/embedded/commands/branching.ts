// What `git branch`, `git switch` and `git checkout -b` share.
import { shortRef } from '../../../shared/model/ref-names'
import { unmapRef } from '../../../shared/features/remotes/refspec'
import { Failure, unsupported, type Parsed } from '../call'
import { requireUnset } from '../guards'
import { branchName, expandName, fetchRefspecs } from '../history/revisions'
import { readBytes } from '../../fs/sync'
import { isRefName } from '../store/refs'
import type { Repo } from '../store/repo'

export interface Upstream {
  remote: string
  merge: string
}

export function remoteNames({ config }: Repo): string[] {
  return [...new Set(config.settings.flatMap(({ key }) => /^remote\.(.+)\.(?:url|fetch)$/s.exec(key)?.[1] ?? []))]
}

export function branchRef(name: string): string {
  if (!isRefName(`refs/heads/${name}`) || /^(-|HEAD$)/.test(name))
    throw new Failure(`'${name}' is not a valid branch name`)
  return `refs/heads/${name}`
}

export function requireNotCheckedOut(repo: Repo, ref: string, { exceptHere = false } = {}): void {
  const isUsedBy = (gitDir: string) =>
    ['rebase-merge/head-name', 'rebase-apply/head-name', 'BISECT_START'].some(
      (name) => branchName(readBytes(`${gitDir}/${name}`)?.trimEnd() ?? '') === branchName(ref),
    )
  const others = repo.checkouts().filter(({ gitDir }) => !(gitDir === repo.gitDir && (exceptHere || repo.isBare)))
  const user = others.find(({ head, gitDir }) => head === ref || isUsedBy(gitDir))
  if (user) throw new Failure(`'${branchName(ref)}' is already checked out at '${user.path}'`)
}

/** Null unless the name is a local or a remote-tracking branch. */
export function asUpstream(repo: Repo, name: string): Upstream | null {
  const candidates = repo.refs.candidates(expandName(repo, name))
  if (candidates.length > 1) throw new Failure(`'${name}' is ambiguous: it could be ${candidates.join(' or ')}`)
  const ref = repo.refs.target(candidates[0] ?? '')
  const found = remoteNames(repo).flatMap((remote) => {
    const merge = unmapRef(fetchRefspecs(repo, remote), ref)
    return merge ? { remote, merge } : []
  })
  if (found.length > 1) throw new Failure(`several remotes write to ${ref}`)
  return found[0] ?? (ref.startsWith('refs/heads/') ? { remote: '.', merge: ref } : null)
}

/** The upstream that a new branch gets from its start point. */
function upstreamFor(repo: Repo, args: Parsed, name: string, start: string): Upstream | null {
  const [asked, setting = 'true'] = [args.get('track'), repo.config.get('branch.autosetupmerge')]
  if (asked === 'inherit' || (asked === undefined && setting === 'inherit'))
    throw unsupported('the upstream is to be inherited')
  const upstream = asUpstream(repo, start)
  if (asked && !upstream) throw new Failure(`'${start}' cannot be followed, since it is not a branch`)
  if (asked !== undefined) return asked ? upstream : null
  if (setting === 'simple' && upstream?.merge !== `refs/heads/${name}`) return null
  return repo.config.flag('branch.autosetupmerge', true) && (upstream?.remote !== '.' || setting === 'always')
    ? upstream
    : null
}

export function setUpstream(repo: Repo, name: string, { remote, merge }: Upstream, isQuiet: boolean): void {
  if (remote === '.' && merge === `refs/heads/${name}`)
    return repo.call.warn('warning: a branch cannot follow itself\n')
  const rebases = ['always', remote === '.' ? 'local' : 'remote'].includes(
    repo.config.get('branch.autosetuprebase') ?? '',
  )
  repo.editConfig((file) => {
    file.set(`branch.${name}.remote`, remote)
    file.set(`branch.${name}.merge`, merge)
    if (rebases) file.set(`branch.${name}.rebase`, 'true')
  })
  if (!isQuiet) repo.call.print(`${name} now follows ${remote === '.' ? '' : `${remote}/`}${shortRef(merge)}.\n`)
}

/** Checks everything, and returns a function that creates the branch. */
export function prepareBranch(repo: Repo, args: Parsed, name: string, start: string, oid: string, resets: boolean) {
  requireUnset(repo, /^submodule\.propagatebranches$/)
  const ref = branchRef(name)
  const before = repo.refs.oid(ref)
  if (before && !resets) throw new Failure(`a branch named '${name}' already exists`)
  repo.refs.requireRoomFor(ref)
  const upstream = upstreamFor(repo, args, name, start)
  return () => {
    repo.refs.set(ref, oid, `branch: ${before ? 'Reset to' : 'Created from'} ${start}`, before)
    if (upstream) setUpstream(repo, name, upstream, args.has('quiet'))
  }
}
