// The errors that are explained whichever verb has failed. A verb lists its own in `errors`.
import { actionOf, type Action } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { nearestOf } from '../../../shared/pathspec/nearest'
import type { Offer } from '../../../shared/model/plan'
import type { Operation } from '../../../shared/model/repository'
import type { Diagnosis } from '../../../shared/features/explain/errors'
import {
  UNKNOWN_REVISION,
  renamed,
  retry,
  type Facts,
  type KnownError,
  type SharedErrorId,
} from '../../plan/explain/fixes'
import type { Verb } from '../../plan/verb'
import { NEW_REPOSITORY_ERRORS } from './new-repository-errors'

const STAGE_ALL: Action = { verb: 'add', options: { all: true }, selection: { kind: 'pattern', elements: [] } }

const first = (label: string, action: Action, then: Action | null): Offer => ({ label, action, ...(then && { then }) })
const abort = (operation: Operation | null) =>
  operation && { label: `Abort the ${operation}`, action: actionOf(operation, { abort: true }) }
const fetch = { label: 'Fetch', action: actionOf('fetch', { all: true, prune: true }) }

/** What gpg says, and an older Git keeps to itself. */
export const NO_PINENTRY = 'signing failed: No pinentry'

export const KNOWN_ERRORS: KnownError[] = [
  ...NEW_REPOSITORY_ERRORS,
  {
    id: 'no-identity',
    pattern:
      /tell me who you are|does not know who you are|unable to auto-detect email|no (?:email|name) was given|empty ident name/,
    meaning: 'Every commit carries a name and an address, and Git has none for you yet.',
    fixes: () => [{ label: 'Set name and email…', opens: 'identity' }],
  },
  {
    id: 'locked',
    pattern: /\.lock': File exists|Another [Gg]it process/,
    meaning:
      'Git keeps a lock file while it writes. Either another program is at work here, or one crashed and left its lock behind.',
    fixes: () => [{ label: 'Check again', opens: 'refresh' }],
  },
  {
    id: 'unresolved',
    pattern: /still in conflict|have unmerged files|resolve your current index|needs merge|is unmerged|^CONFLICT \(/m,
    meaning:
      'Two sides changed the same lines, and Git waits for you to choose. Staging a file tells it that you have.',
    fixes: ({ operation }) => [{ label: 'Show the conflicts', opens: 'conflicts' }, abort(operation)],
  },
  {
    id: 'in-progress',
    pattern:
      /cannot switch branch (?:while|in the middle)|not concluded your|already a rebase-\w+ directory|is already in progress|in the middle of a|partial commit during/,
    meaning: 'An earlier merge, rebase or the like has stopped halfway. It has to be finished or given up first.',
    fixes: ({ operation }) => [
      operation && { label: `Continue the ${operation}`, action: actionOf(operation, { continue: true }) },
      abort(operation),
    ],
  },
  {
    id: 'in-the-way',
    pattern:
      /would be (?:overwritten|removed) by|(?:is|are) in the way|You have unstaged changes|index contains uncommitted changes/,
    meaning: 'This would write over work that is in no commit, so Git stops. A stash keeps that work safe meanwhile.',
    fixes: ({ action }) => [first('Stash them first', actionOf('stash push', { 'include-untracked': true }), action)],
  },
  {
    id: 'no-remote',
    pattern:
      /has no remote|No configured push destination|no remote named|No remote repository specified|No such remote/,
    meaning: 'A remote is a name for the address of another repository, and the one that this needs is not set up.',
    fixes: () => [{ label: 'Add a remote…', opens: 'add-remote' }],
  },
  {
    id: 'detached',
    pattern: /HEAD is detached, so|not (?:currently )?on a branch/,
    meaning: 'HEAD points straight at a commit, so there is no branch to push from or pull into.',
    fixes: () => [{ label: 'Make a branch here…', opens: 'new-branch' }],
  },
  {
    id: 'no-upstream',
    pattern: /has no upstream branch|follows no branch|no tracking information/,
    meaning: 'This branch follows no branch of a remote, so Git does not know where to push to or pull from.',
    fixes: ({ branch: { name }, remoteBranches, ambiguous }) => {
      const sameNamed = remoteBranches.find((each) => each.slice(each.indexOf('/') + 1) === name)
      if (!sameNamed) return [{ label: 'Choose an upstream…', opens: 'upstream' }]
      const upstream = ambiguous.has(sameNamed) ? `refs/remotes/${sameNamed}` : sameNamed
      return [{ label: `Follow ${visible(sameNamed)}`, action: actionOf('branch', { 'set-upstream-to': upstream }) }]
    },
  },
  {
    id: 'out-of-date',
    pattern: /\(stale info\)|couldn't find remote ref|remote ref does not exist/,
    meaning: 'The remote is not as you last saw it: a branch there has moved or gone, or never had that name.',
    fixes: () => [fetch],
  },
  {
    id: 'diverged',
    pattern: /[Nn]ot possible to fast-forward|divergent branches|have diverged/,
    meaning:
      'Both sides have commits of their own, so neither can simply move up to the other. A merge joins them; a rebase puts yours on top.',
    fixes: ({ action, verbFixes }) => {
      const [own, operands] = [verbFixes('diverged'), action?.operands ?? []]
      if (own.length > 0) return own
      return [
        { label: 'Merge', action: actionOf('merge', { ff: true }, ...operands) },
        { label: 'Rebase', action: actionOf('rebase', {}, ...operands.slice(0, 1)) },
      ]
    },
  },
  {
    id: 'unrelated',
    pattern: /refusing to merge unrelated histories/,
    meaning:
      'The two sides share no commit, as when each was started with its own git init. Check that it is the project that you mean.',
    fixes: ({ action }) => [retry('Merge them anyway', action, { 'allow-unrelated-histories': true })],
  },
  {
    id: 'branch-exists',
    pattern: /[Aa] branch named '(.*)' already exists/,
    meaning: 'Two branches cannot have one name.',
    fixes: ({ branch }, name) => [
      name !== branch.name && { label: `Switch to ${visible(name)}`, action: actionOf('switch', {}, name) },
    ],
  },
  {
    id: 'tag-exists',
    pattern: /tag '.*' already exists/,
    meaning: 'A tag is meant to stay where it is. If you move one, those who have fetched it keep the old one.',
    fixes: ({ action }) => [retry('Move the tag', action, { force: true })],
  },
  {
    id: 'bad-name',
    pattern: /'(.*)' is not a valid (?:branch|tag) name/,
    meaning: 'The name of a branch or tag cannot hold a space, two dots in a row, or any of ~ ^ : ? * [ \\.',
    fixes: ({ action }, name) => {
      const tidy = name
        .replace(/(?:[\0- ~^:?*[\\]|\.{2,}|@\{|\/\.|\/{2,})+/g, '-')
        .replace(/^[-./]+|(?:[-./]|\.lock)+$/g, '')
      return [
        action &&
          tidy !== '' &&
          tidy !== name && { label: `Name it ${visible(tidy)}`, action: renamed(action, name, tidy) },
      ]
    },
  },
  {
    id: 'not-merged',
    pattern: /not fully merged/,
    meaning: 'The branch has commits that are not in its upstream or in HEAD. Without it, they may be on no branch.',
    fixes: ({ action }) => [retry('Delete it anyway', action, { delete: false, D: true })],
  },
  {
    id: 'branch-in-use',
    pattern: /[Cc]annot delete branch '(.*?)' (?:checked out|used by worktree)/,
    meaning: 'A branch cannot be deleted while a working tree is on it.',
    fixes: ({ action, branch, branches }, name) => {
      const other = ['main', 'master', ...branches].find((each) => each !== name && branches.includes(each))
      return [
        name === branch.name &&
          other !== undefined &&
          first(`Switch to ${visible(other)} first`, actionOf('switch', {}, other), action),
      ]
    },
  },
  {
    id: 'not-a-branch',
    pattern: /a branch is expected/,
    meaning: 'That names a commit, not a branch of yours. You can look at it with HEAD detached.',
    fixes: ({ action }) => [retry('Check it out on no branch', action, { detach: true })],
  },
  {
    id: 'unknown-revision',
    pattern: UNKNOWN_REVISION,
    meaning: 'No branch, tag or commit here has that name. It may be misspelt, or not fetched yet.',
    fixes: ({ action, branches, remoteBranches, verbFixes }, name) => {
      const near = nearestOf(name, [...branches, ...remoteBranches])
      return [
        action &&
          near !== null &&
          near !== name && { label: `Use ${visible(near)}`, action: renamed(action, name, near) },
        ...verbFixes('unknown-revision'),
        remoteBranches.length > 0 && fetch,
      ]
    },
  },
  {
    id: 'needs-mainline',
    pattern: /is a merge but no -m option/,
    meaning:
      'A merge has two parents, so its change depends on which one it is compared with. The first is the branch that was merged into.',
    fixes: ({ action }) => [retry('Compare with the first parent', action, { mainline: '1' })],
  },
  {
    id: 'ignored',
    pattern: /ignored by one of your \.gitignore files/,
    meaning: 'A rule says that Git should not track this. Once it is tracked, the rule no longer applies to it.',
    fixes: ({ action }) => [retry('Stage it anyway', action, { force: true })],
  },
  {
    id: 'no-match',
    pattern: /pathspec '.*' did not match any file/,
    meaning:
      'No file that this command works on has that path. Paths start from the current folder, and most commands see only tracked files.',
    fixes: ({ verbFixes }) => verbFixes('no-match'),
  },
  {
    id: 'nothing-staged',
    pattern: /nothing to commit|no changes added to commit|nothing added to commit/,
    meaning: 'A commit records the index, and the index is the same as HEAD. Edits count only once they are staged.',
    fixes: ({ action, hasChanges }) => [hasChanges && first('Stage everything first', STAGE_ALL, action)],
  },
  {
    id: 'nothing-specified',
    pattern: /Nothing specified, nothing added/,
    meaning: 'git add has to be told which files.',
    fixes: () => [{ label: 'Stage everything', action: STAGE_ALL }],
  },
  {
    id: 'clean-needs-force',
    pattern: /clean\.requireForce/,
    meaning: 'Untracked files are in no commit, so Git deletes them only when you insist.',
    fixes: ({ action }) => [retry('Add -f', action, { force: true })],
  },
  {
    id: 'rm-folder',
    pattern: /recursively without -r/,
    meaning: 'That is a folder, and git rm takes a whole folder only when told to.',
    fixes: ({ action }) => [retry('Add -r', action, { r: true })],
  },
  {
    id: 'signer-cannot-ask',
    pattern: /signing failed: (?:No pinentry|Inappropriate ioctl|No such device)|gpg: cannot open '\/dev\/tty'/,
    meaning:
      'gpg had nowhere to ask for your passphrase: its pinentry program needs a terminal, or is missing. Unlock the key in a terminal with "echo | gpg --clearsign", and try again. To be asked in a window, install pinentry-gnome3, pinentry-qt or pinentry-mac, name it as pinentry-program in gpg-agent.conf, and run "gpgconf --reload gpg-agent".',
    fixes: ({ action }) => [retry('Try again', action)],
  },
  {
    id: 'unsigned',
    pattern: /gpg failed to sign|failed to write commit object/,
    meaning:
      'Your settings ask for a signature, and the signing program gave none. Its key may be missing, expired or locked.',
    fixes: ({ action }) => [retry('Try again', action)],
  },
  {
    id: 'no-access',
    pattern:
      /Authentication failed|Permission denied \(|could not read Username|Could not resolve host|Failed to connect|does not appear to be a git repo|repository '.*' not found/,
    meaning: 'Git did not get through to the repository, so nothing was sent or received.',
    fixes: ({ action }) => [retry('Try again', action)],
  },
]

/**
 * Git prints nothing of its own when a hook stops it, so a failure without a message from Git is put down to a hook.
 */
const STOPPED_BY_HOOK: KnownError = {
  id: 'hook',
  pattern: /^(?![^]*(?:^|\n)(?:fatal: | ! |Aborting commit))/,
  meaning:
    'Git gave no reason of its own, so a hook has stopped it: a script of this repository that checks your work.',
  fixes: ({ action }) => [
    retry('Try again', action),
    !action?.options['no-verify'] && retry('Skip the hooks', action, { 'no-verify': true }),
  ],
}

/** `hasRun` is true if `text` is the output of a failed command, and false if it is the refusal of a plan. */
export function diagnose(text: string, hasRun: boolean, verb: Verb | null, facts: Facts): Diagnosis | null {
  const { action } = facts
  const hook = hasRun && verb?.hasSkippableHooks ? [STOPPED_BY_HOOK] : []
  for (const { id, pattern, when, meaning, fixes } of [...(verb?.errors ?? []), ...KNOWN_ERRORS, ...hook]) {
    const found = pattern.exec(text)
    if (!found) continue
    const subject = found.slice(1).find(Boolean) ?? ''
    if (when && !when(facts, subject)) continue
    const verbFixes = (error: SharedErrorId) => (action && verb?.fixesFor?.(error, action, subject)) ?? []
    const all = fixes?.({ ...facts, verbFixes }, subject) ?? []
    return { id, meaning, fixes: all.filter((fix) => !!fix) }
  }
  return null
}
