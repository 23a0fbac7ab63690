// Which files are made by a program, and so start folded.
import type { AttributeValue } from '../../../shared/pathspec/magic'
import type { Bytes } from '../../../shared/util/bytes'
import { memoEach } from '../../../shared/util/memo'
import { joinNul } from '../../fs/buffers'
import { parseAttributes } from '../../git/working-tree/check-attr'
import { perFullRead, type RepositoryState } from '../../state/state'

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

const marksOf = perFullRead(({ reader }) =>
  memoEach(async (paths: Bytes[]): Promise<AttributeValue[]> => {
    // A mailed patch can name a path that Git refuses, such as one outside the repository.
    const output = await reader.attributes(['linguist-generated'], joinNul(paths)).catch(() => null)
    return output ? parseAttributes(output).map(({ value }) => value) : paths.map(() => null)
  }),
)

/** The attribute decides where it is given, so `-linguist-generated` unfolds a lock file. */
export async function areGenerated(state: RepositoryState, paths: Bytes[]): Promise<boolean[]> {
  const marks = await marksOf(state)(paths)
  return paths.map((path, at) => {
    const mark = marks[at] ?? null
    return mark === null ? LOCK_FILES.has(path.slice(path.lastIndexOf('/') + 1)) : mark !== false && mark !== 'false'
  })
}
