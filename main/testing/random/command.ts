import { toBytes } from '../../../shared/util/bytes'
import type { Random } from './random'
import { randomElement } from './pathspec'

const REVISIONS = ['HEAD', '@', 'HEAD~1', 'topic', 'topic', 'main...topic', '@{-1}', 'topic^{tree}']

function everydayElement(random: Random, paths: string[]) {
  const path = random.pick(paths).replace(/\p{Cs}/gu, '?')
  const folder = path.split('/')[0]
  // prettier-ignore
  return random.pick([
    '.', '.', '*', '*.c', '**/*.c', ':(glob)**/*.c', ':(glob)*', path, path, path, `:(literal)${path}`, folder, folder,
    `${folder}/`, `${folder}/*`, `${folder[0]}*`, `:(glob)${folder[0]}*`, `:(icase)${path.toUpperCase()}`, ':(attr:tag)',
  ])
}

function randomPathspec(random: Random, paths: string[], folder: string) {
  const everyday = () =>
    everydayElement(
      random,
      paths.map((path) => (path.startsWith(folder) ? path.slice(folder.length) : `../${path}`)),
    )
  const element = () => (random.chance(0.85) ? everyday() : randomElement(random, paths, folder, '/nowhere'))
  const exclusion = () => everyday().replace(/^(:\((.*?)\))?/, (_, __, words) => (words ? `:(exclude,${words})` : ':!'))
  return [...random.times(1, random.pick([1, 1, 1, 2]), element), ...(random.chance(0.2) ? [exclusion()] : [])]
}

/** The words after "git". */
export function randomCommand(random: Random, paths: string[], folder: string, only?: string) {
  const pathspec = (chance = 1) => (random.chance(chance) ? ['--', ...randomPathspec(random, paths, folder)] : [])
  const some = (probability: number, ...options: string[]) => random.some(options, probability)
  const oneOf = (probability: number, ...options: string[]) =>
    random.chance(probability) ? [random.pick(options)] : []
  const revision = () => random.pick(REVISIONS)
  const conflict = () => oneOf(0.4, '--ours', '--theirs', '-m', '--conflict=diff3', '--conflict=zdiff3')
  const reach = () => some(0.15, '--ignore-skip-worktree-bits', '--recurse-submodules')
  const name = () =>
    (folder ? '../' : '') + random.pick(paths).replace(/\/.*/, (rest) => (random.chance(0.7) ? rest : ''))

  const commands = [
    () => ['add', ...oneOf(0.5, '-u', '-A', '-N', '-f', '-fN', '--upd', '-Af'), ...pathspec(0.9)],
    () => ['add', ...pathspec()],
    () => ['restore', ...conflict(), ...some(0.2, '--ignore-unmerged', '--overlay'), ...reach(), ...pathspec()],
    // prettier-ignore
    () => [
      'restore', ...oneOf(0.8, `--source=${revision()}`, `-s${revision()}`), ...oneOf(0.7, '-S', '-SW', '--stag', '-W'),
      ...some(0.2, '--overlay', '--ignore-unmerged'), ...reach(), ...pathspec(),
    ],
    () => [
      'checkout',
      ...(random.chance(0.6) ? [revision()] : conflict()),
      ...some(0.15, '--no-overlay', '-f'),
      ...reach(),
      ...pathspec(),
    ],
    () => ['reset', ...oneOf(0.5, revision()), ...pathspec(0.95)],
    () => ['rm', ...some(0.75, '-r'), ...some(0.5, '--cached', '-f'), ...some(0.1, '--ignore-unmatch'), ...pathspec()],
    () => [
      'mv',
      ...some(0.4, '-f'),
      '--',
      ...random.times(1, random.pick([1, 1, 2]), name),
      random.pick([name(), 'new', 'new', '.', 'new/']),
    ],
    () => [
      'commit',
      '-m',
      'A message',
      ...some(0.2, '--amend'),
      ...(random.chance(0.3) ? some(0.5, '-a') : pathspec()),
    ],
    () => ['stash', 'push', ...oneOf(0.5, '-u', '-u', '-a'), ...some(0.2, '-k'), ...pathspec(0.75)],
    () => ['clean', '-f', ...some(0.5, '-d'), ...oneOf(0.5, '-x', '-X'), ...pathspec(0.7)],
  ]
  const globals = oneOf(0.04, '--literal-pathspecs', '--glob-pathspecs', '--noglob-pathspecs', '--icase-pathspecs')
  for (;;) {
    const words = random.pick(commands)()
    if ((!only || words[0] === only) && !/\p{Cs}/u.test(words.join())) return [...globals, ...words]
  }
}

/** An action as the window makes them. */
export function randomClicks(random: Random, paths: string[]) {
  const [verb, options] = random.pick([
    ['add', {}],
    ['add', {}],
    ['discard', {}],
    ['discard', {}],
    ['restore', { staged: true }],
    ['restore', { staged: true }],
    ['restore', { source: 'topic', staged: true, worktree: true }],
    ['rm', { force: true }],
    ['commit', { message: 'A message' }],
    ['stash push', { 'include-untracked': true }],
  ])
  const names = [...new Set(random.times(1, 4, () => toBytes(random.pick(paths))))]
  const isAll = verb === 'discard' && random.chance(0.4)
  const selection = isAll ? { kind: 'pattern', elements: ['.'] } : { kind: 'names', names }
  return { verb, options, selection, classic: random.chance(0.3) }
}
