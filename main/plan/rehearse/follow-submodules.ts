import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { isSubmodule, shortOid, type Entry } from '../../../shared/model/entry'
import { note } from '../../../shared/pathspec/advice/advice'
import { listOf } from '../../../shared/util/wording'
import { Refused, cannotPredict, gitRefuses } from '../refusal'
import { rehearse, type Rehearsed } from './index'
import { warnOfLossesInSubmodules } from './losses'
import { withdrawNothingChanges } from './prediction'
import { isActive, isPopulated, resetSubmodule } from '../simulate/submodules'
import type { Request } from '../verb'

/** A request for rehearsing inside a submodule, as part of the superproject's plan. */
export async function requestWithin(request: Request, path: Bytes): Promise<Request> {
  const simulation = await request.simulation.within(path)
  const place = { ...request.place, folder: '' as Bytes }
  return {
    ...request,
    place,
    simulation,
    state: simulation.state,
    advice: [],
    action: { ...request.action, folder: undefined },
  }
}

/** Rehearses in a submodule. A refusal names the submodule and has no offers, which would act on the superproject. */
export function rehearseWithin(inner: Request, ...commands: string[][]): Promise<Rehearsed> {
  return rehearse(
    inner,
    commands.map((words) => ({ argv: ['git', ...words] })),
  ).catch((error: unknown) => {
    if (!(error instanceof Refused)) throw error
    throw new Refused(error.kind, `In ${displayPath(inner.state.reader.scope)}: ${error.message}`, error.nextStep)
  })
}

/** Every submodule that exists before or after the rehearsal, with its index entry afterwards. */
function submodulesIn(
  { state }: Request,
  { attempt }: Rehearsed,
): { path: Bytes; entry: Entry | null; moves: boolean }[] {
  if (!attempt) return []
  const { worktree, inIndex } = attempt
  return [...new Set([...state.submodules, ...worktree.gitlinks])].map((path) => {
    const entries = worktree.entries.find((change) => change.path === path)?.to ?? state.entries(path)
    return { path, entry: entries.find(({ stage }) => stage === 0) ?? null, moves: inIndex.has(path) }
  })
}

export function noteSubmodulesLeft(request: Request, rehearsed: Rehearsed): void {
  const left = submodulesIn(request, rehearsed).filter(({ entry, moves }) => moves && isSubmodule(entry))
  if (left.length === 0) return
  const names = listOf(left.map(({ path }) => displayPath(path)))
  request.advice.push(note('side-effect', null, `The files in ${names} stay as they are until git submodule update.`))
}

async function moveWithoutForce(request: Request, path: Bytes, to: Entry): Promise<void> {
  const inner = await requestWithin(request, path)
  if (inner.state.changed.some(({ staged, conflict }) => staged ?? conflict)) {
    throw gitRefuses(`the submodule ${displayPath(path)} has staged changes`, 'Commit or stash them there first.')
  }
  if (!(await inner.state.resolveTree(to.oid))) {
    throw gitRefuses(`the submodule ${displayPath(path)} lacks the commit ${shortOid(to.oid)}`, 'Fetch in it first.')
  }
  const from = request.state.entry(path)!.oid
  await followSubmodules(
    inner,
    await rehearseWithin(inner, ['read-tree', '-u', '-m', from, to.oid], ['update-ref', '--no-deref', 'HEAD', to.oid]),
    false,
  )
}

/** What `--recurse-submodules` adds to a switch or a reset. */
async function followSubmodules(request: Request, rehearsed: Rehearsed, byForce: boolean): Promise<void> {
  const { state, simulation, action } = request
  for (const { path, entry, moves } of submodulesIn(request, rehearsed)) {
    if (!moves && !byForce) continue
    const remainsSubmodule =
      entry && isSubmodule(entry) && isSubmodule(state.entry(path)) && (await isPopulated(state, path))
    const isKnown =
      (await isActive(state, path)) ||
      (!state.submodules.has(path) &&
        (await state.config()).keys().some((key) => key.startsWith('submodule.') && key !== 'submodule.recurse'))
    if (!isKnown) continue
    if (!remainsSubmodule) {
      const plain = { ...action, options: { ...action.options, 'recurse-submodules': false } }
      const offers = [{ label: 'Leave submodules alone', action: plain }]
      throw cannotPredict(
        `the creation or removal of the submodule ${displayPath(path)}`,
        'Update the submodules afterwards.',
      ).with({ offers })
    }
    await (byForce ? resetSubmodule(simulation, path, entry) : moveWithoutForce(request, path, entry))
  }
}

/** Recurses into submodules if the option or `submodule.recurse` asks for it. Otherwise notes that their files stay. */
export async function withSubmodules(request: Request, rehearsed: Rehearsed, byForce: boolean): Promise<Rehearsed> {
  const recurses =
    request.action.options['recurse-submodules'] ?? (await request.state.config()).flag('submodule.recurse')
  if (!recurses) {
    noteSubmodulesLeft(request, rehearsed)
    return rehearsed
  }
  await followSubmodules(request, rehearsed, byForce)
  const changes = rehearsed.attempt && request.state.submodules.size > 0 ? await request.simulation.settle() : []
  const hasLosses = byForce && (await warnOfLossesInSubmodules(request.state, request.advice, changes))
  const changesFiles = changes.length > 0
  if (changesFiles) withdrawNothingChanges(request.advice)
  return {
    ...rehearsed,
    destructive: hasLosses || rehearsed.destructive,
    needsReview: changesFiles || rehearsed.needsReview,
  }
}
