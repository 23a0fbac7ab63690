import { commandAction, type Action } from '../../shared/model/action'
import { HOW_TO_INSTALL_GIT } from '../../shared/model/backend'
import { asBytes, displayPath, visible, type Bytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import { isGitCommand, type Command } from '../../shared/command/command'
import { canBeArgument } from '../../shared/command/shell'
import { CommandLineError } from '../../shared/command/split'
import { note, type Advice } from '../../shared/pathspec/advice/advice'
import { PathspecError } from '../../shared/pathspec/error'
import type { Change, Refusal } from '../../shared/model/plan'
import { UnreadableText } from '../../shared/util/saved-text'
import { findMatchingQuirks } from '../../shared/pathspec/matching-quirks'
import type { RepositoryState } from '../state/state'
import { verbOf } from './find-verb'
import { dropIfNeedsGit } from './needs-git'
import { withFolders } from './fold-names'
import { stateFor } from './hidden-untracked'
import { Picked } from './picked'
import { Declined, Refused, cannotPredict } from './refusal'
import { Simulation } from './simulate/simulation'
import { spell } from './spell'
import { refuseTooNew } from './too-new'
import type { Depth, Prediction, Request, Verb, PlanContext } from './verb'
import { NeedsGitError } from '../../shared/util/problem'

export interface Plan extends Prediction {
  /** The action as requested. The commands may be those of an equivalent one, such as checkout for restore. */
  action: Action
  verb: Verb
  title: string
  explanation: string
  changes: Change[]
  advice: Advice[]
  refusal: Refusal | null
  simulation: Simulation
  /** Null if the selection is invalid. */
  picked: Picked | null
  /** The refusal only says that this verb cannot predict the commands. */
  isDeclined?: boolean
}

/** Throws a PathspecError if the selection is invalid. */
export function pickedBy({ state, place }: PlanContext, verb: Verb, action: Action): Picked {
  const { roots, folder } = place
  const exclusionsFrom = verb.startsInFolder ? 'folder' : 'top'
  return Picked.from(state, action.selection, { roots, folder: action.folder ?? folder, exclusionsFrom })
}

export function toRefusal(error: unknown): Refusal {
  if (error instanceof PathspecError) return { kind: 'invalid', message: `${error.message}.` }
  if (error instanceof UnreadableText || error instanceof CommandLineError)
    return { kind: 'invalid', message: error.message }
  if (error instanceof NeedsGitError) return { kind: 'needs-git', message: error.message, nextStep: HOW_TO_INSTALL_GIT }
  if (!(error instanceof Refused)) throw error
  return { kind: error.kind, message: error.message, ...(error.nextStep && { nextStep: error.nextStep }) }
}

export function refuseWhileLocked({ gitFolder: { indexLock } }: RepositoryState): void {
  if (!indexLock) return
  throw new Refused(
    'rejected',
    'Another Git process is using this repository.',
    `Wait for it to end. If none is running, one has crashed: delete ${indexLock}`,
  )
}

/** In the empty folder of a submodule that is not checked out, some commands fail and others act on the submodule's entry. */
function declineInSubmodule({ submodules }: RepositoryState, folder: Bytes): void {
  if (submodules.size > 0 && ancestorsOf(asBytes(`${folder}.`)).some((path) => submodules.has(path)))
    throw cannotPredict('a command in a submodule that is not checked out')
}

/** Refuses an operand that starts with a dash, which Git would read as an option. */
function refuseOptionLike({ operands = [] }: Action): void {
  const word = operands.find((operand) => /^-./s.test(operand))
  if (word !== undefined) throw new Refused('rejected', `A name cannot start with a dash, as ${visible(word)} does.`)
}

/** Refuses arguments that are not UTF-8. Node would replace their bytes, and run another command than the one shown. */
function refuseNonUtf8Arguments(commands: readonly Command[]): void {
  const word = commands
    .filter(isGitCommand)
    .flatMap(({ argv }) => argv)
    .find((word) => !canBeArgument(word))
  if (word === undefined) return
  const cause = word.includes('\0') ? 'holds a NUL' : 'is not UTF-8'
  throw new Refused('unpredictable', `${visible(word)} ${cause}, so it cannot be passed to Git.`)
}

/** To Git, its own folder is untracked files unless it is named `.git`. Undo is kept there too, so it could not help. */
function refuseChangesToGitFolder({ gitFolder: { inWorkingTree } }: RepositoryState, changes: Change[]): void {
  if (inWorkingTree === null) return
  const isReached = (path: string) => `${inWorkingTree}/`.startsWith(path) || path.startsWith(`${inWorkingTree}/`)
  const reaching = changes.filter(({ path }) => isReached(path.replace(/\/?$/, '/')))
  if (reaching.some(({ index, worktree }) => worktree ?? index === 'add')) {
    throw new Refused(
      'rejected',
      `This would stage or delete files of ${displayPath(inWorkingTree)}, which is the Git folder of this repository.`,
      'Leave that folder out. Most commands do once it is ignored.',
    )
  }
}

async function matchingQuirksOf(verb: Verb, { state, picked }: Request, prediction: Prediction): Promise<Advice[]> {
  if (!verb.matcher || picked.byName || picked.isEmpty) return []
  const matcher = { ...verb.matcher, version: await state.constants.version(), command: verb.name.split(' ')[0]! }
  const found = await Promise.all((await picked.matchesSoFar()).map((matches) => findMatchingQuirks(matches, matcher)))
  const all = [...found.flat(), ...(prediction.matchingQuirks ?? [])]
  return all.filter((advice, at) => all.findIndex(({ message }) => message === advice.message) === at)
}

async function widenedFor(context: PlanContext, verb: Verb, action: Action): Promise<RepositoryState> {
  try {
    return await stateFor(context.state, verb, action, pickedBy(context, verb, action))
  } catch (error) {
    // The plan will refuse the selection.
    if (error instanceof PathspecError) return context.state
    throw error
  }
}

async function planAsSpelled(context: PlanContext, action: Action, depth: Depth = 'full'): Promise<Plan> {
  const { place, verbs } = context
  const verb = verbOf(verbs, action)
  const state = context.state.hidesUntracked ? await widenedFor(context, verb, action) : context.state
  const simulation = new Simulation(state)
  const advice: Advice[] = []
  const described = {
    action,
    verb,
    title: verb.title(action.options, action),
    explanation: verb.explain(action),
    advice,
    simulation,
  }
  let picked: Picked | null = null
  try {
    picked = pickedBy({ ...context, state }, verb, action)
    if (picked.byName && picked.isEmpty) throw new Refused('incomplete', 'No files are picked.')
    refuseOptionLike(action)
    refuseNonUtf8Arguments([spell(verb, { place, action }, { options: {} })])
    if (!verb.mayOnlyRead) refuseWhileLocked(state)
    if (verb.matcher || verb.argumentsOnly) declineInSubmodule(state, action.folder ?? place.folder)
    const isEmbedded = (await state.constants.backend()) === 'embedded'
    // Check first that the built-in backend has this command. Otherwise the refusal would name a plumbing command that
    // the prediction uses.
    if (isEmbedded && verb.typable !== false)
      await state.reader.trial(place.folder, [{ argv: ['git', 'help', verb.name.split(' ')[0]!] }])
    const planOther: Request['planOther'] = context.planPart ?? ((other, depth) => planByVerb(context, other, depth))
    const request = { state, place, verbs, depth, action, picked, simulation, advice, planOther }
    const prediction = await verb.predict(request)

    const matchingQuirks = await matchingQuirksOf(verb, request, prediction)
    if (matchingQuirks.length > 0) return { ...(await planByName(verb, request, prediction, matchingQuirks)), picked }
    refuseNonUtf8Arguments(prediction.commands)
    await refuseTooNew(state, prediction.commands)
    if (isEmbedded) await state.reader.trial(place.folder, prediction.commands)
    const conflicts = simulation.conflicts.length > 0 ? { conflicts: simulation.conflicts } : {}
    const limited = picked.isEmpty ? undefined : async () => (await request.picked.in(state)).positions()
    const changes = await simulation.settle(limited)
    refuseChangesToGitFolder(state, changes)
    return { ...described, ...conflicts, ...prediction, picked, changes, refusal: null }
  } catch (error) {
    const isSpellable =
      verb.typable !== false &&
      ![action.operand, ...(action.operands ?? [])].some((word) => /^-./s.test(word ?? '')) &&
      picked &&
      !(picked.byName && picked.isEmpty)
    const asCommand = (picked: Picked) =>
      verb.asCommand?.({ place, action, picked }) ?? spell(verb, { place, action }, { picked, operand: action.operand })
    const commands: Command[] = isSpellable ? [asCommand(picked!)] : []
    return {
      ...described,
      commands,
      picked,
      changes: [],
      refusal: toRefusal(error),
      isDeclined: error instanceof Declined,
      ...(error instanceof Refused && error.details),
    }
  }
}

async function planByName(
  verb: Verb,
  request: Request,
  { affectedPaths = [] }: Prediction,
  reasons: Advice[],
): Promise<Plan> {
  const { action } = request
  const folder = verb.startsInFolder ? asBytes('') : action.folder
  const plan = await planAsSpelled(request, { ...action, folder, selection: { kind: 'names', names: affectedPaths } })
  const advice = reasons.map((reason) => ({
    ...reason,
    message: `${reason.message} The plan names the files instead.`,
  }))
  const named = { ...plan, advice: [...advice, ...plan.advice] }
  return affectedPaths.length > 0 ? named : { ...named, commands: [], refusal: null }
}

export const sameChanges = (a: Change[], b: Change[]): boolean =>
  a.length === b.length &&
  a.every(
    ({ path, index, worktree }, at) => path === b[at]!.path && index === b[at]!.index && worktree === b[at]!.worktree,
  )

/**
 * Names folders instead of their many files, but only if no file is overwritten: a file that appeared in such a folder
 * at the last moment would have no snapshot.
 */
async function planWithFolders(context: PlanContext, action: Action, depth: Depth): Promise<Plan> {
  const named = await planAsSpelled(context, action, depth)
  const mayFold = named.verb.staysInSelection && !named.refusal && named.simulation.disk.size === 0
  const shorter = mayFold && withFolders(context.state, named.verb, action)
  const folded = shorter && (await planAsSpelled(context, shorter, depth))
  if (!folded || folded.refusal || !sameChanges(named.changes, folded.changes)) return named
  const remark = note('side-effect', null, 'The command names the folders that these files fill, which is far quicker.')
  return { ...folded, picked: named.picked, advice: [...named.advice, remark] }
}

async function planInEitherSpelling(context: PlanContext, action: Action, depth: Depth): Promise<Plan> {
  const modern = await planWithFolders(context, action, depth)
  const other = modern.verb.respell?.(action, context.state)
  if (!other) return modern
  const respelled = await planWithFolders(context, other.action, 'full')
  const agrees = !modern.refusal && !respelled.refusal && sameChanges(modern.changes, respelled.changes)
  return agrees || other.isNeeded ? { ...respelled, verb: modern.verb, title: modern.title } : modern
}

export async function planByVerb(context: PlanContext, action: Action, depth: Depth): Promise<Plan> {
  const planned = { ...(await planInEitherSpelling(context, action, depth)), action }
  if (!planned.offers) return planned
  return {
    ...planned,
    offers: await dropIfNeedsGit(planned.offers, context.state, (offered) =>
      planInEitherSpelling(context, offered, 'full'),
    ),
  }
}

/** Works out what an action would do. It changes nothing. What its verb declines is planned as a typed command is. */
export async function plan(context: PlanContext, action: Action, depth: Depth = 'full'): Promise<Plan> {
  const planned = await planByVerb(context, action, depth)
  const { isDeclined, commands, offers } = planned
  if (!isDeclined || commands.length === 0 || !commands.every(isGitCommand)) return planned
  if ((await context.state.constants.backend()) === 'embedded')
    return { ...planned, refusal: toRefusal(new NeedsGitError(`${planned.refusal!.message} With Git, it would.`)) }
  const general = await planAsSpelled(context, commandAction(commands), depth)
  const title = general.onlyReads ? general.title : planned.title
  return { ...general, action, title, ...(general.noPreview && { offers }) }
}

/** The plan's refusal, after the checks that are too slow for a keystroke. */
export async function finalRefusal({ refusal, confirm }: Plan): Promise<Refusal | null> {
  return refusal ?? (await confirm?.().then(() => null, toRefusal)) ?? null
}
