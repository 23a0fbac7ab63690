import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { toBytes } from '../../../../shared/util/bytes'
import { Repository } from '../../../session/repository'
import { test } from '../../../testing/fixtures'
import { Random, seeds } from '../../../testing/random/random'

const NAMES = ['plain.txt', 'a b.txt', 'caf\udce9"\t.txt']
const FLAVOURS = ['', '', ' \t', '\udce9', 'é', '\\', '\x1b', '\r']
const SHAPES = ['', '', '', '-- ', '++ ', '@@ ', '\\ ']

/** Two versions of a file whose lines are all different, so that there is one right way to line them up. */
function randomVersions(random) {
  const ending = random.pick(['\n', '\n', '\r\n'])
  const lines = random.times(1, random.pick([2, 6, 25]), () => random.pick(['both', 'both', 'both', 'old', 'new']))
  const texts = lines.map((_, at) => `${random.pick(SHAPES)}<${at}>${random.pick(FLAVOURS)}.`)
  const version = (side) => {
    const own = texts.filter((_, at) => lines[at] === 'both' || lines[at] === side)
    if (own.length === 0) return random.pick([null, ''])
    return (random.chance(0.15) ? '\ufeff' : '') + own.join(ending) + (random.chance(0.3) ? '' : ending)
  }
  return { before: version('old'), after: version('new') }
}

const linesOf = (text) => text?.match(/[^\n]*\n|[^\n]+$/g) ?? []
const bare = (line) => line.replace(/\r?\n$/, '')

async function pickLines(engine, section, name, random) {
  const comparison = await engine.comparison(section, toBytes(name))
  const { body } = await engine.diff(comparison, false)
  if (body.kind !== 'text') return null
  const rows = await engine.diffRows(comparison, 'unified', 0, 1000)
  const changed = rows.filter((row) => row.kind === 'line' && row.line.kind !== 'context').map(({ line }) => line)
  const picked = random.chance(0.2) ? changed : [...new Set([random.pick(changed), ...random.some(changed, 0.4)])]
  const ranges = picked.map(({ id }) => ({ from: id, to: id + 1 }))
  return { lines: { comparison, digest: body.digest, ranges }, picked, isAll: picked.length === changed.length }
}

test('picked lines, and only they, are staged, unstaged and discarded', { timeout: 3_600_000 }, async ({ repo }) => {
  let checked = 0
  for (const seed of seeds(30)) {
    const random = new Random(seed)
    const name = random.pick(NAMES)
    const { before, after } = randomVersions(random)
    const mode = random.pick(['stage', 'unstage', 'discard'])
    repo.commit({ [name]: before })
    repo[mode === 'unstage' ? 'stage' : 'write']({ [name]: after })

    const repository = await Repository.openHere(repo.root)
    const choice = await pickLines(repository.engine, mode === 'unstage' ? 'staged' : 'unstaged', name, random)
    if (!choice) continue
    const options = { cached: mode !== 'discard', reverse: mode !== 'stage' }
    const action = { verb: 'lines', options, selection: { kind: 'names', names: [toBytes(name)] }, lines: choice.lines }
    const current = () => {
      if (mode === 'discard') return repo.exists(name) ? repo.read(name) : null
      const blob = repo.tryGit(['cat-file', '--batch'], { input: `:${name}\n` }).stdout
      return blob.endsWith(' missing\n') ? null : blob.slice(blob.indexOf('\n') + 1, -1)
    }

    const shown = await repository.engine.planText(action, 'posix')
    const ran = await repository.run(action)
    // The checks below hold for a refusal too: with these lines picked, the file must be right as it is.
    if (ran.kind === 'refused') expect(ran.refusal.message, `seed ${seed}`).toContain('would change nothing')
    else expect(ran, `seed ${seed}`).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
    const result = current()
    const [base, other] = mode === 'stage' ? [before, after] : [after, before]
    const [baseNumber, otherNumber] = mode === 'stage' ? ['oldNumber', 'newNumber'] : ['newNumber', 'oldNumber']
    const isPicked = (number) => (_, at) => choice.picked.some((line) => line[number] === at + 1)
    const kept = linesOf(base).filter((line, at) => !isPicked(baseNumber)(line, at))
    const arrived = linesOf(other).filter(isPicked(otherNumber))

    if (choice.isAll) expect(result, `seed ${seed}`).toBe(other)
    const got = linesOf(result)
    expect(got.map(bare).sort(), `seed ${seed}`).toEqual([...kept, ...arrived].map(bare).sort())
    for (const part of [kept, arrived]) {
      // Each line keeps its bytes and its order; only one that had no newline may gain one.
      let next = 0
      for (const line of got) if (line === part[next] || bare(line) === part[next]) next++
      expect(next, `seed ${seed}`).toBe(part.length)
    }

    if (ran.kind === 'refused') continue
    await repository.step('undo')
    expect(current(), `seed ${seed}`).toBe(base)
    execFileSync('bash', { cwd: repo.root, input: shown })
    expect(current(), `seed ${seed}, in bash`).toBe(result)
    checked++
  }
  expect(checked).toBeGreaterThan(seeds(30).length / 2)
})

/** Edits a committed file, and gives the action on some lines of its diff. */
async function editAndPick(repo, [before, after], ranges, options) {
  repo.commit({ f: before })
  repo.write({ f: after })
  const repository = await Repository.openHere(repo.root)
  const comparison = await repository.engine.comparison('unstaged', toBytes('f'))
  const { digest } = (await repository.engine.diff(comparison, false)).body
  const lines = { comparison, digest, ranges }
  return { repository, action: { verb: 'lines', options, selection: { kind: 'pattern', elements: [] }, lines } }
}

test('a replaced line stays in its place when the lines around it are left out', async ({ repo }) => {
  const ranges = [0, 2, 3, 5].map((id) => ({ from: id, to: id + 1 }))
  const { repository, action } = await editAndPick(repo, ['a\nb\nc\n', 'A\nB\nC\n'], ranges, { cached: true })
  await repository.run(action)
  expect(repo.git('show', ':f')).toBe('A\nb\nC\n')
  expect((await repository.run(action)).refusal.message).toContain('has changed since')
})

test('picked lines that cancel out are refused, not shown as a change', async ({ repo }) => {
  const { repository, action } = await editAndPick(repo, ['a', 'a\nb'], [{ from: 0, to: 2 }], { reverse: true })
  expect((await repository.run(action)).refusal.message).toContain('would change nothing')
  expect(repo.read('f')).toBe('a\nb')
})
