import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { toBytes } from '../../../../shared/util/bytes'
import { Repository } from '../../../session/repository'
import { viewDiff } from '../../../testing/diffs'
import { byName, test } from '../../../testing/fixtures'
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
  const { comparison, body, rows } = await viewDiff({ engine }, { kind: 'section', section, path: toBytes(name) })
  if (body.kind !== 'text') return null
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
    repo.git('config', 'diff.context', random.pick(['3', '3', '1', '0']))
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

const withoutSpace = (line) => line.replace(/[ \t\r\n]/g, '')

/** Like `randomVersions`, but each side spaces and ends its lines in its own way. */
function respacedVersions(random) {
  const { before, after } = randomVersions(random)
  const respace = (text) => {
    const [indent, ending] = [random.pick(['', '  ', '\t']), random.pick([null, null, '\n', '\r\n'])]
    const respaced = (line) =>
      line
        .replace(/(?<=^\ufeff?)(?!\ufeff)/, random.chance(0.7) ? indent : '')
        .replace('>', random.pick(['>', '>', '> ']))
        .replace(/\r?\n$/, (own) => random.pick(['', '', ' ']) + (ending ?? own))
    return text && linesOf(text).map(respaced).join('')
  }
  return { before: respace(before), after: respace(after) }
}

test(
  'with whitespace ignored, the shown lines move exactly and the hidden changes stay',
  { timeout: 3_600_000 },
  async ({ repo }) => {
    let withHiddenChanges = 0
    for (const seed of seeds(20)) {
      const random = new Random(seed)
      const { before, after } = respacedVersions(random)
      const mode = random.pick(['stage', 'unstage', 'discard', 'restore', 'stash'])
      const [context, between] = [random.pick([0, 0, 1, 3, 8]), random.pick([0, 0, 2])]
      repo.git('config', 'diff.context', String(context))
      repo.git('config', 'diff.interHunkContext', String(between))
      if (mode === 'stash' && (before === null || after === null)) continue
      repo.commit({ f: mode === 'restore' ? after : before })
      const oid = repo.tryGit(['rev-parse', '-q', '--verify', 'HEAD:f']).stdout.trim()
      repo[mode === 'unstage' ? 'stage' : 'write']({ f: mode === 'restore' ? before : after })
      const restored = {
        path: 'f',
        from: before === null ? null : { kind: 'disk', path: 'f' },
        to: oid ? { kind: 'blob', oid, mode: '100644' } : null,
      }
      const target =
        mode === 'restore'
          ? { kind: 'sides', comparison: restored }
          : { kind: 'section', section: mode === 'unstage' ? 'staged' : 'unstaged', path: 'f' }
      const repository = await Repository.openHere(repo.root)
      const diff = await viewDiff(repository, target, { ignoreWhitespace: true }, { wholeFile: true })

      // No two lines are alike, so the versions alone say which lines must be shown as changed.
      const [old, updated] = [linesOf(before), linesOf(after)]
      const onlyIn = (own, other) => own.filter((line) => !other.map(withoutSpace).includes(withoutSpace(line)))
      const lineAt = ({ kind, oldNumber, newNumber }) =>
        kind === 'removed' ? old[oldNumber - 1] : updated[newNumber - 1]
      const shown = (...kinds) => diff.lines.filter(({ kind }) => kinds.includes(kind)).map(lineAt)
      expect([shown('removed'), shown('added')], `seed ${seed}`).toEqual([onlyIn(old, updated), onlyIn(updated, old)])
      if (diff.body.kind !== 'text') continue
      expect(shown('context', 'added'), `seed ${seed}`).toEqual(updated)

      const changed = diff.lines.filter(({ kind }) => kind !== 'context')
      const picked = random.chance(0.2) ? changed : [random.pick(changed), ...random.some(changed, 0.4)]
      const lines = diff.pick((line) => picked.includes(line))
      const isPicked = (line) => picked.map(lineAt).includes(line)
      const check = (result, base, other) => {
        const [kept, arrived] = [base.filter((line) => !isPicked(line)), other.filter(isPicked)]
        // A last line gains a newline if another now follows it. Otherwise every byte is as it was.
        const got = linesOf(result).map((line, at, all) =>
          at === all.length - 1 ? line : ([...kept, ...arrived].find((each) => each === bare(line)) ?? line),
        )
        expect(
          got.filter((line) => !arrived.includes(line)),
          `seed ${seed}`,
        ).toEqual(kept)
        expect(
          got.filter((line) => arrived.includes(line)),
          `seed ${seed}`,
        ).toEqual(arrived)
        // What arrives has the same unchanged lines above it as on its own side.
        const common = other.filter((line) => !onlyIn(other, base).includes(line)).map(withoutSpace)
        const above = (all, line) =>
          all.slice(0, all.indexOf(line)).filter((each) => common.includes(withoutSpace(each))).length
        for (const line of arrived) expect(above(got, line), `seed ${seed}`).toBe(above(other, line))
      }

      const options = { cached: mode.endsWith('stage'), reverse: mode === 'unstage' || mode === 'discard' }
      const action =
        mode === 'stash'
          ? { ...byName('stash lines', ['f']), picks: [lines] }
          : { ...byName('lines', ['f'], options), lines }
      expect((await repository.engine.plan(action, 'posix')).byHand ?? null, `seed ${seed}`).toBeNull()
      expect(await repository.run(action), `seed ${seed}`).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
      const [onDisk, inIndex] = [repo.exists('f') ? repo.read('f') : null, repo.tryGit(['show', ':f']).stdout]
      if (mode === 'stash') check(repo.git('show', 'stash:f'), old, updated)
      const goesBack = options.reverse || mode === 'stash'
      check(options.cached ? inIndex : onDisk, ...(goesBack ? [updated, old] : [old, updated]))
      if (options.cached) expect(onDisk, `seed ${seed}`).toBe(after)
      else expect(inIndex, `seed ${seed}`).toBe((mode === 'restore' ? after : before) ?? '')
      if (old.some((line) => !updated.includes(line) && !shown('removed').includes(line))) withHiddenChanges++
    }
    expect(withHiddenChanges).toBeGreaterThan(seeds(20).length / 5)
  },
)

/** Edits a committed file, and gives the action on some lines of its diff. */
async function editAndPick(repo, [before, after], ranges, options) {
  repo.commit({ f: before })
  repo.write({ f: after })
  const repository = await Repository.openHere(repo.root)
  const { comparison, digest } = (await viewDiff(repository, 'f')).pick(() => true)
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
