import type { Invocation } from '../../../shared/command/invocation'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { asBytes, toBytes, visible, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, withoutTrailingSlash } from '../../../shared/util/paths'
import { gitRefuses } from '../refusal'
import type { PlanContext } from '../verb'

async function changeFolder({ state, place }: PlanContext, from: Bytes, word: string): Promise<Bytes | null> {
  const resolved = resolvePath(toBytes(word), from, place.roots)
  if (!resolved) return null
  const path = withoutTrailingSlash(resolved.path)
  if (path === '') return path
  const route = [...ancestorsOf(path), path]
  const found = await state.inspect(route)
  if (found.some((entry) => entry?.kind === 'symlink') || /(^|\/)\.git(\/|$)/i.test(path)) return null
  if (found.at(-1)?.kind !== 'folder') throw gitRefuses(`cannot change to '${visible(word)}': no such folder`)
  const have = (name: string) => state.inspect(route.map((folder) => asBytes(`${folder}/${name}`)))
  const [links, heads, refs] = await Promise.all([have('.git'), have('HEAD'), have('refs')])
  // A bare repository can be committed like any folder, and Git would obey its config.
  const mayBeBare = heads.some((head, at) => head && refs[at]) || (await have('commondir')).some(Boolean)
  return links.some(Boolean) || mayBeBare ? null : asBytes(`${path}/`)
}

/** The folder that a command runs in, after its `-C` options. Null if that may not be in this working tree. */
export async function folderOfCommand(context: PlanContext, { globals }: Invocation): Promise<Bytes | null> {
  let folder: Bytes | null = context.place.folder
  for (const { flag, value = '' } of globals)
    if (flag === '-C' && folder !== null) folder = await changeFolder(context, folder, value)
  return folder
}
