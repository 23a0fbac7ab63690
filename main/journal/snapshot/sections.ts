import { join } from 'node:path'
import { parseSettings } from '../../formats/config/file'
import { readSmallFile } from '../../fs/small-files'
import { addLocalConfig, readLocalConfig, unsetLocalConfig } from '../../git/config/config'
import type { Git } from '../../git/git'
import { commonDirOf, gitDirOf } from '../../git/git-folder'
import type { ItemOf, Key } from '../items'

export async function captureSections(
  git: Git,
  keys: Extract<Key, { kind: 'section' }>[],
): Promise<ItemOf<'section'>[]> {
  if (keys.length === 0) return []
  const sections = (await readLocalConfig(git)).sections()
  const text = (await readSmallFile(join(await commonDirOf(git), 'config'))) ?? ''
  const words = [...new Set(text.match(/(?<=^[ \t]*)[a-z\d-]*[A-Z][A-Za-z\d-]*/gm))]
  return keys.map(({ kind, scope, name }) => {
    const value = sections.get(name) ?? []
    const spellings = words.filter((word) => value.some(([variable]) => variable === word.toLowerCase()))
    return { kind, scope, name, value, ...(spellings.length > 0 && { spellings }) }
  })
}

export const WORKTREE_CONFIG = 'config.worktree'

type Settings = ItemOf<'section'>['value']

/** These say how the repository is stored. With other values, Git would misread it or not recognise it at all. */
const LAYOUT = /^(extensions(\.(?!worktreeconfig$)|$)|core\.(repositoryformatversion|bare|worktree)$)/i

/** The settings of a section that undo may write. */
export const writableIn = (section: string, settings: Settings): Settings =>
  settings.filter(([variable]) => !LAYOUT.test(`${section}.${variable}`))

/** How many of the first settings need not be rewritten. */
function keptLength(present: Settings, wanted: Settings): number {
  let length = present.findIndex(([variable, text], at) => variable !== wanted[at]?.[0] || text !== wanted[at][1])
  if (length < 0) return present.length
  // Unsetting a variable removes all its values, so a variable that occurs again later cannot be kept.
  const recurs = ([variable]: Settings[number]) => present.slice(length).some(([other]) => other === variable)
  while (present.slice(0, length).some(recurs)) length--
  return length
}

/** Git moves `core.worktree` into config.worktree when it starts to use that file, which the undo then removes. */
async function moveWorktreeBack(git: Git, present: Settings, wanted: Settings): Promise<void> {
  const [now, folder] = [present, wanted].map((settings) => new Map(settings).get('worktree'))
  if (folder === undefined || now !== undefined) return
  const path = join(await gitDirOf(git), WORKTREE_CONFIG)
  const moved = parseSettings((await readSmallFile(path)) ?? '', path)
  if (moved.some(({ key, value }) => key === 'core.worktree' && value === folder))
    await addLocalConfig(git, 'core.worktree', folder)
}

export async function restoreSection(git: Git, { name, value, spellings }: ItemOf<'section'>): Promise<void> {
  const all = (await readLocalConfig(git)).sections().get(name) ?? []
  if (name === 'core') await moveWorktreeBack(git, all, value)
  const [present, target] = [writableIn(name, all), writableIn(name, value)]
  const [stale, wanted] = [present, target].map((settings) => settings.slice(keptLength(present, target)))
  // One by one, since --remove-section cannot find a section with a bracket in its name.
  for (const variable of new Map(stale).keys()) await unsetLocalConfig(git, `${name}.${variable}`)
  const spell = (variable: string) => spellings?.find((word) => word.toLowerCase() === variable) ?? variable
  for (const [variable, text] of wanted!) await addLocalConfig(git, `${name}.${spell(variable)}`, text)
}
