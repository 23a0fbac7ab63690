// The settings through which Git starts a program. Left out are those that none of our commands use: the pager, the
// editor (we set GIT_EDITOR, which overrides it), and aliases that a person has to type.
import { isBefore } from '../../shared/util/git-version'
import { installedVersion } from '../git/backend'

interface Rule {
  key: RegExp
  when: string
  /** Values that name no program, or only one that is part of Git. */
  harmless?: RegExp
  /** An older Git takes those values for a program's name too. */
  harmlessFrom?: [major: number, minor: number]
}

const ON_CONTACT = 'Runs when a remote is contacted.'
const ON_MERGE = 'Runs in a merge, and in its preview.'
const ON_TOOL = 'Runs when you open a file in the diff tool or the merge tool.'

const STRATEGY = '(ort|recursive|resolve|octopus|ours|subtree)'
const OWN_STRATEGIES = new RegExp(`^${STRATEGY}( ${STRATEGY})*\\n?$`)
/** Any other name would have Git run a program of that name. */
export const isOwnStrategy = (name: string): boolean => new RegExp(`^${STRATEGY}$`).test(name)
const WITHOUT_STRATEGY = new RegExp(
  `^(\\s*(-s ?${STRATEGY}|--strategy[= ]${STRATEGY}|-X ?[\\w=-]+|--(?!str)[a-z-]+(=\\w+)?)(?=\\s|$))*$`,
)
/** Any other scheme, or `name::address`, is served by a program called git-remote-name. */
export const OWN_TRANSPORT = /^((https?|ftps?|ssh|git|file|git\+ssh|ssh\+git):\/\/|(?![\w+.-]*:(:|\/\/)))/

const RULES: Rule[] = [
  {
    key: /^core\.(fsmonitor|virtualfilesystem)$/,
    when: 'Runs each time the status is read.',
    harmlessFrom: [2, 36],
    harmless: /^(true|false|yes|no|on|off|0|1)$/i,
  },
  {
    key: /^filter\..*\.(clean|smudge|process)$/s,
    when: 'Runs when a file is compared, staged or checked out.',
    harmless: /^git-lfs (filter-process( --skip)?|(clean|smudge( --skip)?)( --)? %f)$/,
  },
  { key: /^lfs\.(extension\..*\.(clean|smudge)|customtransfer\..*\.(path|args))$/is, when: 'Is run by Git LFS.' },
  { key: /^diff\.(external|.*\.(command|textconv))$/s, when: 'Runs when changes are shown or searched.' },
  { key: /^(diff|merge)tool\..*\.(cmd|path)$/s, when: ON_TOOL },
  // Git loads a script by the tool's name, so any name that could be a path counts.
  { key: /^(diff|merge)\.(gui)?tool$/, when: ON_TOOL, harmless: /^\w[\w-]*$/ },
  { key: /^merge\..*\.driver$/s, when: ON_MERGE, harmless: /^(true|false)$/ },
  { key: /^(pull\.(twohead|octopus)|options\.strategy)$/, when: ON_MERGE, harmless: OWN_STRATEGIES },
  { key: /^branch\..*\.mergeoptions$/s, when: ON_MERGE, harmless: WITHOUT_STRATEGY },
  { key: /^sequence\.editor$/, when: 'Runs in a rebase, and in its preview.' },
  {
    key: /^core\.hookspath$/,
    when: 'The hooks in this folder run with most commands.',
    harmless: /^(\/dev\/null|NUL)$/,
  },
  { key: /^hook\..*\.command$/s, when: 'Runs as a hook.' },
  { key: /^gpg\.((.*\.)?program|ssh\.defaultkeycommand)$/s, when: 'Runs when a signature is made or shown.' },
  { key: /^trailer\..*\.(cmd|command)$/s, when: 'Runs when a trailer is added to a message.' },
  { key: /^tar\..*\.command$/s, when: 'Runs when an archive is made, and in its preview.' },
  { key: /^gc\.recentobjectshook$/, when: 'Runs when Git tidies its objects.' },
  { key: /^submodule\..*\.update$/s, when: 'Runs when the submodule is updated.', harmless: /^[^!]/ },
  { key: /^core\.(sshcommand|gitproxy|askpass|alternaterefscommand)$/, when: ON_CONTACT },
  { key: /^remote\..*\.(uploadpack|receivepack|vcs)$/s, when: ON_CONTACT, harmless: /^git-(upload|receive)-pack$/ },
  {
    key: /^((remote|submodule)\..*\.(push)?url|branch\..*\.(push)?remote|remote\.pushdefault)$/s,
    when: ON_CONTACT,
    harmless: OWN_TRANSPORT,
  },
  { key: /^protocol\.(ext\.)?allow$/, when: 'Lets the address of a remote be a command.', harmless: /^never$/ },
  {
    key: /^credential\.(.*\.)?helper$/s,
    when: 'Runs when a remote asks for a password.',
    harmless: /^(store|cache( --timeout[= ]\d+)?|osxkeychain|wincred|libsecret|manager(-core)?)$/,
  },
  { key: /^alias\.(remote|credential|merge)-/i, when: 'Runs in place of a helper that Git looks for.' },
]

/** When the program of this setting runs, or null if it names none. `key` is as Git lists it. */
export function whenItRuns(key: string, value: string | null): string | null {
  const rewrittenTo = /^url\.(.*)\.(?:push)?insteadof$/s.exec(key)?.[1]
  if (rewrittenTo !== undefined) return OWN_TRANSPORT.test(rewrittenTo) ? null : ON_CONTACT
  const rule = value ? RULES.find((each) => each.key.test(key)) : undefined
  if (!rule) return null
  const version = rule.harmlessFrom && installedVersion()
  const isTooOld = version && isBefore(version, ...rule.harmlessFrom!)
  return isTooOld || !rule.harmless?.test(value!) ? rule.when : null
}
