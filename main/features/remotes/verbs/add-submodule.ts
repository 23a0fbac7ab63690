import { isAbsolute, join } from 'node:path'
import { note } from '../../../../shared/pathspec/advice/advice'
import { positionsIn } from '../../../../shared/pathspec/match-element'
import { resolvePath } from '../../../../shared/pathspec/normalize'
import { asBytes, displayPath, toBytes, toText, visible, type Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf, withoutTrailingSlash } from '../../../../shared/util/paths'
import { Refused, gitRefuses } from '../../../plan/refusal'
import { REWRITE } from '../../../plan/simulate/index-effects'
import { GITMODULES, declaredSubmodules } from '../../../plan/simulate/submodules'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { OWN_TRANSPORT } from '../../../trust/settings'
import { refuseSecrets, shownRemote } from '../address'

/** The path from the root at which a submodule can go. */
async function freePath({ state, place }: Request, folder: string): Promise<Bytes> {
  const path = withoutTrailingSlash(resolvePath(toBytes(folder), asBytes(''), place.roots)?.path ?? asBytes(''))
  if (path === '' || /(^|\/)\.git(\/|$)/i.test(path))
    throw new Refused('rejected', `${visible(folder)} is not a folder inside the working tree.`)
  const [shown, above] = [displayPath(path), ancestorsOf(path)]
  const { exact, below } = state.table.namedBy(path)
  const isTracked = (at: number) => state.isTrackedAt(at)
  if (isTracked(exact) || positionsIn(below).some(isTracked)) throw gitRefuses(`${shown} already exists in the index`)
  const found = await state.inspect(above)
  const blocker = above.find(
    (each, at) => isTracked(state.positionOf(each)) || (found[at] && found[at].kind !== 'folder'),
  )
  if (blocker)
    throw gitRefuses(`${displayPath(blocker)} is a file, a link or a submodule, so nothing can be added in it`)
  const { exists, isEmpty } = await state.reader.place(asBytes(''), toText(path))
  if (exists)
    throw gitRefuses(`${shown} already exists`, `Choose another folder${isEmpty ? ', or delete this empty one' : ''}.`)
  const [rule] = await state.ignoreRules([path])
  if (rule && !rule.pattern.startsWith('!')) throw gitRefuses(`${shown} is ignored by one of your .gitignore files`)
  if (!(await state.sparseCheckout().then((isInside) => isInside(asBytes(`${path}/.git`)))))
    throw gitRefuses(`${shown} is outside of the sparse checkout`, 'Widen the sparse checkout first.')
  return path
}

/** A submodule that was removed leaves its repository behind under its name, and Git refuses to use that name again. */
async function freeName({ state }: Request, path: Bytes, gitDir: string): Promise<string> {
  const declared = new Set((await declaredSubmodules(state)).names.values())
  for (let count = 1; ; count++) {
    const name = count === 1 ? toText(path) : `${toText(path)}-${count}`
    if (!declared.has(name) && !(await state.reader.place(asBytes(''), join(gitDir, 'modules', name))).exists)
      return name
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation, advice } = request
  const [url, folder] = refuseSecrets(action).operands ?? []
  if (!url || !folder) throw new Refused('incomplete', 'Give the address of a repository, and a folder for it.')
  if (!OWN_TRANSPORT.test(url)) throw new Refused('rejected', 'That address is served by another program than Git.')
  if (!/^(\.\.?)?[/\\]|:/.test(url))
    throw gitRefuses(
      `the address '${shownRemote(url)}' is neither a URL nor an absolute path, and does not start with ./ or ../`,
    )
  if (state.status(GITMODULES)?.conflict) throw gitRefuses('.gitmodules is in conflict', 'Resolve that first.')
  if (state.positionOf(GITMODULES) >= 0 && !(await state.inspect([GITMODULES]))[0])
    throw gitRefuses('.gitmodules is not in the working tree', 'Restore it first.')

  const path = await freePath(request, folder)
  const place = await state.reader.place(asBytes(''), toText(path))
  const name = await freeName(request, path, place.gitDir)
  // Git's default keeps a cloned project from naming a folder of this machine. Here the user has named it.
  const isLocal = isAbsolute(url) || url.startsWith('file://')
  const allowsLocal = isLocal && (await state.config()).get('protocol.file.allow') === undefined
  const { branch } = action.options
  const argv = [
    ...['git', ...(allowsLocal ? ['-c', 'protocol.file.allow=always'] : []), 'submodule', 'add', '--progress'],
    ...(typeof branch === 'string' ? ['-b', branch] : []),
    ...(name === toText(path) ? [] : ['--name', name]),
    ...['--', url, toText(path)],
  ]

  for (const each of [GITMODULES, path]) simulation.index.set(each, REWRITE)
  simulation.disk.set(GITMODULES, REWRITE)
  simulation.sections.push(`submodule.${name}`)
  simulation.externalPaths.push(place.path, join(place.gitDir, 'modules', name))
  const notes = [
    `The files of ${displayPath(path)} have to be downloaded, so they are not listed. Undo covers them.`,
    isLocal && 'The address is a folder of this machine, so others who clone this repository cannot get the submodule.',
    name !== toText(path) &&
      `It is named ${visible(name)}, since Git still has a submodule named ${displayPath(path)}.`,
  ]
  for (const text of notes) if (text) advice.push(note('side-effect', null, text))
  return {
    commands: [{ argv }],
    moves: [`Clones ${shownRemote(url)} into ${displayPath(path)}`],
    hasOtherEffects: true,
  }
}

/** `operands` are the address and the folder. A typed `git submodule add` is rehearsed instead, which takes a download. */
export const addSubmodule: Verb<'add-submodule'> = {
  name: 'add-submodule',
  typable: false,
  takesOperands: true,
  options: [{ name: 'branch', value: 'branch' }],
  unsupported: [],
  isTransfer: true,
  title: () => 'Add a submodule',
  explain: () => 'Clones a repository into a folder, and stages its commit with its address in .gitmodules.',
  predict,
}
