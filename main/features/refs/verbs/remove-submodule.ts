import { commandAction } from '../../../../shared/model/action'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { literalElement } from '../../../../shared/pathspec/literal'
import { asBytes, displayPath, toBytes, toText, type Bytes } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { REMOVE } from '../../../plan/simulate/index-effects'
import { GITMODULES, declaredSubmodules, isPopulated, removeSubmodule } from '../../../plan/simulate/submodules'
import type { Prediction, Request, Verb } from '../../../plan/verb'

/** Warns of the files in the submodule that none of its commits has. True if there are any. */
async function warnOfWork({ state, advice }: Request, path: Bytes): Promise<boolean> {
  if (!(await isPopulated(state, path))) return false
  const inner = await state.submodule(path)
  const { files } = await state.listBelow(path)
  const isInNested = (file: string) => [...inner.submodules].some((nested) => file.startsWith(`${nested}/`))
  const untracked = files
    .map((file) => asBytes(file.slice(path.length + 1)))
    .filter((file) => file !== '.git' && !inner.isTrackedAt(inner.positionOf(file)) && !isInNested(file))
  const lost = [...new Set([...inner.changed.map((file) => file.path), ...untracked])]
  if (lost.length === 0) return false
  const message = `This deletes work in ${displayPath(path)} that is in no commit: ${listOf(lost.map(displayPath))}.`
  advice.push(warning('side-effect', null, message))
  return true
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation, advice } = request
  const path = toBytes(action.operand ?? '')
  if (!state.submodules.has(path)) throw new Refused('rejected', `${displayPath(path)} is not a submodule.`)
  if (state.status(path)?.conflict)
    throw new Refused('rejected', `${displayPath(path)} is in conflict.`, 'Resolve that first.')
  if (state.status(GITMODULES)?.unstaged)
    throw gitRefuses('.gitmodules has changes that are not staged', 'Stage or stash them.')
  if ((await state.inspect([asBytes(`${path}/.git`)]))[0]?.kind === 'folder') {
    const absorb = commandAction([{ argv: ['git', 'submodule', 'absorbgitdirs', '--', literalElement(path)] }])
    throw new Refused('rejected', `${displayPath(path)} holds its own .git folder, with all its history.`).with({
      offers: [{ label: 'Move that into this repository’s Git folder first', action: absorb, then: action }],
    })
  }

  const name = (await declaredSubmodules(state)).names.get(toText(path))
  const section = `submodule.${name}`
  const isSetUp = name !== undefined && (await state.config()).sections().has(section)
  // A submodule that is set to be ignored has no status, whatever commit it is at.
  const hasMoved =
    (await isPopulated(state, path)) && (await state.submodule(path)).branch.commit !== state.entry(path)!.oid
  const needsForce = (await warnOfWork(request, path)) || hasMoved || state.status(path) !== undefined
  simulation.index.set(path, REMOVE)
  simulation.disk.set(path, REMOVE)
  await removeSubmodule(simulation, path)
  if (isSetUp) simulation.sections.push(section)
  advice.push(
    note('side-effect', null, 'Its commits stay in the Git folder, so that older commits can still be checked out.'),
  )
  return {
    commands: [
      { argv: ['git', 'rm', ...(needsForce ? ['-f'] : []), '--', literalElement(path)] },
      ...(isSetUp ? [{ argv: ['git', 'config', '--remove-section', section] }] : []),
    ],
    needsReview: true,
  }
}

/** `operand` is the submodule's path from the root. */
export const removeSubmoduleVerb: Verb<'remove-submodule'> = {
  name: 'remove-submodule',
  typable: false,
  options: [],
  unsupported: [],
  title: () => 'Remove a submodule',
  explain: () =>
    'Deletes the submodule’s files, and takes it out of the index, .gitmodules and this repository’s settings.',
  predict,
}
