import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** The folders of what a package loads at run time, and so on down. */
export function dependenciesOf(folder, found = new Set()) {
  const { dependencies = {}, optionalDependencies = {} } = manifestOf(folder)
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const parents = createRequire(join(folder, 'package.json')).resolve.paths(`${name}/`)
    const place = parents.map((parent) => join(parent, name)).find(existsSync)
    if (!place && !(name in optionalDependencies)) throw new Error(`${name} is not installed. Run: npm ci`)
    if (place && !found.has(place)) dependenciesOf(place, found.add(place))
  }
  return found
}
