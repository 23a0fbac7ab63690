import { truncateSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { toBytes } from '../../shared/util/bytes'
import { splitCommandLine } from '../../shared/command/split'
import { MAX_COMMAND_LINE_LENGTH, MAX_PATHSPEC_LENGTH, MAX_DIFF_LINES, MAX_NAMES } from '../../shared/util/limits'
import { parseListFile } from '../../shared/pathspec/list-file'
import { threadMails } from '../../shared/features/review/series'
import { Repository } from '../session/repository'
import { viewDiff } from '../testing/diffs'
import { test } from '../testing/fixtures'
import { PARSERS, mutated, withRepeatedPiece } from '../testing/random/fuzz'
import { read } from '../testing/mail'
import { matchIn } from '../testing/paths'
import { Random, seeds } from '../testing/random/random'

/** The import reports whatever one mail throws, so a bug of ours would show up among its problems. */
const INTERNAL_ERROR = /undefined|null|is not a function|not iterable|call stack|Invalid (array|string)/

/** At this length, a quadratic algorithm makes the test time out. */
const LONG_INPUT_LENGTH = 600_000

describe.each(Object.entries(PARSERS))('the parser of a %s', (_, parser) => {
  async function survives(text: string, label: string) {
    try {
      const { problems = [] } = await parser.read(text)
      expect(problems.join('\n'), label).not.toMatch(INTERNAL_ERROR)
    } catch (error) {
      if (!parser.refusals.some((kind) => error instanceof kind)) throw new Error(label, { cause: error })
      expect(error.message, label).not.toBe('')
    }
  }

  test('understands its samples', async () => {
    for (const sample of parser.samples) expect((await parser.read(sample)).understood).not.toHaveLength(0)
  })

  test.for(seeds(500, 500))('reads or refuses damaged input, seed %i', async (seed) => {
    const random = new Random(seed)
    for (let round = 0; round < 500; round++) {
      const text = mutated(random, parser)
      await survives(text, JSON.stringify(text))
    }
  })

  test.for(seeds(500, 500))('finishes in time on repetitive input, seed %i', async (seed) => {
    const random = new Random(seed)
    for (let round = 0; round < 12; round++) {
      const [sample, piece] = [random.pick(parser.samples), random.pick(parser.pieces)]
      const at = random.int(0, sample.length)
      const length = random.pick([MAX_PATHSPEC_LENGTH - 100, LONG_INPUT_LENGTH])
      await survives(withRepeatedPiece(sample, at, piece, length), JSON.stringify({ sample, at, piece, length }))
    }
  })

  test.for(parser.onceSlow)('finishes in time on a long repetition of %j', async ([before, piece, after]) => {
    await survives(before + piece.repeat(LONG_INPUT_LENGTH / piece.length) + after, before)
  })
})

describe('the limits', () => {
  test('of a pathspec', async () => {
    const longest = `${'*'.repeat(MAX_PATHSPEC_LENGTH - 1)}a`
    expect((await matchIn(['a', 'b'], [longest])).hits).toEqual([[0]])
    await expect(matchIn(['a'], [`*${longest}`])).rejects.toThrow(/^.{60,80}over the limit of 16,384 characters$/)
  })

  test.for(['\n', '\r', '\0'])('of a list with %j between its names', (separator) => {
    const list = toBytes(`name${separator}`.repeat(MAX_NAMES))
    if (separator === '\0') expect(parseListFile(list).length).toBe(MAX_NAMES)
    expect(() => parseListFile(`${list}one more${separator}`)).toThrow('over the limit of 2,000,000 names')
  })

  test('of a command line', () => {
    const longest = `git commit -m "${'a'.repeat(MAX_COMMAND_LINE_LENGTH - 16)}"`
    expect(splitCommandLine(longest).words).toHaveLength(4)
    expect(() => splitCommandLine(`${longest} `)).toThrow('over the limit of 16,777,216 characters')
  })

  test('of a diff', async ({ repo }) => {
    repo.write({ lines: '\n'.repeat(MAX_DIFF_LINES), sparse: '' })
    truncateSync(repo.path('sparse'), 100 * 2 ** 20 + 1)
    const { engine } = await Repository.openHere(repo.root)
    for (const path of ['lines', 'sparse']) {
      const { body } = await viewDiff({ engine }, path, { showLarge: true })
      expect(body).toEqual({ kind: 'large', canShow: false })
    }
  })

  test('of a mail exclude only that mail', async () => {
    const mail = (subject: string, body: string) => `From a Thu Jan  1 00:00:00 1970\nSubject: ${subject}\n\n${body}\n`
    const { mails, problems } = await read(
      mail('a'.repeat(20_000), '') + mail('Long', '+\n'.repeat(MAX_DIFF_LINES)) + mail('Sound', 'Text'),
    )
    expect(mails).toMatchObject([{ subject: 'Sound' }])
    expect(problems).toEqual([
      expect.stringContaining('its subject header is over the limit of 16,384 characters'),
      expect.stringContaining('over the limit of 3,000,000 lines'),
    ])
  })

  test('of the number of patches that a series can claim are missing', async () => {
    const [mail] = (await read(PARSERS.mail.samples[0])).mails
    const claims = Array.from({ length: 20_000 }, (_, at) => {
      const own = { key: `${at}`, id: `${at}`, subject: `${at}`, author: { name: '', email: `${at}@x` } }
      return { ...mail, ...own, total: 100_000 - at }
    })
    const { series } = threadMails(claims)
    expect(series).toHaveLength(20_000)
    expect(series[0].missing).toHaveLength(100)
  })
})
