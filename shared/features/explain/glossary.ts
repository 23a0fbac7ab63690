// Git's terms, as a beginner meets them in lessons, plans and errors.

export interface Term {
  name: string
  /** The words that stand for it in a text, as a regular expression. */
  forms: string
  meaning: string
  /** So common that a link at each mention would only distract. A lesson links it where it teaches it. */
  isEveryday?: true
}

const term = (name: string, forms: string, meaning: string): Term => ({ name, forms, meaning })
const everyday = (name: string, forms: string, meaning: string): Term => ({ name, forms, meaning, isEveryday: true })

/** In alphabetical order. */
export const GLOSSARY: Term[] = [
  term('amend', 'amend(s|ed|ing)?', 'To replace the last commit with a corrected one, which has a new id.'),
  term('annotated tag', 'annotated tags?', 'A tag that also records who made it, when, and a message.'),
  term(
    'bisect',
    'bisect(s|ing)?',
    'To find the commit that broke something, by halving the commits between a good one and a bad one.',
  ),
  term('blame', 'blame', 'A view of a file that gives, for each line, the commit that last changed it.'),
  everyday(
    'branch',
    'branch(es)?',
    'A name for a commit. While you are on the branch, the name moves to each new commit.',
  ),
  term(
    'cherry-pick',
    'cherry-pick(s|ed|ing)?',
    'To repeat the change of one commit on the current branch, as a new commit.',
  ),
  term(
    'clone',
    'clon(e|es|ed|ing)',
    'A complete copy of a repository, with its history. It knows the original as the remote origin.',
  ),
  everyday(
    'commit',
    'commit(s|ted|ting)?',
    'A saved version of all tracked files, with its author, time, message and parents. It never changes.',
  ),
  term(
    'conflict',
    'conflict(s|ed)?',
    'A place that both sides of a merge have changed in different ways. Git stops, and leaves it for you to resolve.',
  ),
  term(
    'detached HEAD',
    'detached( HEAD)?',
    'HEAD points straight at a commit, and not at a branch. A commit that you make there is on no branch.',
  ),
  term('diff', 'diffs?', 'How two versions differ: lines with - are removed, and lines with + are added.'),
  term(
    'diverged',
    'diverged',
    'Two branches each have commits that the other lacks. It takes a merge or a rebase to join them.',
  ),
  term(
    'fast-forward',
    'fast-forward(s|ed)?',
    'A merge that only moves the branch ahead, because it has no commits that the other one lacks.',
  ),
  term(
    'fetch',
    'fetch(es|ed|ing)?',
    'To download a remote’s new commits and update the remote-tracking branches. Your branches and files stay as they are.',
  ),
  term('fixup', 'fixups?', 'A commit that is meant to be squashed into an earlier one, whose message is kept.'),
  term(
    'force push',
    'forced? push',
    'A push that replaces the remote’s branch, even if that drops commits. With a lease, only if the branch is where you last saw it.',
  ),
  term(
    'HEAD',
    'HEAD',
    'Where you are: the current branch, and through it the last commit. HEAD~1 is the commit before that.',
  ),
  term(
    'hook',
    'hooks?',
    'A program of yours that Git runs at a certain moment, such as before a commit. It can stop the command.',
  ),
  term('hunk', 'hunks?', 'A run of changed lines in a diff, with the unchanged lines around it.'),
  term(
    'ignored',
    'ignored',
    'An untracked file that a rule in .gitignore tells Git to overlook. Rules do not affect tracked files.',
  ),
  term(
    'index',
    'index|staging area',
    'The draft of your next commit, also called the staging area. It has a version of every tracked file.',
  ),
  term(
    'interactive rebase',
    'interactive rebase',
    'A rebase that follows a list, in which you can reorder, reword, squash and drop commits.',
  ),
  term('merge', 'merg(e|es|ed|ing)', 'To bring the commits of another branch into the current one.'),
  term('merge base', 'merge base', 'The newest commit that two branches share, which is where they parted.'),
  term('merge commit', 'merge commits?', 'A commit with two parents, which joins two lines of history.'),
  term('origin', 'origin(?!/)', 'The usual name of the remote that a repository was cloned from.'),
  term(
    'parent',
    'parents?',
    'The commit that another one was made on top of. The first commit has none, and a merge commit has two.',
  ),
  term(
    'patch',
    'patch(es)?',
    'A commit written out as text, with its message and its diff, so that it can be sent and applied elsewhere.',
  ),
  term(
    'pathspec',
    'pathspecs?',
    'The part of a command that picks files: names, folders, wildcards and magic such as :(glob).',
  ),
  term(
    'pull',
    'pull(s|ed|ing)?(?! request)',
    'To fetch, and then merge the upstream into the current branch, or rebase onto it.',
  ),
  term('push', 'push(es|ed|ing)?', 'To send commits to a remote, and move its branch to them.'),
  term('rebase', 'rebas(e|es|ed|ing)', 'To make a branch’s commits again on top of another commit. They get new ids.'),
  term('ref', 'refs?', 'Any name for a commit: a branch, a tag or a remote-tracking branch.'),
  term(
    'reflog',
    'reflogs?',
    'This clone’s list of the commits that HEAD, or a branch, has been on. It finds commits that no branch has any more.',
  ),
  term('remote', 'remotes?', 'Another repository, usually on a server, that you fetch from and push to.'),
  term(
    'remote-tracking branch',
    'remote-tracking branch(es)?',
    'Your record of where a remote’s branch was at the last fetch or push, such as origin/main.',
  ),
  everyday(
    'repository',
    'repositor(y|ies)',
    'A folder of files together with their history, which Git keeps in its .git folder.',
  ),
  term(
    'reset',
    'resets?',
    'To move the current branch to another commit. A mixed reset also sets the index, and a hard one the files too.',
  ),
  term('resolve', 'resolv(e|es|ed|ing)', 'To edit a conflicted file until it is right, and then stage it.'),
  term(
    'restore',
    'restor(e|es|ed|ing)',
    'To copy a file from the index or from a commit, over the one on disk or in the index.',
  ),
  term(
    'revert',
    'revert(s|ed|ing)?',
    'To add a commit that does the opposite of an earlier one. The history keeps both.',
  ),
  term('squash', 'squash(es|ed|ing)?', 'To combine a commit with the one before it.'),
  term(
    'stage',
    '(un)?stag(e|es|ed|ing)',
    'To copy a change into the index, so that the next commit has it. To unstage is to take it out again.',
  ),
  term(
    'stash',
    'stash(es|ed|ing)?',
    'Uncommitted changes that are put aside, to be applied again later. A stash is never pushed.',
  ),
  term(
    'submodule',
    'submodules?',
    'A repository inside another, which records only the commit that the inner one should be on.',
  ),
  term('tag', 'tag(s|ged)?', 'A name for a commit that does not move, usually for a release.'),
  term(
    'timeline',
    'timeline',
    'Pathlight’s record of a repository’s states, uncommitted edits included. It is not part of Git.',
  ),
  term('untracked', 'untracked', 'A file on disk that Git has not been told to keep, so Git has no copy of it.'),
  term(
    'upstream',
    'upstream',
    'The branch, usually on a remote, that a branch is compared with, pulls from and pushes to.',
  ),
  term('working tree', 'working tree', 'The files on disk, which you edit.'),
  term('worktree', 'worktrees?', 'A further folder of the same repository, with another branch checked out.'),
]

/** Longer names first, so that "merge commit" is not read as "merge". */
const BY_LENGTH = GLOSSARY.toSorted((a, b) => b.name.length - a.name.length)
/** A word that touches a slash, a dot or a dash is part of a name, such as src/index.ts. */
const ANY_TERM = new RegExp(`(?<![\\w/.-])(?:${BY_LENGTH.map(({ forms }) => forms).join('|')})(?![\\w/-]|\\.\\w)`, 'gi')

export const termNamed = (word: string): Term | undefined =>
  BY_LENGTH.find(({ forms }) => new RegExp(`^(?:${forms})$`, 'i').test(word))

/** Each mention of a term in a text, with where it starts. */
export const termsIn = (text: string): { term: Term; word: string; index: number }[] =>
  [...text.matchAll(ANY_TERM)].map(({ 0: word, index }) => ({ term: termNamed(word)!, word, index }))
