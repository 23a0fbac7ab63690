// Which files are made by a program, and so start folded.
import type { AttributeValue } from '../../../shared/pathspec/magic'
import type { Bytes } from '../../../shared/util/bytes'
import { joinNul } from '../../fs/buffers'
import { parseAttributes } from '../../git/working-tree/check-attr'
import { maySet } from '../../state/attributes'
import { staysInTree } from '../../../shared/util/schemas'
import { perFullRead, type RepositoryState } from '../../state/state'

const ATTRIBUTE = 'linguist-generated'

const LOCK_FILES = new Set([
  '.terraform.lock.hcl',
  'Cargo.lock',
  'Cartfile.resolved',
  'Gemfile.lock',
  'Gopkg.lock',
  'MODULE.bazel.lock',
  'Package.resolved',
  'Pipfile.lock',
  'Podfile.lock',
  'bun.lock',
  'cabal.project.freeze',
  'composer.lock',
  'conan.lock',
  'deno.lock',
  'flake.lock',
  'go.sum',
  'go.work.sum',
  'gradle.lockfile',
  'mix.lock',
  'npm-shrinkwrap.json',
  'package-lock.json',
  'packages.lock.json',
  'pdm.lock',
  'pixi.lock',
  'pnpm-lock.yaml',
  'poetry.lock',
  'pubspec.lock',
  'renv.lock',
  'stack.yaml.lock',
  'uv.lock',
  'yarn.lock',
])

/** For each path that has been asked about, the values of all that were asked about with it. */
const marksIn = perFullRead(() => new Map<Bytes, Promise<Map<Bytes, AttributeValue>>>())

async function readMarks({ reader, table }: RepositoryState, all: Bytes[]): Promise<Map<Bytes, AttributeValue>> {
  // A mailed patch can name a path that Git refuses, such as one outside the repository.
  const paths = all.filter(staysInTree)
  // Few repositories use the attribute, and the first screen would wait for Git's answer about every file.
  if (!(await maySet(reader, table, paths, [ATTRIBUTE]))) return new Map()
  const output = await reader.attributes([ATTRIBUTE], joinNul(paths)).catch(() => new Uint8Array())
  return new Map(parseAttributes(output).map(({ path, value }) => [path, value]))
}

async function marksOf(state: RepositoryState, paths: Bytes[]): Promise<(AttributeValue | undefined)[]> {
  const known = marksIn(state)
  const missing = paths.filter((path) => !known.has(path))
  const reading = missing.length > 0 ? readMarks(state, missing) : null
  for (const path of missing) known.set(path, reading!)
  const readings = [...new Set(paths.map((path) => known.get(path)!))]
  const marks = new Map(await Promise.all(readings.map(async (each) => [each, await each] as const)))
  return paths.map((path) => marks.get(known.get(path)!)!.get(path))
}

/** The attribute decides where it is given, so `-linguist-generated` unfolds a lock file. */
export async function areGenerated(state: RepositoryState, paths: Bytes[]): Promise<boolean[]> {
  const marks = await marksOf(state, paths)
  return paths.map((path, at) => {
    const mark = marks[at] ?? null
    return mark === null ? LOCK_FILES.has(path.slice(path.lastIndexOf('/') + 1)) : mark !== false && mark !== 'false'
  })
}
