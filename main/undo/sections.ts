import { parseSections, readOwnConfig } from '../git/config'
import type { Git } from '../git/git'
import type { ItemOf, Key } from './items'

export async function captureSections(
  git: Git,
  keys: Extract<Key, { kind: 'section' }>[],
): Promise<ItemOf<'section'>[]> {
  if (keys.length === 0) return []
  const sections = parseSections(await readOwnConfig(git))
  return keys.map((key) => ({ ...key, value: sections.get(key.name) ?? [] }))
}

export async function restoreSection(git: Git, { name, value }: ItemOf<'section'>): Promise<void> {
  // One by one, since --remove-section cannot find a section with a bracket in its name.
  const present = parseSections(await readOwnConfig(git)).get(name) ?? []
  for (const variable of new Map(present).keys())
    await git.output(['config', '--local', '--unset-all', '--', `${name}.${variable}`])
  for (const [variable, text] of value)
    await git.output(['config', '--local', '--add', '--', `${name}.${variable}`, text])
}
