import { shortOid } from '../../../shared/model/entry'
import { Failure, unsupported, type Parsed } from '../call'
import { guardRefs } from '../guards'
import { branchName, commitNamed, expandName, upstreamOf } from '../history/revisions'
import { isAncestor } from '../history/walk'
import type { ConfigFile } from '../../formats/config/file'
import type { Repo } from '../store/repo'
import { asUpstream, branchRef, prepareBranch, requireNotCheckedOut, setUpstream } from './branching'

function currentName({ refs }: Repo): string {
  if (!refs.branch) throw new Failure('HEAD is on no branch')
  return branchName(refs.branch)
}

function existing(repo: Repo, ref: string): string {
  const oid = repo.refs.oid(ref)
  if (!oid) throw new Failure(`there is no branch named '${ref.replace(/^refs\/\w+\//, '')}'`, 1)
  return oid
}

async function remove(repo: Repo, args: Parsed, names: string[]): Promise<void> {
  const isRemote = args.has('remotes')
  const refs = names.map((name) => `refs/${isRemote ? 'remotes' : 'heads'}/${name}`)
  if (refs.length === 0) throw new Failure('no branch was named')
  for (const ref of refs) {
    const oid = existing(repo, ref)
    if (isRemote) continue
    requireNotCheckedOut(repo, ref)
    const mergedInto = repo.refs.oid(upstreamOf(repo, ref) ?? '') ?? repo.refs.oid('HEAD')
    if (!args.has('D', 'force') && !(mergedInto && (await isAncestor(repo, oid, mergedInto))))
      throw new Failure(`the branch '${branchName(ref)}' is not fully merged`, 1)
  }
  for (const [at, ref] of refs.entries()) {
    const oid = existing(repo, ref)
    repo.refs.delete(ref)
    if (!isRemote) repo.editConfig((file) => file.removeSection(`branch.${names[at]}`))
    if (!args.has('quiet')) repo.call.print(`Deleted ${names[at]}, which was at ${shortOid(oid)}.\n`)
  }
}

function copySection(file: ConfigFile, from: string, to: string): void {
  const settings = file.settings().filter(({ key }) => key.slice(0, key.lastIndexOf('.')) === from)
  for (const { key, value } of settings) file.add(to + key.slice(from.length), value ?? 'true')
}

function renameOrCopy(repo: Repo, args: Parsed, names: string[]): void {
  const { refs } = repo
  if (names.length < 1 || names.length > 2) throw new Failure('give the new name, and the old one before it if need be')
  const [from, to] = (names.length === 2 ? names : [currentName(repo), ...names]).map(branchRef) as [string, string]
  const [copies, isCurrent] = [args.has('copy', 'C'), refs.branch === from]
  const oid = isCurrent && !copies ? refs.oid(from) : existing(repo, from)
  if (from === to) return
  if (refs.oid(to) && !args.has('M', 'C', 'force'))
    throw new Failure(`a branch named '${branchName(to)}' already exists`)
  if (refs.oid(to)) requireNotCheckedOut(repo, to)
  try {
    if (!copies) requireNotCheckedOut(repo, from, { exceptHere: true })
  } catch {
    throw unsupported(`${branchName(from)} is in use in another worktree`)
  }
  refs.requireRoomFor(to, copies ? undefined : from)

  const [log, reason] = [refs.rawLog(from), `Branch: ${copies ? 'copied' : 'renamed'} ${from} to ${to}`]
  // The old ref is normally deleted last. It must go first if one name is a folder of the other, as with `a` and `a/b`.
  if (!copies && (to.startsWith(`${from}/`) || from.startsWith(`${to}/`))) refs.delete(from)
  if (oid) {
    refs.delete(to)
    refs.set(to, oid, null)
    refs.replaceLog(to, log)
    refs.log(to, oid, oid, reason)
  }
  if (!copies && isCurrent) refs.set('HEAD', to, reason)
  if (!copies) refs.delete(from)
  const sections = [`branch.${branchName(from)}`, `branch.${branchName(to)}`] as const
  repo.editConfig((file) => (copies ? copySection(file, ...sections) : file.renameSection(...sections)))
}

function changeUpstream(repo: Repo, args: Parsed, name: string): void {
  const wanted = args.text('set-upstream-to')
  existing(repo, branchRef(name))
  if (wanted !== undefined) {
    const upstream = asUpstream(repo, wanted)
    if (!upstream) throw new Failure(`'${wanted}' cannot be followed, since it is not a branch`)
    return setUpstream(repo, name, upstream, args.has('quiet'))
  }
  if (!repo.config.get(`branch.${name}.merge`)) throw new Failure(`the branch '${name}' has no upstream`)
  repo.editConfig((file) => ['remote', 'merge'].forEach((key) => file.unset(`branch.${name}.${key}`)))
}

export async function branch(repo: Repo): Promise<void> {
  const { call } = repo
  const args = call.parse(
    'delete|d D move|m M copy|c C remotes|r force|f track|t=? set-upstream-to|u= unset-upstream quiet|q',
  )
  guardRefs(repo)
  call.beforeWrite()
  const modes = [['delete', 'D'], ['move', 'M'], ['copy', 'C'], ['set-upstream-to'], ['unset-upstream']]
  if (modes.filter((mode) => args.has(...mode)).length > 1)
    throw new Failure('these options cannot be used together', 129)
  const names = args.operands.map((name) => (name === '@' ? name : expandName(repo, name)))
  if (args.has('delete', 'D')) return remove(repo, args, names)
  if (args.has('move', 'M', 'copy', 'C')) return renameOrCopy(repo, args, names)
  const isUpstream = args.has('set-upstream-to', 'unset-upstream')
  if (names.length > (isUpstream ? 1 : 2)) throw new Failure('there are too many arguments')
  if (isUpstream) return changeUpstream(repo, args, (names[0] ?? 'HEAD') === 'HEAD' ? currentName(repo) : names[0]!)
  const [name, start = branchName(repo.refs.branch ?? 'HEAD')] = names
  if (name === undefined) throw call.lacks('that lists')
  if (args.has('force') && repo.refs.oid(branchRef(name))) requireNotCheckedOut(repo, branchRef(name))
  prepareBranch(repo, args, name, start, await commitNamed(repo, start), args.has('force'))()
}
