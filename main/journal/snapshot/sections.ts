import { addLocalConfig, readLocalConfig, unsetLocalConfig } from '../../git/config/config'
import type { Git } from '../../git/git'
import type { ItemOf, Key } from '../items'

export async function captureSections(
  git: Git,
  keys: Extract<Key, { kind: 'section' }>[],
): Promise<ItemOf<'section'>[]> {
  if (keys.length === 0) return []
  const sections = (await readLocalConfig(git)).sections()
  return keys.map((key) => ({ ...key, value: sections.get(key.name) ?? [] }))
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

export async function restoreSection(git: Git, { name, value }: ItemOf<'section'>): Promise<void> {
  const present = writableIn(name, (await readLocalConfig(git)).sections().get(name) ?? [])
  const target = writableIn(name, value)
  const [stale, wanted] = [present, target].map((settings) => settings.slice(keptLength(present, target)))
  // One by one, since --remove-section cannot find a section with a bracket in its name.
  for (const variable of new Map(stale).keys()) await unsetLocalConfig(git, `${name}.${variable}`)
  for (const [variable, text] of wanted!) await addLocalConfig(git, `${name}.${variable}`, text)
}
