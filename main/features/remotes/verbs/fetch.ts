import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { isBefore } from '../../../../shared/util/git-version'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { listOf } from '../../../../shared/util/wording'
import { cannotPredict, gitRefuses } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { noSuchRemote, refuseSecrets, remoteAt, shownRemote } from '../address'
import { defaultRemote, remotesOf, type Remote } from '../config'
import { overwritesOwn, writesBranch, writtenBy } from '../../../../shared/features/remotes/fetch-targets'
import { TRANSFER_OPTIONS, requireCounts, requireOneOf } from '../options'
import { shortRef } from '../../../../shared/model/ref-names'
import { refspecsIn, type Refspec } from '../../../../shared/features/remotes/refspec'
import { REMOTE } from '../../../plan/explain/roles'

async function sourcesOf({ state, action }: Request): Promise<Remote[]> {
  const [word] = action.operands ?? []
  const [config, remotes, version] = await Promise.all([state.config(), remotesOf(state), state.constants.version()])
  const allByDefault = word === undefined && config.flag('fetch.all') && !isBefore(version, 2, 44)
  if (action.options.all ?? allByDefault) {
    if (word !== undefined) throw gitRefuses('fetch --all takes no remote')
    if (remotes.length === 0) throw noSuchRemote('', remotes)
    return remotes.filter(({ name }) => !config.flag(`remote.${name}.skipfetchall`))
  }
  const group = word === undefined ? undefined : config.get(`remotes.${word}`)?.trim().split(/\s+/)
  const names = group ?? [word ?? (await defaultRemote(state, 'fetch'))]
  return Promise.all(names.map((name) => remoteAt(state, name)))
}

function refuseLocalBranch(action: Action, remote: Remote, typed: Refspec[]): void {
  if (remote.fetch.some(writesBranch)) {
    throw cannotPredict(`a fetch from ${shownRemote(remote.name)}, which is set up to write your local branches`)
  }
  if (!typed.some(writesBranch)) return
  const folder = `refs/remotes/${remote.fetch.length > 0 ? remote.name : 'fetched'}`
  const harmless = typed.map((refspec) => {
    const { source, negative } = refspec
    if (writesBranch(refspec)) return `${source}:${folder}/${shortRef(writtenBy(refspec)).replace(/^refs\//, '')}`
    return negative ? `^${source}` : `${source}:${writtenBy(refspec)}`
  })
  const instead = { ...action, operands: [remote.name, ...harmless] }
  throw cannotPredict(
    'where a fetch into a local branch would move it',
    'Fetch into a remote-tracking branch, and make or move the branch from there.',
  ).with({ offers: [{ label: 'Fetch into a remote-tracking branch', action: instead }] })
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, advice } = request
  const { options, operands = [] } = refuseSecrets(action)
  requireCounts(options, 'depth', 'deepen')
  requireOneOf(options, 'depth', 'deepen', 'unshallow')
  const [sources, config] = await Promise.all([sourcesOf(request), state.config()])
  if (options.unshallow && !(await state.reader.isShallowClone())) {
    throw gitRefuses('--unshallow makes no sense in a repository that has all of its history', 'Fetch without it.')
  }
  const typed = refspecsIn(operands.slice(1))
  const setting = ({ name }: Remote, key: string) => config.flag(`remote.${name}.${key}`, config.flag(`fetch.${key}`))
  const prunes = (remote: Remote) => Boolean(options.prune ?? setting(remote, 'prune'))
  for (const remote of sources) {
    refuseLocalBranch(action, remote, typed)
    if (typed.some((refspec) => overwritesOwn(refspec, prunes(remote)))) {
      throw cannotPredict('which of your tags or notes this would overwrite or delete', 'Leave out the + and --prune.')
    }
  }

  const risky = sources.filter(
    (remote) =>
      (prunes(remote) && setting(remote, 'prunetags')) ||
      remote.fetch.some((refspec) => overwritesOwn(refspec, prunes(remote))),
  )
  const names = (remotes: Remote[]) => listOf(remotes.map(({ name }) => shownRemote(name)))
  const pruned = sources.filter(prunes)
  const risk = `Your config lets this overwrite or delete your own tags or notes, to match ${names(risky)}.`
  if (risky.length > 0) advice.push(warning('side-effect', null, risk))
  advice.push(note('side-effect', null, 'A fetch cannot be undone. It changes none of your files or branches.'))
  const wanted = typed.filter(({ negative }) => !negative).map(({ source }) => visible(shortRef(source)))
  const moves = [
    `Downloads what is new ${wanted.length > 0 ? `in ${listOf(wanted)} ` : ''}on ${names(sources)}`,
    pruned.length > 0 && `Forgets the remote-tracking branches that are gone from ${names(pruned)}`,
    options.tags && 'Downloads every tag',
    options.unshallow && 'Downloads the rest of the history',
    options.deepen && `Downloads ${options.deepen} more commits of history`,
    options.depth && `Limits the fetched history to a depth of ${options.depth}`,
  ]
  return {
    commands: [spell(fetch, request)],
    hasOtherEffects: true,
    needsReview: risky.length > 0,
    destination: 'remote-tracking branches',
    moves: moves.filter((move) => typeof move === 'string'),
  }
}

export const fetch: Verb<'fetch'> = {
  name: 'fetch',
  takesOperands: true,
  options: [
    { name: 'all', negatable: true, help: 'Fetch from every remote' },
    { name: 'prune', short: 'p', negatable: true, help: 'Forget branches that are gone from the remote' },
    { name: 'tags', short: 't', negatable: true, help: 'Fetch every tag' },
    { name: 'unshallow', help: 'Fetch the rest of the history' },
    { name: 'depth', value: 'commits', help: 'Keep this many commits of each branch' },
    { name: 'deepen', value: 'commits', help: 'Fetch this many more commits of history' },
    { name: 'shallow-since', value: 'date' },
    { name: 'recurse-submodules', value: 'when', valueIsOptional: true, negatable: true },
    { name: 'jobs', short: 'j', value: 'count' },
    { name: 'atomic' },
    ...TRANSFER_OPTIONS,
  ],
  // prettier-ignore
  unsupported: [
    'force', 'f', 'append', 'a', 'multiple', 'm', 'prune-tags', 'P', 'n', 'dry-run', 'set-upstream', 'upload-pack',
    'prefetch', 'porcelain', 'write-fetch-head', 'keep', 'k', 'update-head-ok', 'u', 'shallow-exclude', 'refetch',
    'update-shallow', 'refmap', 'server-option', 'o', 'negotiation-tip', 'negotiate-only', 'filter',
    'auto-maintenance', 'auto-gc', 'show-forced-updates', 'write-commit-graph', 'stdin',
  ],
  parse: refuseSecrets,
  isTransfer: true,
  help: {
    text: 'Downloads commits from a remote. Your own branches and files stay as they are.',
    roles: [REMOTE, 'fetch-refspec'],
    options: {
      all: 'Fetches from every remote.',
      'no-all': 'Fetches from one remote only.',
      unshallow: 'Fetches all of the history that a shallow clone lacks.',
      deepen: 'Fetches this many more commits of old history.',
      'recurse-submodules': 'Also fetches in submodules.',
    },
  },
  title: () => 'Fetch',
  explain: () =>
    'Downloads new commits, and moves the remote-tracking branches to them. Your files and branches stay as they are. It cannot be undone.',
  predict,
  replay: { remark: 'This gets what the remote has now, which can be more than it had then.' },
}
