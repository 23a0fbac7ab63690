import { asBytes, toText, type Bytes } from '../../../../../shared/util/bytes'
import { isSubmodule } from '../../../../../shared/model/entry'
import { isBefore } from '../../../../../shared/util/git-version'
import { ancestorsOf } from '../../../../../shared/util/paths'
import type { Element } from '../../../../../shared/pathspec/parse'
import { joinNul } from '../../../../fs/buffers'
import { memoJson } from '../../../../../shared/util/memo'
import type { Tree } from '../../../../state/sources'
import { perState, type RepositoryState } from '../../../../state/state'
import { parseAttributes } from '../../../../git/working-tree/check-attr'
import { cannotPredict, gitRefuses, Refused } from '../../../../plan/refusal'
import type { Prediction, Request } from '../../../../plan/verb'

/** The path, and its parent folders inside `folder`, each with a trailing slash. */
const withFolders = (path: Bytes, folder: Bytes): Bytes[] =>
  [...ancestorsOf(path).map((name) => asBytes(`${name}/`)), path].filter(({ length }) => length > folder.length)

/** The files and folders that are marked export-ignore. */
async function findIgnored(state: RepositoryState, oid: string, folder: Bytes, fromDisk: boolean): Promise<Set<Bytes>> {
  const { table } = await state.tree(oid)
  const { from, to } = table.startingWith(folder)
  const names = new Set<Bytes>()
  for (let at = from; at < to; at++) for (const name of withFolders(table.at(at), folder)) names.add(name)

  // Before 2.41, Git takes the current folder for the top, and so misses the attributes above it.
  const top = isBefore(await state.constants.version(), 2, 41) ? folder : ''
  if (top && fromDisk) throw cannotPredict('--worktree-attributes in a subfolder', 'Run it from the top folder.')
  const paths = joinNul([...names].map((name) => name.slice(top.length)))
  const output = await (fromDisk
    ? state.reader.attributes(['export-ignore'], paths)
    : state.reader.exportIgnore(top ? `${oid}:${toText(top)}` : oid, paths))
  return new Set(parseAttributes(output).flatMap(({ path, value }) => (value === true ? [asBytes(top + path)] : [])))
}

const ignoredIn = perState((state) =>
  memoJson((request: [string, Bytes, boolean]) => findIgnored(state, ...request), 2),
)

async function pickedIn({ picked }: Request, tree: Tree, folder: Bytes): Promise<number[]> {
  if (picked.elements.some(({ written }) => written.attributes.length > 0))
    throw cannotPredict('git archive with :(attr:...)')
  // How Git treats a path that leaves the current folder depends on its version.
  const leavesFolder = ({ written }: Element) =>
    written.words.includes('top') || /^\/|(^|\/)\.\.(\/|$)/.test(written.body)
  if (folder !== '' && picked.elements.some(leavesFolder))
    throw cannotPredict('an archive of paths that do not start from this subfolder', 'Run it from the top folder.')
  const { from, to } = tree.table.startingWith(folder)
  if (folder !== '' && from === to) throw gitRefuses('the current folder is not in that revision')

  const matches = await picked.in(tree)
  // Git checks each element alone, and an exclusion alone matches every file that it does not exclude.
  const unmatched = picked.elements.findIndex(
    ({ exclude }, at) => matches.hits[at]!.length === (exclude ? to - from : 0),
  )
  if (unmatched >= 0)
    throw new Refused(
      'rejected',
      `'${picked.label(unmatched)}' matches no file in that revision.`,
      'Fix it or leave it out.',
    )
  return matches.positions()
}

/** The files of a tree that go into its archive, and those that were picked but do not. */
export async function archivedFiles(
  request: Request,
  oid: string,
): Promise<{ paths: Bytes[] } & Pick<Prediction, 'leftAlone'>> {
  const { state, action, place } = request
  const folder = action.folder ?? place.folder
  const tree = await state.tree(oid)
  const positions = await pickedIn(request, tree, folder)
  const ignored = await ignoredIn(state)([oid, folder, action.options['worktree-attributes'] === true])

  const paths: Bytes[] = []
  const leftAlone: Prediction['leftAlone'] = []
  for (const position of positions) {
    const path = tree.table.at(position)
    if (ignored.size > 0 && withFolders(path, folder).some((name) => ignored.has(name)))
      leftAlone.push({ path, reason: 'Left out: export-ignore' })
    else if (isSubmodule(tree.entryAt(position))) leftAlone.push({ path, reason: 'A submodule: only an empty folder' })
    else paths.push(path)
  }
  return { paths, leftAlone }
}
