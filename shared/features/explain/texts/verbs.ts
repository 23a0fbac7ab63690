/** What a word after the options stands for. */
export type Role =
  'pathspec' | 'revision' | 'revision-or-pathspec' | 'refspec' | 'stash' | { title: string; text: string }

export interface VerbText {
  text: string
  /** In order; the last holds for the rest. A function gets the names of the options given, and the number of words. */
  roles?: Role[] | ((has: (...names: string[]) => boolean, count: number) => Role[])
}

const named = (title: string, text: string): Role => ({ title, text })
const allBut = (count: number, role: Role, last: Role): Role[] => [...new Array<Role>(count - 1).fill(role), last]

const REMOTE = named('Remote', 'The other repository: the short name that it has here, or its address.')
const URL = named('Address', 'Where the other repository is: a URL, host:path for SSH, or a folder.')
const NEW_BRANCH = named('Branch', 'The name of the new branch.')
const BRANCH = named('Branch', 'The branch to act on.')
const WORKTREE = named('Folder', 'The folder of the worktree.')
const PATCH = named('File', 'A file that holds patches.')

const removeRemote: VerbText = {
  text: 'Forgets a remote, and what was fetched of its branches. The server is not touched.',
  roles: [REMOTE],
}

/** Commands that have subcommands. */
export const FAMILY_TEXTS: Record<string, string> = {
  stash: 'A shelf for unfinished changes. With no subcommand, it puts your changes there.',
  remote: 'Manages the other repositories that this one knows by name.',
  worktree: 'Manages further folders of this repository, each with its own branch checked out.',
  submodule: 'Manages the repositories that are nested in this one.',
}

export const VERB_TEXTS: Record<string, VerbText> = {
  add: {
    text: 'Stages: copies files from the working tree into the index, ready for the next commit.',
    roles: ['pathspec'],
  },
  restore: {
    text: 'Brings back earlier versions of files, on disk or in the index. No branch moves.',
    roles: ['pathspec'],
  },
  commit: { text: 'Records what is in the index as a new commit, and moves the branch to it.', roles: ['pathspec'] },
  rm: { text: 'Deletes tracked files, and stages the deletion.', roles: ['pathspec'] },
  mv: {
    text: 'Moves or renames tracked files, and stages the move.',
    roles: (_, count) =>
      allBut(
        count,
        named('Source', 'The file or folder that moves. It is a plain path: wildcards mean nothing here.'),
        named('Destination', 'The new name, or the folder to move into.'),
      ),
  },
  clean: { text: 'Deletes files that Git does not track. Git itself cannot bring them back.', roles: ['pathspec'] },
  checkout: {
    text: 'The older command with two jobs: it switches branches, or, given paths, restores files.',
    roles: (has) => (has('b', 'B', 'orphan', 'detach', 'track') ? ['revision'] : ['revision-or-pathspec', 'pathspec']),
  },
  reset: {
    text: 'Moves the current branch to another commit. Given paths, it only sets their index entries back.',
    roles: (has) => (has('soft', 'hard', 'keep', 'merge') ? ['revision'] : ['revision-or-pathspec', 'pathspec']),
  },
  switch: {
    text: 'Puts HEAD on another branch, and changes the files to match. Local edits come along.',
    roles: ['revision'],
  },
  branch: {
    text: 'Makes, renames or deletes branches. A branch is a movable name for one commit.',
    roles: (has, count) => {
      if (has('move', 'M', 'copy', 'C')) return allBut(count, BRANCH, NEW_BRANCH)
      return has('delete', 'D', 'set-upstream-to', 'unset-upstream') ? [BRANCH] : [NEW_BRANCH, 'revision']
    },
  },
  tag: {
    text: 'Gives a commit a name that, unlike a branch, stays where it is.',
    roles: (has) => [named('Tag', 'The name of the tag.'), ...(has('delete') ? [] : ['revision' as const])],
  },
  merge: { text: 'Joins another line of commits to this branch, and keeps both histories.', roles: ['revision'] },
  rebase: {
    text: 'Makes the commits of this branch again on top of another commit. They get new ids.',
    roles: ['revision'],
  },
  'cherry-pick': {
    text: 'Repeats the change of an existing commit, as a new commit on this branch.',
    roles: ['revision'],
  },
  revert: {
    text: 'Adds a commit that takes back the change of an earlier one. History is not rewritten.',
    roles: ['revision'],
  },
  fetch: {
    text: 'Downloads commits from a remote. Your own branches and files stay as they are.',
    roles: [REMOTE, 'refspec'],
  },
  pull: { text: 'Fetches, and then merges or rebases what has arrived into this branch.', roles: [REMOTE, 'refspec'] },
  push: { text: 'Uploads commits to a remote, and moves its branch to them.', roles: [REMOTE, 'refspec'] },
  'stash push': { text: 'Saves your changes in a new stash, and sets the files back to HEAD.', roles: ['pathspec'] },
  'stash apply': { text: 'Brings the changes of a stash back, and keeps the stash.', roles: ['stash'] },
  'stash pop': { text: 'Brings the changes of a stash back, and drops it unless they conflict.', roles: ['stash'] },
  'stash drop': { text: 'Throws one stash away.', roles: ['stash'] },
  'stash clear': { text: 'Throws every stash away.' },
  'stash branch': {
    text: 'Starts a branch where a stash was made, and pops the stash there.',
    roles: [NEW_BRANCH, 'stash'],
  },
  'stash list': { text: 'Lists the stashes, newest first.' },
  'worktree add': {
    text: 'Checks a branch out in a new folder that shares this repository.',
    roles: [WORKTREE, 'revision'],
  },
  'worktree remove': { text: 'Deletes the folder of a worktree. Its branch stays.', roles: [WORKTREE] },
  'worktree move': {
    text: 'Moves a worktree to another folder.',
    roles: [WORKTREE, named('Folder', 'Where it moves to.')],
  },
  'worktree prune': { text: 'Forgets the worktrees whose folders are gone.' },
  'submodule init': {
    text: 'Copies the addresses of submodules from .gitmodules into your settings.',
    roles: ['pathspec'],
  },
  'submodule update': {
    text: 'Checks out, in each submodule, the commit that is recorded for it.',
    roles: ['pathspec'],
  },
  'remote add': {
    text: 'Gives another repository a short name. Nothing is downloaded yet.',
    roles: [named('Remote', 'The short name to give it. The usual one is origin.'), URL],
  },
  'remote rename': { text: 'Gives a remote another name.', roles: [REMOTE, named('Remote', 'Its new name.')] },
  'remote remove': removeRemote,
  'remote rm': removeRemote,
  'remote set-url': { text: 'Changes the address of a remote.', roles: [REMOTE, URL] },
  'remote prune': { text: 'Forgets the branches that the remote no longer has.', roles: [REMOTE] },
  archive: {
    text: 'Packs the files of a commit into one zip or tar file, without history.',
    roles: ['revision', 'pathspec'],
  },
  am: { text: 'Applies patches from mail, and makes a commit of each with its own author.', roles: [PATCH] },
  'format-patch': { text: 'Writes commits as patch files that can be mailed.', roles: ['revision'] },
  clone: {
    text: 'Copies a repository with its history into a new folder, and names the source origin.',
    roles: [URL, named('Folder', 'The folder to make for the copy.')],
  },
  init: {
    text: 'Makes a folder a repository, with no commits yet.',
    roles: [named('Folder', 'The folder to use, or to make.')],
  },
  apply: { text: 'Makes the changes that a patch describes. It commits nothing.', roles: [PATCH] },
  config: {
    text: 'Reads or changes a setting.',
    roles: [named('Setting', 'The name of the setting.'), named('Value', 'What it is set to.')],
  },
  'update-index': { text: 'Edits the index directly.', roles: [named('File', 'The path of an index entry.')] },
  log: { text: 'Lists commits, newest first. It changes nothing.', roles: ['revision'] },
  status: { text: 'Lists what differs between the working tree, the index and HEAD.', roles: ['pathspec'] },
  diff: { text: 'Shows changed lines: by default, those that are not staged yet.', roles: ['revision-or-pathspec'] },
  show: { text: 'Shows a commit with its changes, or a file as it was in one.', roles: ['revision'] },
  blame: { text: 'Names, for each line of a file, the commit that last changed it.', roles: ['revision-or-pathspec'] },
  reflog: {
    text: 'Lists where HEAD or a branch has been, even commits that are on no branch now.',
    roles: ['revision'],
  },
}
