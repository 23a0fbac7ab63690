import { actionOf, type Action, type Options } from '../../../../../shared/model/action'
import { visible } from '../../../../../shared/util/bytes'
import { spellOptions, type Arguments } from '../../../../../shared/command/options'
import { note, warning } from '../../../../../shared/pathspec/advice/advice'
import type { Offer } from '../../../../../shared/model/plan'
import { shortRef } from '../../../../../shared/model/ref-names'
import { countOf } from '../../../../../shared/util/wording'
import { Refused, cannotPredict, gitRefuses } from '../../../../plan/refusal'
import { gitPrefix } from '../../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../../plan/verb'
import { refuseSecrets, remoteAt, shownRemote } from '../../address'
import { defaultRemote } from '../../config'
import { TRANSFER_OPTIONS, requireOneOf } from '../../options'
import type { Plan } from '../../../../plan/planner'
import type { Flows } from '../../../../plan/explain/flows'
import { alternative, type Alternative } from '../../../../plan/explain/alternatives'
import { REMOTE } from '../../../../plan/explain/roles'
import { effectsOf, movesOf, nameOn, type BranchEffect } from './effects'
import { LEASE, leaseOffer, pinLeases, refusePlainForce, spellLeases } from './lease'
import { warnOfNeverHad } from './never-had'
import { isBranch, isMatching, tipsOf, updatesFor, type PushContext, type Update } from './updates'
import { requestedRefspecs, type RequestedRefspecs } from './requested-refspecs'

const IRREVERSIBLE = 'A push cannot be undone.'

/** Options that may be repeated. An action joins their values with newlines, which Git does not allow inside either. */
const REPEATABLE = [LEASE, 'push-option']

function parse(action: Action, { given }: Arguments): Action {
  const options = { ...action.options }
  for (const name of REPEATABLE) {
    const values = given.filter(({ spec }) => spec.name === name).map(({ value }) => value)
    const kept = values.slice(values.lastIndexOf(false) + 1)
    if (kept.length > 1) options[name] = kept.map((value) => (value === true ? '' : value)).join('\n')
  }
  return refuseSecrets({ ...action, options })
}

function commandFor(request: Pick<Request, 'place' | 'action'>, options: Options) {
  const flags = push.options.flatMap((spec) => {
    const value = options[spec.name]
    const values = typeof value === 'string' && REPEATABLE.includes(spec.name) ? value.split('\n') : [value]
    return values.flatMap((each) => (each === undefined ? [] : spellOptions([spec], { [spec.name]: each })))
  })
  return { argv: [...gitPrefix(request), 'push', ...flags, ...(request.action.operands ?? [])] }
}

async function contextOf({ state, action }: Request): Promise<PushContext> {
  const name = action.operands?.[0] ?? (await defaultRemote(state, 'push'))
  if (/^\.\/?$/.test(name)) throw cannotPredict('a push into this same repository', 'Name a remote.')
  const [remote, tips, config] = await Promise.all([remoteAt(state, name), tipsOf(state), state.config()])
  if (config.flag(`remote.${name}.mirror`))
    throw cannotPredict(`what a push to the mirror ${shownRemote(name)} deletes`)
  return { state, remote, tips }
}

function pullOffers({ state, remote, tips }: PushContext, { source, ref, sent }: BranchEffect): Offer[] {
  if (source !== `refs/heads/${state.branch.name}`) return []
  const isUpstream = state.branch.upstream === `${remote.name}/${shortRef(ref)}`
  // Given the short name, a fetch would take a tag of that name.
  const theirs = tips.has(`refs/tags/${shortRef(ref)}`) ? ref : shortRef(ref)
  const pull = (mode: Options) =>
    actionOf('pull', { ...mode, progress: true }, ...(isUpstream ? [] : [remote.name, theirs]))
  if (sent.count === 0) return [{ label: 'Pull', action: pull({ 'ff-only': true }) }]
  return [
    { label: 'Pull and rebase', action: pull({ rebase: true }) },
    { label: 'Pull and merge', action: pull({ 'no-rebase': true }) },
  ]
}

function isBehind(context: PushContext, action: Action, updates: Update[], effect: BranchEffect): Refused {
  const { ref, source, dropped } = effect
  const force = action.options[LEASE] === true ? [] : [leaseOffer(context, action, updates)]
  return gitRefuses(
    `${nameOn(context, ref)} has ${countOf(dropped.count, 'commit')} that ${visible(shortRef(source))} lacks`,
    'Pull first, or drop what is there with --force-with-lease.',
  ).with({ offers: [...pullOffers(context, effect), ...force] })
}

/** The other effects that the options and the config give the push, in words. */
async function sideEffects(context: PushContext, { options }: Action, wanted: RequestedRefspecs, updates: Update[]) {
  const config = await context.state.config()
  const followed = wanted.setsUpstream ? updates.filter(({ source, ref }) => isBranch(source) && isBranch(ref)) : []
  const recursion = options['recurse-submodules'] ?? config.get('push.recursesubmodules')
  if (recursion === 'only') throw cannotPredict('a push of submodules alone', 'Open the submodule, and push there.')
  const recurses = recursion === 'on-demand' || (recursion === undefined && config.flag('submodule.recurse'))
  const lines = [
    ...followed.map(({ source, ref }) => `Makes ${nameOn(context, ref)} the upstream of ${visible(shortRef(source))}`),
    (options['follow-tags'] ?? config.flag('push.followtags')) && 'Also sends the annotated tags in this history',
    recurses && context.state.submodules.size > 0 && 'First pushes the submodule commits that these commits need',
    wanted.refspecs.some(isMatching) &&
      'Also pushes any other branch whose name the remote has gained since the last fetch',
  ]
  return lines.filter((line) => typeof line === 'string')
}

async function predict(request: Request): Promise<Prediction> {
  const { action, advice } = request
  const { options } = refuseSecrets(action)
  requireOneOf(options, 'delete', 'all', 'tags')
  const context = await contextOf(request)
  const wanted = await requestedRefspecs(context, action)
  const updates = await updatesFor(context, wanted.refspecs)
  if (updates.length === 0) throw new Refused('rejected', `There is no ${options.tags ? 'tag' : 'branch'} to push.`)
  refusePlainForce(context, action, updates)

  const leases = await pinLeases(context, action, updates)
  const effects = await effectsOf(context, updates, leases)
  const behind = effects.find(({ oid, ref, dropped }) => oid !== null && dropped.count > 0 && !leases.has(ref))
  if (behind) throw isBehind(context, action, updates, behind)

  const dropped = effects.reduce((sum, effect) => sum + effect.dropped.count, 0)
  const there = shownRemote(context.remote.name)
  const destructive = dropped > 0 || effects.some(({ oid, ref }) => oid === null || leases.get(ref))
  advice.push(
    dropped > 0
      ? warning('side-effect', null, `This drops ${countOf(dropped, 'commit')} from ${there}. ${IRREVERSIBLE}`)
      : (destructive ? warning : note)('side-effect', null, IRREVERSIBLE),
    ...(await warnOfNeverHad(context, effects)),
  )
  return {
    commands: [commandFor(request, { ...options, [LEASE]: leases.size > 0 && spellLeases(leases) })],
    moves: [...(await movesOf(context, updates, effects)), ...(await sideEffects(context, action, wanted, updates))],
    destination: there,
    hasOtherEffects: true,
    needsReview: true,
    destructive,
  }
}

function title(options: Options): string {
  if (options.delete) return 'Delete on the remote'
  if (options[LEASE] || options.force) return 'Force push'
  return options['set-upstream'] ? 'Publish' : 'Push'
}

function explain({ options }: Action): string {
  if (options.delete) return `Deletes it on the remote, for everyone. ${IRREVERSIBLE}`
  if (options[LEASE]) return `Overwrites the remote’s branch, if it is still at the commit shown. ${IRREVERSIBLE}`
  return `Sends your commits to the remote, where others can fetch them. ${IRREVERSIBLE}`
}

function flows({ operands = [], options }: Action, plan: Plan): Flows {
  const { name } = plan.simulation.state.branch
  const isOwn = (refspec: string) => ['HEAD', name].includes(refspec.replace(/^\+?(refs\/heads\/)?|:.*/g, ''))
  const sendsHead = !options.delete && (operands.length > 1 ? operands.slice(1).some(isOwn) : !options.tags)
  return {
    flows: sendsHead ? [{ from: 'head', to: 'outside', what: 'its commits' }] : [],
    outside: plan.destination ?? null,
  }
}

function alternatives({ options, operands: [remote, ...names] = [] }: Action): Alternative[] {
  if (!options.delete || names.length === 0) return []
  const byRefspec = actionOf('push', { ...options, delete: false }, remote!, ...names.map((name) => `:${name}`))
  return alternative('none; pushing nothing to a name deletes it.', byRefspec)
}

export const push: Verb<'push'> = {
  name: 'push',
  takesOperands: true,
  options: [
    { name: 'set-upstream', short: 'u', preferShort: true, help: 'Follow the pushed branch from now on' },
    { name: 'delete', short: 'd', help: 'Delete these on the remote' },
    { name: LEASE, value: 'ref:id', valueIsOptional: true, help: 'Overwrite the commits that are shown' },
    { name: 'force', short: 'f' },
    { name: 'force-if-includes' },
    { name: 'all', help: 'Push every branch' },
    { name: 'tags', help: 'Push every tag' },
    { name: 'follow-tags', negatable: true, help: 'Also push the annotated tags in this history' },
    { name: 'atomic', help: 'Update every ref or none' },
    { name: 'no-verify', help: 'Skip the pre-push hook' },
    { name: 'push-option', short: 'o', value: 'text' },
    { name: 'recurse-submodules', value: 'when', choices: ['check', 'on-demand', 'no'], negatable: true },
    { name: 'signed', value: 'when', valueIsOptional: true, negatable: true },
    ...TRANSFER_OPTIONS,
  ],
  unsupported: ['repo', 'branches', 'mirror', 'prune', 'dry-run', 'n', 'porcelain', 'thin', 'receive-pack', 'exec'],
  parse,
  isTransfer: true,
  help: {
    text: 'Uploads commits to a remote, and moves its branch to them.',
    roles: [REMOTE, 'push-refspec'],
    options: {
      'set-upstream': 'Makes your branch follow the pushed one, so that plain pull and push work from now on.',
      delete: 'Deletes these branches or tags on the remote, for everyone.',
      'force-with-lease': 'Overwrites the branch on the remote, but only if it is still at the commit that you expect.',
      force: 'Overwrites the branch on the remote, even commits of others that you have never seen.',
      'force-if-includes': 'Overwrites only if your branch has at some time held the newest commit of the remote.',
      all: 'Pushes every branch.',
      tags: 'Pushes every tag.',
      'follow-tags': 'Also pushes the annotated tags that point into this history.',
      'no-follow-tags': 'Pushes no tags along with the branch.',
      'no-verify': 'Skips the pre-push hook.',
      'push-option': 'Passes this text to the hooks of the server.',
      'recurse-submodules': 'What to do about submodule commits that are not pushed yet.',
      'recurse-submodules=check': 'Stops if there are any.',
      'recurse-submodules=on-demand': 'Pushes them first.',
      'recurse-submodules=no': 'Does not look for them.',
      signed: 'Signs the push itself, for the server to check.',
      'no-signed': 'Does not sign the push.',
    },
  },
  title,
  explain,
  predict,
  asCommand: (request) => commandFor(request, request.action.options),
  flows,
  alternatives,
  errors: [
    {
      id: 'behind',
      pattern: /\((?:fetch first|non-fast-forward)\)|has \d+ commits? that .* lacks/,
      meaning: 'The remote has commits that your branch lacks, and a push would drop them. Bring them in first.',
      fixes: () => [
        { label: 'Pull and rebase', action: actionOf('pull', { rebase: true }) },
        { label: 'Pull and merge', action: actionOf('pull', { 'no-rebase': true }) },
      ],
    },
  ],
  hasSkippableHooks: true,
  replay: { reachesOutside: true, updatesUpstream: true },
}
