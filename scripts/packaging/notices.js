import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { projectRoot } from '../prepare.js'
import { dependenciesOf, manifestOf } from './dependencies.js'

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
  const notices = new Set([...folders, ...dependenciesOf(projectRoot)].map(noticeOf))
  const text = ['Pathlight includes the following software.\n', ...[...notices].sort()].join('\n')
  writeFileSync(join(projectRoot, 'dist', 'THIRD-PARTY-NOTICES.txt'), text)
}
