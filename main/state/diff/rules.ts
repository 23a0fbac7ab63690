// What the config and a file's attributes say about its diff.
import { encodingNamed, isWide } from '../../../shared/diff/encodings'
import type { DiffOptions } from '../../../shared/diff/options'
import type { AttributeValue } from '../../../shared/pathspec/magic'
import type { Bytes } from '../../../shared/util/bytes'
import { MAX_DIFF_LINES } from '../../../shared/util/limits'
import { batched, memo } from '../../../shared/util/memo'
import type { Config } from '../../formats/config/config'
import { joinNul } from '../../fs/buffers'
import { parseAttributes } from '../../git/working-tree/check-attr'
import { perFullRead, type RepositoryState } from '../state'

const ATTRIBUTES = ['diff', 'encoding', 'working-tree-encoding', 'filter', 'ident', 'text', 'eol', 'crlf'] as const
const PATHS_KEPT = 10_000
const DEFAULT_CONTEXT = 3

type Attributes = Record<(typeof ATTRIBUTES)[number], AttributeValue>

export interface FileRules {
  attributes: Attributes
  /** The name of the file's diff driver, if that has a textconv program. */
  textconv: string | null
  /** The algorithm of the file's diff driver. */
  algorithm: string | null
  isLfs: boolean
  /** By the attribute `encoding`. */
  encoding: string | null
  /** By `working-tree-encoding`. Git then stores and compares the file as UTF-8. */
  diskEncoding: string | null
  /** By gui.encoding, for a file that is not UTF-8. */
  defaultEncoding: string | null
  /** Sentences on settings that cannot be followed. */
  remarks: string[]
}

const attributesIn = perFullRead(({ reader }) =>
  memo(
    batched(async (paths: Bytes[]) => {
      const found = parseAttributes(await reader.attributes([...ATTRIBUTES], joinNul(paths), true))
      const valuesOf = (at: number) => ATTRIBUTES.map((name, nth) => [name, found[at * ATTRIBUTES.length + nth]!.value])
      return paths.map((_, at) => Object.fromEntries(valuesOf(at)) as Attributes)
    }),
    PATHS_KEPT,
  ),
)

const algorithmIn = (value = '') => (/^(default|myers|minimal|patience|histogram)$/i.test(value) ? value : null)

function rulesFrom(attributes: Attributes, config: Config, hasGit: boolean): FileRules {
  const remarks: string[] = []
  const encodingIn = (value: AttributeValue | undefined) => {
    if (typeof value !== 'string' || value === '') return null
    const encoding = encodingNamed(value)
    if (!encoding) remarks.push(`Pathlight does not know the encoding "${value}".`)
    return encoding
  }
  const driver = typeof attributes.diff === 'string' ? attributes.diff : null
  // `-c` cannot name a driver that has "=" in its name, so its cache could not be turned off.
  const hasTextconv = driver !== null && !driver.includes('=') && Boolean(config.get(`diff.${driver}.textconv`))
  if (hasTextconv && !hasGit) remarks.push('Its textconv driver needs Git installed.')
  return {
    attributes,
    textconv: hasTextconv && hasGit ? driver : null,
    algorithm: driver === null ? null : algorithmIn(config.get(`diff.${driver}.algorithm`)),
    isLfs: attributes.filter === 'lfs',
    encoding: encodingIn(attributes.encoding),
    diskEncoding: encodingIn(attributes['working-tree-encoding']),
    defaultEncoding: encodingIn(config.get('gui.encoding')),
    remarks,
  }
}

export const hasGit = async (state: RepositoryState) => (await state.constants.backend()) === 'git'

export async function rulesFor(state: RepositoryState, paths: readonly Bytes[]): Promise<FileRules[]> {
  const [all, config, isGit] = await Promise.all([
    Promise.all(paths.map((path) => attributesIn(state)(path))),
    state.config(),
    hasGit(state),
  ])
  return all.map((attributes) => rulesFrom(attributes, config, isGit))
}

/** The user's choice of encoding, if it is one that is known. */
export const chosenEncoding = ({ encoding }: Pick<DiffOptions, 'encoding'>) =>
  encoding === null ? null : encodingNamed(encoding)

/** False if Git's patch of this file, read with those of other files, is what `loadDiff` would show. */
export const needsOwnDiff = (rules: FileRules, options: DiffOptions): boolean =>
  rules.textconv !== null ||
  rules.algorithm !== null ||
  rules.isLfs ||
  isWide(chosenEncoding(options) ?? rules.encoding)

function countIn(config: Config, key: string, otherwise: number): number {
  const value = config.get(key) ?? ''
  return /^\d+$/.test(value) ? Math.min(Number(value), MAX_DIFF_LINES) : otherwise
}

/** The options that make Git's plumbing follow the settings of `git diff`. It reads diff.indentHeuristic itself. */
export async function diffArguments(state: RepositoryState, options: DiffOptions, rules?: FileRules) {
  const config = await state.config()
  const context = [
    `--unified=${countIn(config, 'diff.context', DEFAULT_CONTEXT)}`,
    `--inter-hunk-context=${countIn(config, 'diff.interhunkcontext', 0)}`,
  ]
  if (!(await hasGit(state))) return context
  const algorithm = rules?.algorithm ?? algorithmIn(config.get('diff.algorithm'))
  return [
    ...context,
    ...(algorithm ? [`--diff-algorithm=${algorithm}`] : []),
    ...(options.ignoreWhitespace ? ['--ignore-all-space'] : []),
  ]
}

/** Every setting that can change the diff of two blobs. */
export const diffSettingsIn = (config: Config) =>
  config.settings.filter(({ key }) => /^(diff\.|filter\.|core\.(bigfilethreshold|autocrlf|eol)$)/.test(key))
