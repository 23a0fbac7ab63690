import { join } from 'node:path'
import { asBytes, displayPath, toBytes, toText, visible, type Bytes } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { note } from '../../../../shared/pathspec/advice/advice'
import { literalElement } from '../../../../shared/pathspec/literal'
import { requestWithin, rehearseWithin } from '../../../plan/rehearse/follow-submodules'
import { Picked } from '../../../plan/picked'
import { cannotPredict, gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import { declaredSubmodules, isActive, isPopulated } from '../../../plan/simulate/submodules'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { PROGRESS, QUIET } from '../../../plan/common-options'
import { filesFrom } from '../../../plan/explain/flows'

async function selectedIn({ state, place, action }: Request): Promise<Bytes[]> {
  const elements = action.operands ?? []
  if (elements.length === 0) return [...state.submodules]
  const context = { roots: place.roots, folder: action.folder ?? place.folder, exclusionsFrom: 'top' as const }
  const picked = Picked.from(state, { kind: 'pattern', elements }, context)
  const { selected, hits } = await picked.in(state)
  const unmatched = picked.including.find((index) => !hits[index]!.some((at) => state.isTrackedAt(at)))
  if (unmatched !== undefined)
    throw gitRefuses(`pathspec '${picked.label(unmatched)}' did not match any file known to Git`)
  return [...state.submodules].filter((path) => selected[state.positionOf(path)])
}

/** The window gives a submodule's path, and that must not be read as a pattern. */
function withLiteralPaths(request: Request): Request {
  const { state, place, action } = request
  const isPath = (word: string) =>
    (action.folder ?? place.folder) === '' && [...state.submodules].some((path) => toText(path) === word)
  const operands = action.operands?.map((word) => (isPath(word) ? literalElement(toBytes(word)) : word))
  return { ...request, action: { ...action, operands } }
}

/** The files that a download brings cannot be predicted, so record for undo every path that it could write. */
async function download(request: Request, path: Bytes, name: string): Promise<string> {
  const { state, simulation, advice } = request
  const folder = await state.reader.place(asBytes(''), toText(path))
  const isThere = await isPopulated(state, path)
  if (!isThere && folder.exists && !folder.isEmpty)
    throw gitRefuses(`${displayPath(path)} already exists and is not an empty folder`)
  const gitDir = join(folder.gitDir, 'modules', name)
  simulation.externalPaths.push(
    folder.path,
    ...(isThere ? ['HEAD', 'index'].map((file) => join(gitDir, file)) : [gitDir]),
  )
  const shown = displayPath(asBytes(state.reader.scope + path))
  advice.push(
    note(
      'side-effect',
      null,
      `${shown} ${isThere ? 'has to be fetched in' : 'is not checked out yet'}, so its files are not listed. Undo covers them.`,
    ),
  )
  const isKept = (await state.reader.place(asBytes(''), gitDir)).exists
  return `${isThere ? 'Fetches in' : isKept ? 'Brings back' : 'Clones'} ${shown}, and checks out ${shortOid(state.entry(path)!.oid)}`
}

async function updateAll(request: Request, paths: Bytes[]): Promise<string[]> {
  const { state, action } = request
  const { init, force, recursive, checkout } = action.options
  const [config, declared] = await Promise.all([state.config(), declaredSubmodules(state)])
  const moves: string[] = []
  for (const path of paths) {
    const [name, entry] = [declared.names.get(toText(path)), state.entry(path)]
    if (name === undefined && init)
      throw gitRefuses(`no url found for submodule path '${displayPath(path)}' in .gitmodules`)
    if (name === undefined || !entry || !(init || (await isActive(state, path)))) continue
    if (/(^|[\\/])\.\.([\\/]|$)/.test(name))
      throw gitRefuses(`the submodule name '${visible(name)}' leads outside the repository`)
    const updateMode = checkout
      ? 'checkout'
      : (config.get(`submodule.${name}.update`) ?? declared.settings.get(`submodule.${name}.update`) ?? 'checkout')
    if (updateMode === 'none') continue
    if (updateMode !== 'checkout')
      throw cannotPredict(`the update of ${displayPath(path)} by ${visible(updateMode)}`, 'Add --checkout.')

    const inner = (await isPopulated(state, path)) ? await state.submodule(path) : null
    if (!inner || !(await inner.resolveTree(entry.oid))) {
      moves.push(await download(request, path, name))
      continue
    }
    const within = await requestWithin(request, path)
    const moving = force || inner.branch.commit !== entry.oid
    const { attempt } = moving
      ? await rehearseWithin(within, ['checkout', '-q', ...(force ? ['-f'] : []), entry.oid])
      : {}
    if (moving) moves.push(`Detaches ${displayPath(inner.reader.scope)} at ${shortOid(entry.oid)}`)
    if (!recursive) continue
    const changing = [...(attempt?.worktree.gitlinks ?? [])].find((nested) => attempt!.inIndex.has(nested))
    if (changing)
      throw cannotPredict(
        `how the nested ${displayPath(changing)} moves`,
        'Update without --recursive first, and then with it.',
      )
    if (init)
      within.simulation.sections.push(
        ...[...(await declaredSubmodules(inner)).names.values()].map((each) => `submodule.${each}`),
      )
    moves.push(...(await updateAll({ ...within, advice: request.advice }, [...inner.submodules])))
  }
  return moves
}

async function predictUpdate(given: Request): Promise<Prediction> {
  const request = withLiteralPaths(given)
  const commands = [spell(update, request)]
  const paths = await selectedIn(request)
  if (request.depth === 'quick') return { commands, isCommandOnly: true, hasOtherEffects: true }
  const setUp =
    request.action.options.init &&
    (await rehearse({ ...request, advice: [] }, commands, { scratchCommands: [spell(init, request, { options: {} })] }))
  const moves = [...((setUp && setUp.moves) || []), ...(await updateAll(request, paths))]
  return {
    commands,
    moves,
    hasOtherEffects: moves.length > 0,
    needsReview: true,
    destructive: request.action.options.force === true,
  }
}

const init: Verb<'submodule init'> = {
  name: 'submodule init',
  takesOperands: true,
  options: [],
  unsupported: ['quiet', 'q'],
  parentText: 'Manages the repositories that are nested in this one.',
  help: {
    text: 'Copies the addresses of submodules from .gitmodules into your settings.',
    roles: ['pathspec'],
  },
  title: () => 'Set up submodules',
  explain: () => "Copies the submodules' addresses from .gitmodules into this repository's settings.",
  predict: (request) => rehearse(request, [spell(init, withLiteralPaths(request))]),
}

const update: Verb<'submodule update'> = {
  name: 'submodule update',
  takesOperands: true,
  options: [
    { name: 'init' },
    { name: 'recursive' },
    { name: 'checkout' },
    { name: 'force', short: 'f' },
    PROGRESS,
    QUIET,
  ],
  unsupported: [
    'remote',
    'no-fetch',
    'N',
    'merge',
    'rebase',
    'reference',
    'depth',
    'jobs',
    'j',
    'single-branch',
    'filter',
  ],
  help: {
    text: 'Checks out, in each submodule, the commit that is recorded for it.',
    roles: ['pathspec'],
    options: {
      init: 'First sets up the submodules that are not set up yet.',
      recursive: 'Also updates the submodules of submodules.',
      checkout: 'Puts the submodule on the recorded commit, on no branch. This is the default.',
      force: 'Throws away edits inside the submodules.',
    },
  },
  title: () => 'Update submodules',
  explain: () => 'Checks out, in each submodule, the commit that this repository records for it.',
  predict: predictUpdate,
  flows: (_, plan) => filesFrom('another commit', plan),
}

export const SUBMODULE_VERBS = [init, update] as const
