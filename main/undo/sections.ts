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
  // It fails if there is no such section, which is as good.
  await git.attempt(['config', '--local', '--remove-section', '--', name])
  for (const [variable, text] of value)
    await git.output(['config', '--local', '--add', '--', `${name}.${variable}`, text])
}
