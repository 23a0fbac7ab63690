import { shortOid } from '../../../shared/model/entry'
import { shortRef } from '../../../shared/model/ref-names'
import { mapRef, parseRefspec, refspecsIn, starIn, type Refspec } from '../../../shared/features/remotes/refspec'
import { Failure, unsupported, type Parsed } from '../call'
import { guardRefs, requireNoHooks, requireUnset } from '../guards'
import { commitsAmong, objectsIn } from '../history/reach'
import { branchName, expandName, fetchRefspecs, peel, resolve } from '../history/revisions'
import { beyond, isAncestor } from '../history/walk'
import { exists } from '../../fs/sync'
import { NO_OID } from '../store/objects'
import { isRefName } from '../store/refs'
import type { Repo } from '../store/repo'
import { FLUSH, Remote, packet } from '../transport/remote'
import { remoteNames, setUpstream } from './branching'
import { remoteRefNamed } from './fetch'

const OPTIONS = `set-upstream|u delete|d force-with-lease=? force|f all tags follow-tags atomic no-verify push-option|o=
  progress quiet|q verbose|v`

interface Update {
  source: string
  /** Null deletes the remote's ref. */
  oid: string | null
  ref: string
  forced: boolean
}

function defaultRefspecs(repo: Repo, name: string): string[] {
  const { config, refs } = repo
  const [configured, pushDefault = 'simple'] = [config.all(`remote.${name}.push`), config.get('push.default')]
  if (configured.length > 0) return configured
  if (pushDefault === 'matching') return [':']
  if (!refs.branch || pushDefault === 'nothing') throw new Failure('name what to push')
  const branch = branchName(refs.branch)
  const merge = config.get(`branch.${branch}.merge`)
  const isOtherRemote = name !== (config.get(`branch.${branch}.remote`) ?? name)
  if (
    pushDefault === 'current' ||
    (pushDefault === 'simple' && isOtherRemote) ||
    (!merge && config.flag('push.autosetupremote'))
  )
    return [refs.branch]
  if (!merge || isOtherRemote || (pushDefault === 'simple' && merge !== refs.branch))
    throw new Failure(`${branch} has no upstream to push to`)
  return [`${refs.branch}:${merge}`]
}

function refspecsFor(repo: Repo, args: Parsed, name: string): Refspec[] {
  const words = args.operands.slice(1)
  if (args.has('delete')) return refspecsIn(words, (ref) => ref).map(({ source }) => parseRefspec(`:${source}`))
  const every = [...(args.has('all') ? ['refs/heads/*'] : []), ...(args.has('tags') ? ['refs/tags/*'] : [])]
  return refspecsIn(words.length + every.length > 0 ? [...words, ...every] : defaultRefspecs(repo, name))
}

/** The remote ref to push to, for a refspec that has no destination. */
function impliedDestination({ config }: Repo, name: string, ref: string): string {
  const followsUpstream = /^(upstream|tracking)$/.test(config.get('push.default') ?? '')
  const upstream = followsUpstream ? config.get(`branch.${branchName(ref)}.merge`) : undefined
  return mapRef(config.all(`remote.${name}.push`).map(parseRefspec), ref)?.ref ?? upstream ?? ref
}

async function updatesFor(repo: Repo, name: string, remote: Remote, refspec: Refspec): Promise<Update[]> {
  const { source, destination, forced, negative } = refspec
  if (negative) throw repo.call.lacks('with a negative refspec')
  if (source.includes('*') || (source === '' && destination === '')) {
    return repo.refs.list().flatMap(({ name: own, oid, link }) => {
      const star = starIn(source || 'refs/heads/*', own)
      if (star === null || link || (source === '' && !remote.refs.has(own))) return []
      return { source: own, oid, forced, ref: destination ? destination.replace('*', () => star) : own }
    })
  }
  const candidates = source === '' ? [] : repo.refs.candidates(expandName(repo, source))
  if (candidates.length > 1) throw new Failure(`src refspec ${source} matches more than one`, 1)
  const own = candidates[0] && repo.refs.target(candidates[0])
  const oid = source === '' ? null : await resolve(repo, source)
  if (source !== '' && !oid) throw new Failure(`src refspec ${source} does not match any`, 1)
  const wanted = destination ?? (/^(HEAD|@)$/.test(source) ? own : own && impliedDestination(repo, name, own)) ?? ''
  const folder = /^refs\/(heads|tags)\//.exec(own ?? '')?.[0]
  const ref = wanted.startsWith('refs/') ? wanted : (remoteRefNamed(remote, wanted) ?? (folder && folder + wanted))
  if (!oid && !remote.refs.has(ref ?? ''))
    throw new Failure(`unable to delete '${wanted}': remote ref does not exist`, 1)
  if (!ref?.startsWith('refs/') || !isRefName(ref)) throw new Failure(`'${wanted}' is not the full name of a ref`, 1)
  return [{ source: own ?? source, oid, ref, forced }]
}

async function followingTags(repo: Repo, remote: Remote, updates: Update[]): Promise<Update[]> {
  const tips = await commitsAmong(repo, [...updates.flatMap(({ oid }) => oid ?? []), ...remote.refs.values()])
  const tags: Update[] = []
  for (const { name, oid } of repo.refs.list('refs/tags/')) {
    const commit = remote.refs.has(name) ? null : await peel(repo, oid, 'commit')
    if (commit && commit !== oid && (await beyond(repo, [commit], tips)).length === 0)
      tags.push({ source: name, oid, ref: name, forced: false })
  }
  return tags
}

/** The id that the remote's ref must have, if a lease covers it. */
async function leaseOn(repo: Repo, args: Parsed, name: string, ref: string): Promise<string | undefined> {
  const named = args.all('force-with-lease').map(parseRefspec)
  const lease = named.find(({ source }) => [ref, ref.slice('refs/'.length), shortRef(ref)].includes(source))
  if (lease && lease.destination !== null)
    return (lease.destination && (await resolve(repo, lease.destination))) || NO_OID
  if (!lease && args.get('force-with-lease') !== true) return undefined
  return repo.refs.oid(mapRef(fetchRefspecs(repo, name), ref)?.ref ?? '') ?? NO_OID
}

async function rejectionReason(
  repo: Repo,
  { oid, ref, forced }: Update,
  theirs: string,
  lease?: string,
): Promise<string | null> {
  if (lease !== undefined) return lease === theirs ? null : 'stale info'
  if (forced || !oid || theirs === NO_OID) return null
  if (ref.startsWith('refs/tags/')) return 'already exists'
  const [from, to] = [await peel(repo, theirs, 'commit'), await peel(repo, oid, 'commit')]
  return !from ? 'fetch first' : to && (await isAncestor(repo, from, to)) ? null : 'non-fast-forward'
}

/** Sends the updates, and returns the server's reason for each ref that it rejects. */
async function send(repo: Repo, args: Parsed, remote: Remote, updates: Update[]): Promise<Map<string, string>> {
  const options = args.has('push-option') ? args.all('push-option') : repo.config.all('push.pushoption')
  const needed = [
    'report-status',
    'side-band-64k',
    ...(args.has('atomic') ? ['atomic'] : []),
    ...(options.length > 0 ? ['push-options'] : []),
  ]
  const lacking = needed.find((capability) => remote.offers(capability).length === 0)
  if (lacking) throw new Failure(`the server does not support ${lacking}`)
  const commands = updates.map(({ oid, ref }, at) =>
    packet(`${remote.refs.get(ref) ?? NO_OID} ${oid ?? NO_OID} ${ref}${at === 0 ? `\0 ${needed.join(' ')}` : ''}`),
  )
  const tips = updates.flatMap(({ oid }) => oid ?? [])
  const pack =
    tips.length > 0 ? [await repo.objects.pack(await objectsIn(repo, { tips, known: [...remote.refs.values()] }))] : []
  const request = commands.join('') + FLUSH + (options.length > 0 ? options.map(packet).join('') + FLUSH : '')
  const report = (await remote.send(request, pack, false)).data.toString('latin1')
  const verdicts = new Map(
    [...report.matchAll(/^[0-9a-f]{4}(ok|ng) ([^ \n]+) ?([^\n]*)/gm)].map(([, , ref, reason]) => [ref!, reason!]),
  )
  return new Map(
    updates.flatMap(({ ref }) => (verdicts.get(ref) === '' ? [] : [[ref, verdicts.get(ref) ?? 'no answer']])),
  )
}

function recordPushed(repo: Repo, args: Parsed, name: string, { source, oid, ref }: Update): void {
  const tracking = mapRef(fetchRefspecs(repo, name), ref)?.ref
  if (tracking && oid) repo.refs.set(tracking, oid, 'update by push')
  else if (tracking) repo.refs.delete(tracking)
  const isFirst = args.operands.length < 2 && !args.has('all') && !repo.config.get(`branch.${branchName(source)}.merge`)
  const follows = args.has('set-upstream') || (isFirst && repo.config.flag('push.autosetupremote'))
  if (follows && [source, ref].every((each) => each.startsWith('refs/heads/')))
    setUpstream(repo, branchName(source), { remote: name, merge: ref }, args.has('quiet'))
}

function remoteToPushTo(repo: Repo): string {
  const [{ config }, branch, known] = [repo, branchName(repo.refs.branch ?? ''), remoteNames(repo)]
  const keys = [`branch.${branch}.pushremote`, 'remote.pushdefault', `branch.${branch}.remote`]
  return keys.map((key) => config.get(key)).find(Boolean) ?? (known.length === 1 ? known[0]! : 'origin')
}

export async function push(repo: Repo): Promise<number> {
  const { call } = repo
  const args = call.parse(OPTIONS)
  guardRefs(repo)
  requireUnset(repo, /^(push\.(gpgsign|recursesubmodules|useforceifincludes)|remote\..*\.mirror)$/s)
  if (!args.has('no-verify')) requireNoHooks(repo, 'pre-push')
  if (repo.config.flag('submodule.recurse') && exists(repo.at('.gitmodules')))
    throw unsupported('Git would also push the submodules')
  const [name = remoteToPushTo(repo)] = args.operands
  const remote = await Remote.connect(repo, name, 'git-receive-pack')
  const named = (
    await Promise.all(refspecsFor(repo, args, name).map((each) => updatesFor(repo, name, remote, each)))
  ).flat()
  const tags =
    (args.get('follow-tags') ?? repo.config.flag('push.followtags')) ? await followingTags(repo, remote, named) : []
  const updates = [
    ...new Map(
      [...named, ...tags].map((each) => [each.ref, { ...each, forced: each.forced || args.has('force') }]),
    ).values(),
  ]

  const moving = updates.filter(({ oid, ref }) => oid !== remote.refs.get(ref))
  const rejected = new Map<string, string>()
  for (const update of moving) {
    const reason = await rejectionReason(
      repo,
      update,
      remote.refs.get(update.ref) ?? NO_OID,
      await leaseOn(repo, args, name, update.ref),
    )
    if (reason) rejected.set(update.ref, reason)
  }
  if (args.has('atomic') && rejected.size > 0)
    for (const { ref } of moving) if (!rejected.has(ref)) rejected.set(ref, 'atomic push failed')
  const sent = moving.filter(({ ref }) => !rejected.has(ref))
  const declined = sent.length > 0 ? await send(repo, args, remote, sent) : new Map<string, string>()

  if (!args.has('quiet')) call.warn(moving.length > 0 ? `To ${remote.shown}\n` : 'Everything up-to-date\n')
  for (const update of updates) {
    const { source, oid, ref } = update
    const names = oid ? `${shortRef(source)} -> ${shortRef(ref)}` : shortRef(ref)
    const reason = rejected.get(ref) ?? declined.get(ref)
    if (reason) call.warn(` ! [${rejected.has(ref) ? '' : 'remote '}rejected] ${names} (${reason})\n`)
    else if (sent.includes(update) && !args.has('quiet'))
      call.warn(`   ${oid ? shortOid(oid) : '[deleted]'} ${names}\n`)
    if (!reason) recordPushed(repo, args, name, update)
  }
  return rejected.size + declined.size > 0 ? 1 : 0
}
