import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { projectRoot } from '../prepare.js'

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** Adds the folders of what a package loads at run time, and so on down. */
function addDependencies(folder, found) {
  const { dependencies, optionalDependencies } = manifestOf(folder)
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const places = createRequire(join(folder, 'package.json')).resolve.paths(`${name}/`)
    const place = places.map((parent) => join(parent, name)).find(existsSync)
    if (place && !found.has(place)) addDependencies(place, found.add(place))
  }
  return found
}

function noticeOf(folder) {
  const { name, version, license, author } = manifestOf(folder)
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim())
  if (texts.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be shipped.`)
  const byline = author ? ` Its author is ${author.name ?? author}.` : ''
  const text = texts.join('\n\n') || `Its package names this licence, and holds no text of it.${byline}`
  return `${'='.repeat(80)}\n${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`
}

/** Writes the licence of each package that is shipped. `builds` are esbuild's results, with their metafiles. */
export function writeNotices(builds) {
  const bundled = builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((input) => /^(?:\([\w-]+\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(input)?.[1] ?? [])
  const folders = [...new Set(bundled)].map((folder) => resolve(projectRoot, folder))
  const notices = new Set([...folders, ...addDependencies(projectRoot, new Set())].map(noticeOf))
  const text = ['Pathlight includes the following software.\n', ...[...notices].sort()].join('\n')
  writeFileSync(join(projectRoot, 'dist', 'THIRD-PARTY-NOTICES.txt'), text)
}
