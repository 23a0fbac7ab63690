// The commands that only read. Some always do. Others do in certain forms, and then every option has to be one that is
// listed here: a form that is missed is merely rehearsed, but one that is wrongly taken for a read would have no undo.
import { readKnown, type KnownArguments } from '../../../../shared/command/find-options'
import { lookUp } from '../../../../shared/util/look-up'
import type { Invocation } from '../../../../shared/command/invocation'
import { readsConfig } from './config'

// prettier-ignore
const ALWAYS = new Set([
  'annotate', 'blame', 'cat-file', 'check-attr', 'check-ignore', 'check-mailmap', 'check-ref-format', 'cherry', 'column',
  'count-objects', 'describe', 'diff', 'diff-files', 'diff-index', 'diff-pairs', 'diff-tree', 'fast-export', 'fmt-merge-msg',
  'for-each-ref', 'format-rev', 'fsck', 'fsck-objects', 'get-tar-commit-id', 'grep', 'last-modified', 'log', 'ls-files',
  'ls-remote', 'ls-tree', 'merge-base', 'name-rev', 'patch-id', 'pickaxe', 'range-diff', 'repo', 'rev-list', 'rev-parse',
  'shortlog', 'show', 'show-branch', 'show-index', 'show-ref', 'status', 'stripspace', 'url-parse', 'var', 'verify-commit',
  'verify-pack', 'verify-tag', 'version', 'whatchanged',
])

/** By the word after the name. An empty one is the command with no arguments. */
const SUBCOMMANDS: Record<string, RegExp> = {
  bisect: /^(log|terms|help|)$/,
  bundle: /^(verify|list-heads)$/,
  'commit-graph': /^verify$/,
  hook: /^list$/,
  'multi-pack-index': /^verify$/,
  // Any other word is a ref or an option of the log.
  reflog: /^(?!(expire|delete|drop|write)$)/,
  refs: /^(list|exists|verify)$/,
  rerere: /^(status|diff|remaining)$/,
  'sparse-checkout': /^(list|check-rules|)$/,
  stash: /^(list|show)$/,
  worktree: /^(list|)$/,
}

const LISTING = 'contains? no-contains? merged? no-merged? points-at?'
const LAYOUT = 'sort= format= color? no-color column? no-column i ignore-case omit-empty'
const DRY_RUN = 'n dry-run'
const STATUS_FORMS = 'dry-run short porcelain long'

type Test = (args: KnownArguments) => boolean
const given =
  (names: string): Test =>
  (args) =>
    args.has(names)
const firstIs =
  (pattern: RegExp): Test =>
  ({ operands }) =>
    pattern.test(operands[0] ?? '')
const lists =
  (names: string): Test =>
  (args) =>
    args.operands.length === 0 || args.has(names)

/** The options that the form may have, and what makes it a read. */
const FORMS: Record<string, [options: string, Test]> = {
  add: [`${DRY_RUN} A all u update f force v verbose N intent-to-add ignore-missing sparse`, given(DRY_RUN)],
  am: ['show-current-patch?', given('show-current-patch')],
  apply: [
    'check stat numstat summary cached index 3 3way R reverse v verbose z p= C= whitespace= exclude= include= directory= ignore-whitespace',
    (args) => args.has('check') || (args.has('stat numstat summary') && !args.has('3 3way')),
  ],
  archive: ['l list format= prefix= v verbose worktree-attributes', () => true],
  branch: [
    `l list a all r remotes v verbose show-current abbrev? no-abbrev ${LISTING} ${LAYOUT}`,
    lists(`l list show-current ${LISTING}`),
  ],
  clean: [`${DRY_RUN} d f force x X q quiet e= exclude=`, given(DRY_RUN)],
  commit: [`${STATUS_FORMS} a all amend v verbose m= message= u? untracked-files? branch z null`, given(STATUS_FORMS)],
  'format-patch': [
    'stdout root cover-letter n N k s signoff M? C? v= subject-prefix= base= rfc? 0 1 2 3 4 5 6 7 8 9',
    given('stdout'),
  ],
  'hash-object': ['t= stdin stdin-paths no-filters literally path=', () => true],
  help: ['a all g guides c config v verbose', ({ operands }) => operands.length === 0],
  'interpret-trailers': [
    'trailer= where= if-exists= if-missing= trim-empty only-trailers only-input unfold parse no-divider',
    () => true,
  ],
  'merge-file': ['p stdout diff3 zdiff3 ours theirs union L= q quiet marker-size=', given('p stdout')],
  mv: [`${DRY_RUN} f force k v verbose`, given(DRY_RUN)],
  notes: ['ref=', firstIs(/^(list|show|get-ref|)$/)],
  prune: [`${DRY_RUN} v verbose expire=`, given(DRY_RUN)],
  rebase: ['show-current-patch', given('show-current-patch')],
  remote: ['v verbose n push all', firstIs(/^(show|get-url|)$/)],
  replace: ['l list format=', lists('l list')],
  rm: [`${DRY_RUN} r f force cached q quiet ignore-unmatch`, given(DRY_RUN)],
  submodule: ['q quiet cached recursive files n= summary-limit=', firstIs(/^(status|summary|)$/)],
  'symbolic-ref': ['q quiet short recurse no-recurse', ({ operands }) => operands.length < 2],
  tag: [`l list n? v verify ${LISTING} ${LAYOUT}`, lists(`l list n v verify ${LISTING}`)],
}

/** Says nothing about options such as `--output`, with which a read writes after all: see `reasonOutside`. */
export function onlyReads({ name, args }: Invocation): boolean {
  if (name === 'config') return readsConfig(args)
  if (ALWAYS.has(name) || lookUp(SUBCOMMANDS, name)?.test(args[0] ?? '')) return true
  const [options, test] = lookUp(FORMS, name) ?? []
  const known = options === undefined ? null : readKnown(args, options)
  return known !== null && test!(known)
}
