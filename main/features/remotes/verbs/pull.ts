// What a pull changes is known only after the fetch, so a pull is planned as two commands: a fetch, then a merge or a
// rebase.
import { actionOf, type Action, type Options } from '../../../../shared/model/action'
import { toText, visible } from '../../../../shared/util/bytes'
import { isGitCommand } from '../../../../shared/command/command'
import { note } from '../../../../shared/pathspec/advice/advice'
import { shortRef } from '../../../../shared/model/ref-names'
import { noSuchRemote, refuseSecrets } from '../address'
import { remotesOf } from '../config'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { Unreachable, rehearse } from '../../../plan/rehearse'
import { fingerprintOf } from '../../../plan/summary'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { PROGRESS, QUIET } from '../../../plan/common-options'
import { REMOTE } from '../../../plan/explain/roles'
import { mergedFrom } from '../../../plan/explain/flows'
import { isTrue, type Config } from '../../../formats/config/config'
import { isBefore, type GitVersion } from '../../../../shared/util/git-version'
import type { RepositoryState } from '../../../state/state'
import { ambiguousNames } from '../../refs/ambiguous-names'

const only = (options: Options, ...names: string[]) =>
  Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)))

/** The remote-tracking branch for `branch` of `remote`. Null if a fetch would not store one. */
async function trackingName(state: RepositoryState, remote: string, branch: string): Promise<string | null> {
  const config = await state.config()
  const [, source, kept] = /^\+?(.*):(.*)$/.exec(config.get(`remote.${remote}.fetch`) ?? '') ?? []
  const fits = source === 'refs/heads/*' || source === `refs/heads/${branch}`
  if (!fits || !kept?.startsWith('refs/remotes/')) return null
  const ref = kept.replace('*', () => branch)
  return (await ambiguousNames(state)).has(shortRef(ref)) ? ref : shortRef(ref)
}

async function sourceOf(
  { state, action }: Request,
  config: Config,
): Promise<{ fetched: string[] | null; other: string }> {
  const { name, upstream } = state.branch
  const own = config.get(`branch.${name}.remote`)
  const [remote = own, branch, extra] = action.operands ?? []
  if (extra !== undefined || /[:*+]/.test(branch ?? ''))
    throw cannotPredict('a pull of several branches or of a refspec', 'Fetch, and then merge.')
  if (remote === '.' && (branch ?? upstream)) return { fetched: null, other: (branch ?? upstream)! }
  if (remote && branch)
    return { fetched: [remote, branch], other: (await trackingName(state, remote, shortRef(branch))) ?? 'FETCH_HEAD' }
  if ((await remotesOf(state)).length === 0) throw noSuchRemote('origin', [])
  if (name === null) throw gitRefuses('you are not on a branch', 'Switch to one, or name a remote and its branch.')
  if (!remote || !upstream || remote !== own) {
    throw gitRefuses(
      `${visible(name)} follows no branch${remote ? ` of ${visible(remote)}` : ''}`,
      'Set its upstream, or name a remote and its branch.',
    )
  }
  return { fetched: [remote], other: upstream }
}

/**
 * The merge or rebase that follows the fetch. As in Git, if no option or setting chooses one, it only fast-forwards.
 */
function mergeOrRebase(
  { state, action: { options } }: Request,
  config: Config,
  other: string,
  version: GitVersion,
): Action {
  const configured = config.get(`branch.${state.branch.name}.rebase`) ?? config.get('pull.rebase')
  const asked = options['no-rebase'] ? 'false' : options.rebase === undefined ? undefined : String(options.rebase)
  const rebase = asked ?? (options['ff-only'] || config.get('pull.ff') === 'only' ? undefined : configured)
  if (/^i(nteractive)?$/.test(rebase ?? ''))
    throw cannotPredict('a pull that opens an editor', 'Use --rebase or --no-rebase.')
  const hasAutostashSetting = config.get('pull.autostash') !== undefined && !isBefore(version, 2, 51)
  const autostash = {
    ...(hasAutostashSetting && { autostash: config.flag('pull.autostash') }),
    ...only(options, 'autostash', 'quiet'),
  }
  if (rebase !== undefined && isTrue(rebase) && !options['ff-only'] && state.branch.commit) {
    const forkPoint = other !== 'FETCH_HEAD' && { 'fork-point': true }
    return actionOf(
      'rebase',
      { ...autostash, ...forkPoint, ...(/^m(erges)?$/.test(rebase) && { 'rebase-merges': true }) },
      other,
    )
  }
  const setting = config.get('pull.ff')
  const fromSetting =
    setting === 'only' ? 'ff-only' : setting === undefined ? undefined : isTrue(setting) ? 'ff' : 'no-ff'
  const fastForward =
    ['ff', 'no-ff', 'ff-only'].find((name) => options[name]) ??
    fromSetting ??
    (rebase === undefined ? 'ff-only' : undefined)
  const rest = only(options, 'squash', 'no-commit', 'allow-unrelated-histories', 'strategy-option')
  return actionOf('merge', { ...autostash, ...rest, ...(fastForward && { [fastForward]: true }) }, other)
}

/** Settings that make relative remote paths absolute, so that they also work from the scratch repository. */
function absoluteUrls({ place }: Request, config: Config): string[] {
  const urls = config
    .keys()
    .filter((key) => /^remote\..*\.url$/.test(key))
    .map((key) => config.get(key)!)
  return urls
    .filter((url) => !/^([\w+.@-]+:|\/)/.test(url))
    .map((url) => `url.${toText(place.roots[0]!)}/${url}.insteadOf=${url}`)
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation, advice, depth } = request
  refuseSecrets(action)
  if (state.gitFolder.concluding === 'merge' || state.changed.some(({ conflict }) => conflict))
    throw gitRefuses('you have unmerged files or an unfinished merge', 'Finish that or abort it, and then pull.')
  const config = await state.config()
  const { fetched, other } = await sourceOf(request, config)
  // Only `git pull` itself goes on to update the submodules.
  if (state.submodules.size > 0 && config.flag('submodule.recurse'))
    throw cannotPredict('a pull with submodule.recurse as a fetch and a merge')
  const then = { ...mergeOrRebase(request, config, other, await state.constants.version()), folder: action.folder }
  const first = fetched && {
    ...actionOf('fetch', only(action.options, 'prune', 'tags', 'quiet', 'progress'), ...fetched),
    folder: action.folder,
  }
  const [fetch, quick] = await Promise.all([
    first && request.planOther(first, 'quick'),
    request.planOther(then, 'quick'),
  ])
  const refusal = fetch?.refusal ?? quick.refusal
  if ([fetch, quick].some((plan) => plan?.isDeclined)) throw cannotPredict('this pull as a fetch and a merge')
  if (refusal) throw new Refused(refusal.kind, refusal.message, refusal.nextStep)
  const commands = [...(fetch?.commands ?? []), ...quick.commands].filter(isGitCommand)
  if (depth === 'quick') return { commands, isCommandOnly: true, hasOtherEffects: true }

  if (depth === 'online' && first) {
    const options = { mayStop: true, rewrites: true, settings: absoluteUrls(request, config), fetchesFirst: true }
    const online = await rehearse(request, commands, options).catch((error: unknown) => {
      if (error instanceof Unreachable) return null
      throw error
    })
    if (online) return online
  }
  const join = await request.planOther(then, 'full')
  const isKnown = !first || (other !== 'FETCH_HEAD' && (await state.resolveTree(other)) !== null)
  const stages = first ? { first, then, expected: fingerprintOf(join) } : undefined
  if (first)
    advice.push(
      note(
        'side-effect',
        null,
        'This is the plan as of the last fetch. If the fetch brings more, the rest is planned again.',
      ),
    )
  advice.push(...(fetch?.advice.filter(({ level }) => level === 'warning') ?? []))
  if (!isKnown) return { commands, stages, needsReview: fetch?.needsReview, hasOtherEffects: true }
  if (join.isDeclined) throw cannotPredict('this pull as a fetch and a merge')
  if (join.refusal) {
    throw new Refused(join.refusal.kind, join.refusal.message, join.refusal.nextStep).with({
      commands,
      leftAlone: join.leftAlone,
      offers: join.offers,
    })
  }
  simulation.adopt(join.simulation)
  advice.push(...join.advice.filter(({ level }) => level === 'warning' || join.changes.length > 0))
  const { moves, conflicts, stops, leftAlone, destructive, report } = join
  const changesMuch = join.changesMuch && (join.changes.length > 0 || Boolean(moves?.length))
  return {
    commands,
    stages,
    moves,
    conflicts,
    stops,
    leftAlone,
    destructive,
    needsReview: fetch?.needsReview || join.needsReview,
    changesMuch,
    report,
    hasOtherEffects: true,
  }
}

export const pull: Verb<'pull'> = {
  name: 'pull',
  takesOperands: true,
  options: [
    { name: 'rebase', short: 'r', value: 'mode', valueIsOptional: true, group: 'rebase' },
    { name: 'no-rebase', group: 'rebase' },
    { name: 'ff', group: 'ff' },
    { name: 'no-ff', group: 'ff' },
    { name: 'ff-only', group: 'ff' },
    { name: 'autostash', negatable: true },
    { name: 'squash' },
    { name: 'no-commit' },
    { name: 'no-edit' },
    { name: 'allow-unrelated-histories' },
    { name: 'strategy-option', short: 'X', preferShort: true, value: 'option' },
    { name: 'prune', short: 'p' },
    { name: 'tags', short: 't' },
    PROGRESS,
    QUIET,
  ],
  // prettier-ignore
  unsupported: [
    'verbose', 'v', 'recurse-submodules', 'edit', 'strategy', 's', 'all', 'force', 'f', 'depth', 'unshallow', 'set-upstream', 'dry-run',
    'signoff', 'verify-signatures', 'gpg-sign', 'S', 'jobs', 'j',
  ],
  parse: refuseSecrets,
  isTransfer: true,
  help: {
    text: 'Fetches, and then merges or rebases what has arrived into this branch.',
    roles: [REMOTE, 'fetch-refspec'],
    options: {
      rebase: 'Puts your commits on top of the fetched ones, with no merge commit.',
      'no-rebase': 'Merges the fetched commits, and leaves yours as they are.',
    },
  },
  title: () => 'Pull',
  explain: () => 'Fetches what is new on the remote, and then brings it into this branch.',
  predict,
  flows: (_, plan) => mergedFrom(plan.stages?.then.operands?.[0], plan),
  fixesFor: (error, { operands = [] }) =>
    error === 'diverged'
      ? [
          { label: 'Merge', action: actionOf('pull', { 'no-rebase': true, ff: true }, ...operands) },
          { label: 'Rebase', action: actionOf('pull', { rebase: true }, ...operands) },
        ]
      : [],
}
