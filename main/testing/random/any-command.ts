// Commands with options drawn from all that the installed Git has, whether or not Pathlight knows them.
import { quotePosix } from '../../../shared/command/shell'
import type { TestRepo } from '../repo'
import type { Random } from './random'

const BRANCHES = ['topic', 'topic', 'ahead', 'main']
const REVISIONS = ['topic', 'ahead', 'base', 'HEAD', 'HEAD~1', 'topic~1', 'origin/main']

/** These start a program or reach outside the repository, so they have no preview by design. */
const OUTSIDE =
  /^--(exec|upload-pack|output|ext-diff|global|system|file|prefix|temp|stage|index-output|unsafe-paths|build-fake-ancestor|reference)=?$/
/** These need a key, a daemon, a partial clone or several seconds, or make the oracle's own state depend on the clock. */
const UNTESTABLE =
  /^--(gpg-sign|sign|local-user|fsmonitor|test-untracked-cache|ignore-date|reset-author-date|filter|refetch|rebasing)=?$/

const options = new Map<string, string[]>()

function optionsOf(repo: TestRepo, name: string) {
  if (!options.has(name)) {
    const listed = repo.tryGit([...name.split(' '), '--git-completion-helper-all']).stdout.split(/\s+/)
    const isLeftOut = (option: string) =>
      UNTESTABLE.test(option) || (OUTSIDE.test(option) && !(/^--file/.test(option) && !name.startsWith('config')))
    options.set(
      name,
      listed.filter((option) => /^--./.test(option) && !isLeftOut(option)),
    )
  }
  return options.get(name)
}

function valueFor(random: Random, option: string, path: string) {
  const choices = [
    [
      /^(source|onto|reedit-message|reuse-message|fixup|squash|contains|merged|points-at|shallow-exclude|negotiation-.*)$/,
      REVISIONS,
    ],
    [/^(mainline|unified|inter-hunk-context|jobs|depth|deepen|abbrev)$/, ['1', '2']],
    [/^(orphan|create|force-create|into-name|ref)$/, ['new', 'topic']],
    [/^file$/, [path, '.git/list']],
    [/^(template|pathspec-from-file)$/, ['.git/list']],
    [/^set-upstream-to$/, ['origin/main']],
    [/^cleanup$/, ['strip', 'verbatim', 'whitespace', 'scissors']],
    [/^conflict$/, ['diff3', 'zdiff3', 'merge']],
    // `resolve` writes random names into its conflict markers.
    [/^strategy$/, ['ort', 'ours', 'ort', 'recursive']],
    [/^strategy-option$/, ['ours', 'theirs', 'no-renames']],
    [/^empty$/, ['drop', 'keep']],
    [/^whitespace$/, ['fix', 'nowarn']],
    [/^chmod$/, ['+x', '-x']],
    [/^author$/, ['Other <other@example.com>']],
    [/^(date|expire.*|shallow-since)$/, ['1600000000 +0000']],
    [/^trailer$/, ['Key: value']],
    [/^(exclude|include)$/, ['*.c', path]],
    [/^index-version$/, ['3', '4']],
    [/^(sort|format)$/, ['refname']],
    [/^type$/, ['bool', 'int']],
  ].find(([pattern]) => pattern.test(option))?.[1]
  return random.pick(choices ?? ['text'])
}

/** For each command, the ways to end it after its options. */
function operandsByCommand(random: Random, repo: TestRepo, paths: string[]): Record<string, string[][]> {
  const [path, branch, revision] = [random.pick(paths), random.pick(BRANCHES), random.pick(REVISIONS)]
  const pathspec = random.pick(['.', '.', '*.c', 'long.txt', path, path.split('/')[0], 'note*'])
  const some = ['--', pathspec]
  const stash = [[], ['stash@{0}']]
  const folder = random.pick(['a', 'b', 'foo'])
  const oid = repo.tryGit(['rev-parse', revision]).stdout.trim()
  // prettier-ignore
  return {
    add: [some, some, ['-A']], rm: [['-r', ...some], ['-rf', ...some]], mv: [['long.txt', 'new'], ['--', path, 'new']],
    clean: [['-f'], ['-fd'], ['-ffdx'], ['-fd', '-e', 'note*']], restore: [some, ['-s', revision, ...some], ['-SW', ...some]],
    checkout: [[branch], [revision, ...some], ['-b', 'new'], some], switch: [[branch], ['-c', 'new', revision]],
    reset: [[revision], some, ['--hard', revision]], commit: [['-am', 'Text'], ['-a'], ['--amend'], ['-m', 'Text', 'long.txt'], ['--allow-empty', '-m', 'Text']],
    merge: [[revision], ['topic']], rebase: [[revision], ['topic', 'ahead']], 'cherry-pick': [['topic'], ['base..topic'], ['-2', 'topic']],
    revert: [['HEAD'], ['HEAD~1']], branch: [['new'], ['new', revision], [branch]], tag: [['new'], ['-a', 'new', revision], ['base']],
    'stash push': [[], some], 'stash save': [[], ['Text']], 'stash apply': stash, 'stash pop': stash, 'stash drop': stash,
    'stash store': [['-m', 'Text', 'stash@{1}']], apply: [['.git/topic.patch']], am: [['.git/topic.mbox']],
    'notes add': [['-m', 'Text'], [revision]], 'notes append': [['-m', 'Text', revision]], 'notes copy': [['HEAD', revision]],
    'update-index': [['--', path], ['long.txt'], ['--add', '--remove', 'note1']], 'update-ref': [['refs/heads/new', revision], ['HEAD', revision], ['-d', 'refs/heads/ahead']],
    'symbolic-ref': [['HEAD', `refs/heads/${branch}`], ['refs/heads/link', 'refs/heads/topic']], 'read-tree': [[revision], ['-mu', revision], ['-m', 'HEAD', revision]],
    'checkout-index': [['-af'], ['-f', 'long.txt']], replace: [['topic', 'ahead'], ['--graft', 'ahead']],
    'sparse-checkout set': [[folder], []], 'sparse-checkout init': [[]], 'sparse-checkout add': [[folder]], 'sparse-checkout disable': [[]],
    'bisect start': [['ahead', 'base'], []], config: [['user.nick', 'Text'], ['merge.ff', 'false'], ['branch.topic.remote']],
    fetch: [['origin'], ['origin', 'topic:new'], ['.', 'topic:new'], ['origin', '+ahead:topic']], pull: [['origin', 'ahead'], ['--no-rebase', 'origin', 'topic'], ['--rebase', 'origin', 'topic']],
    'remote add': [['other', '/nowhere']], 'remote rename': [['origin', 'other']], 'reflog delete': [['HEAD@{1}']], 'reflog expire': [['--expire=now', 'topic']],
    'commit-tree': [['-m', 'Text', `${oid}^{tree}`]], 'write-tree': [[]], 'hash-object': [['-w', 'long.txt']], rerere: [[], ['clear']],
  }
}

const SETTINGS = [
  'merge.conflictStyle=diff3',
  'user.name=Other',
  'core.autocrlf=input',
  'merge.ff=false',
  'rebase.autoStash=true',
]
const COMMON = ['add', 'commit', 'checkout', 'switch', 'reset', 'restore', 'merge', 'rebase', 'stash push', 'rm']

function randomWords(random: Random, repo: TestRepo, paths: string[], maxOptions: number, only?: string) {
  const forms = operandsByCommand(random, repo, paths)
  const name = only ?? random.pick([...Object.keys(forms), ...COMMON, ...COMMON])
  const all = optionsOf(repo, name)
  const positive = all.filter((option) => !option.startsWith('--no-'))
  const drawn = random.times(0, all.length > 0 ? maxOptions : 0, () => {
    const option = random.pick(random.chance(0.8) && positive.length > 0 ? positive : all)
    return option.endsWith('=') ? option + valueFor(random, option.slice(2, -1), random.pick(paths)) : option
  })
  // Before 2.40, Git damages an index that is both split and sparse.
  const isSplit = repo.read('.git/config').includes('splitIndex')
  const usable = drawn.filter((option) => !isSplit || option !== '--sparse-index')
  const globals = random.chance(0.1) ? ['-c', random.pick(SETTINGS)] : []
  return [...globals, ...name.split(' '), ...usable, ...random.pick(forms[name])]
}

/** The files that the commands above read. */
export function writeInputs(repo: TestRepo) {
  repo.write({
    '.git/list': 'long.txt\n',
    '.git/topic.patch': repo.tryGit(['diff', '--binary', 'main', 'ahead']).stdout,
    '.git/topic.mbox': repo.tryGit(['format-patch', '--stdout', 'base..topic']).stdout,
  })
}

/** One command's `words` after "git", or a `line` of several. */
export function randomAnyCommand(random: Random, repo: TestRepo, allPaths: string[], only?: string) {
  const paths = ['long.txt', ...allPaths.filter((path) => !/\p{Cs}|^[-:]/u.test(path))]
  if (only || random.chance(0.75)) return { words: randomWords(random, repo, paths, random.pick([1, 2, 2, 3]), only) }
  const commands = random.times(2, 3, () => ['git', ...randomWords(random, repo, paths, 1)].map(quotePosix).join(' '))
  return { line: commands.reduce((line, next) => line + random.pick([' && ', '; ', '\n']) + next) }
}
