/** For each step of each lesson, commands that a learner might well try, and that must not solve it. */
export const WRONG_ANSWERS: Record<string, Record<string, string[]>> = {
  looking: {
    status: ['git add .', 'git commit -m All'],
    diff: ['git restore soup.md'],
    log: ['git clean -f'],
    show: ['git commit -a -m More'],
  },
  amending: {
    message: ["git commit -a -m 'Add lemon curd'"],
    forgotten: ['git commit --amend -m "Add the lemon curd"'],
  },
  fetching: {
    clone: ['git switch -c my-copy'],
    fetch: ['git pull'],
    'catch-up': ['git switch --detach origin/main'],
    pull: ['git fetch'],
  },
  pushing: {
    push: ['git reset --hard origin/main'],
    rejected: ['git push --force'],
    diverged: ['git pull --no-rebase --no-edit'],
    again: ['git reset --hard origin/main'],
    publish: ['git push origin desserts'],
  },
  forcing: {
    lease: ['git pull --no-rebase --no-edit'],
    refused: ['git push --force'],
    'after-fetch': ['git push --force-with-lease'],
  },
  rebasing: {
    rebase: ['git merge --no-edit main'],
    stop: ['git switch lighter', 'git merge main'],
    continue: ['git restore --ours cake.md', 'git add cake.md'],
  },
  tidying: {
    drop: ['git revert --no-edit HEAD~2'],
    squash: ['git reset --hard HEAD~1'],
    fixup: ['git commit -a --amend --no-edit'],
    autosquash: ['git reset --hard HEAD~1'],
  },
  'cherry-picking': {
    pick: ['git cherry-pick experiments'],
    copy: ['git reset --hard HEAD~1'],
    remove: ['git reset --hard HEAD~1'],
  },
  tags: { annotated: ['git tag v2'], earlier: ['git tag v1'], push: ['git push origin v2'] },
  rescue: {
    reset: ["git reset --hard 'HEAD@{2}'"],
    branch: ['git branch drinks'],
    destroy: ['git commit -a -m Soup'],
    timeline: ['git reset --hard HEAD~1'],
  },
  searching: {
    blame: ['git switch --detach v1'],
    start: ['git reset --hard v1'],
    narrow: ['git bisect bad main~4'],
    end: ['git switch main'],
  },
  'first-commit': {
    stage: ['git add .', 'git commit -m Everything'],
    commit: ['git add pancakes.md', 'git commit -m Both'],
    again: ['git add pancakes.md', 'git commit --amend --no-edit'],
  },
  'three-areas': {
    unstage: ['git restore --staged --worktree salad.md'],
    commit: ['git commit -a -m Salt'],
    'catch-up': ['git commit -a -m Salt'],
  },
  ignoring: { rule: ["git clean -f '*.log'"], untrack: ['git rm -f install.log'], share: ['git commit -m Half'] },
  wildcards: { star: ['git add README.md'], 'one-character': ["git add 'data/day*'"], spaces: ["git add '*list.txt'"] },
  'double-star': {
    'any-depth': ["git add 'src/**/*.ts'"],
    'one-level': ["git add 'docs/*.md'"],
    'by-name': ["git add '*config.json'"],
  },
  'awkward-names': {
    literal: ["git add 'pages/[id].js'"],
    discard: ["git restore 'report[1].txt'"],
    dash: ['git rm --cached -- -draft.txt'],
  },
  exclusions: {
    except: ['git add src'],
    'everything-but': ["git add ':!notes'"],
    'other-verbs': ["git restore --staged '*.md'"],
  },
  restore: {
    'from-index': ['git restore --source=HEAD bread.md'],
    'from-head': ['git restore --staged jam.md'],
    'from-commit': ['git restore --source=HEAD~2 sauce.md tea.md'],
  },
  'taking-back': {
    restore: ['git reset --hard HEAD~1'],
    reset: ['git reset --soft HEAD~1'],
    revert: ['git reset --hard HEAD~2'],
  },
  cleaning: { files: ['git clean -f'], folders: ['git clean -fd'], ignored: ['git clean -fdX'] },
  branches: {
    create: ['git branch spicy'],
    commit: ['git switch main', 'git commit -a -m Chillies'],
    detach: ['git switch --detach main'],
    'commit-detached': ['git switch spicy', 'git add errata.md', 'git commit -m Errata'],
    keep: ['git switch main', 'git branch first-edition'],
  },
  merging: {
    'fast-forward': ['git merge drinks'],
    'merge-commit': ['git restore --source=drinks --staged --worktree lemonade.md', 'git commit -m Copied'],
    tidy: ['git switch drinks', 'git branch -D main'],
  },
  conflict: {
    merge: ['git reset --hard lighter'],
    'one-side': ['git add cake.md'],
    'both-sides': ['git add shopping.md'],
    conclude: ['git merge --abort'],
  },
  stashing: {
    stash: ['git restore stew.md'],
    fix: ['git merge --no-edit fix-toast'],
    pop: ['git switch winter', 'git stash apply'],
  },
  'reviewing-branch': {
    'add-branch': ['git switch discount'],
    'ask-for-changes': ['git merge origin/discount'],
    'second-round': ['git pull origin discount'],
    'merge-branch': ['git cherry-pick origin/discount~1'],
  },
  reviewing: {
    accept: ['git am patches/0001.patch'],
    object: ['git am patches/0002.patch'],
    apply: ['git am patches/0001.patch patches/0002.patch'],
  },
}
