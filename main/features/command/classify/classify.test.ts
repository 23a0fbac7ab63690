import { expect } from 'vitest'
import { Repository } from '../../../session/repository'
import { everyByte } from '../../../testing/observe'
import { test } from '../../../testing/remotes/fixtures'
import { isGitFrom } from '../../../git/version'

const lines = (text: string) => text.split(/\s*[\n|]\s*/).filter(Boolean)

const KINDS = {
  read: lines(`
    status | status -sb | log --oneline --graph --all | log -p -- a.txt | diff --cached | diff --text | show HEAD:a.txt | blame a.txt
    grep -n one | grep -eOne | branch | branch -a | branch -vv | branch -r --merged | branch --list 'a*' | branch --contains HEAD
    tag | tag -l 'v*' | tag -n5 | remote | remote -v | remote show origin | remote get-url origin | ls-remote origin
    config --get user.name | config user.name | config --global --list | stash list | stash show -p | reflog | reflog show main
    config --no-show-origin --list | config --no-type --no-null user.name
    --version | version | help | help -a | add -h | shortlog -sn | describe --tags | rev-parse HEAD | ls-files -o | worktree list
    submodule status | notes | notes show | bisect log | clean -ndx | add -n . | rm -n a.txt | commit --dry-run | symbolic-ref HEAD
    apply --check x.patch | hash-object a.txt | archive HEAD | format-patch --stdout -1 | sparse-checkout list | count-objects -v
    -c color.ui=always -c diff.algorithm=patience diff | --no-pager log | -C sub status | log --output-indicator-new=x | --exec-path`),
  exact: lines(`
    commit -v --allow-empty -m x | commit --amend | commit --fixup HEAD | commit --allow-empty -m '-p fix it' --no-post-rewrite
    add --chmod=+x a.txt | -c user.name=X commit --amend --reset-author | apply x.patch | notes add -m x | notes --ref list add
    update-index --assume-unchanged a.txt | update-ref refs/heads/x HEAD | sparse-checkout set sub | bisect start
    config user.name X | config alias.x '!rm -rf .' | config core.editor vim | config --unset user.name | config user.name --get
    config --no-type user.name X | config --list --no-list user.name X | config --no-global --no-add user.name X
    stash save x | stash --staged | clean -ffd -e x | clean -n --no-dry-run -f | clean -e -n -f | fetch . main:x | tag -a v1
    merge --edit main | merge -s ours main | cherry-pick -2 main | symbolic-ref HEAD refs/heads/x | hash-object -w a.txt
    apply --stat --apply x.patch | branch --edit-description | reflog expire --all | merge-file a.txt a.txt a.txt | rebase -Xtheirs -n main
    add -A && git commit -m x && git push | status; git switch -c x | config user.name X && git commit --amend`),
  unknown: lines(`
    gc | prune | filter-branch HEAD | shell-alias | config --global user.name X | config -f ../x a.b c | help log | log --help
    rebase --exec true HEAD | rebase -ix true HEAD | rebase --exe=true HEAD | rebase --onto -s -xtrue HEAD | bisect run true
    submodule foreach true | submodule --quiet foreach true | diff --output=x | log --outpu x | diff --ext-diff | stash list --output=x
    grep -O one | grep -nOvim one | merge -s custom main | merge -qscustom main | cherry-pick --strategy custom main | difftool
    -c core.fsmonitor=x status | -c CORE.Pager=x -c alias.x=y x | -c core.editor=vim commit | -c diff.external=x diff
    -c include.path=x log | --config-env=a.b=HOME status | --exec-path=. status | --git-dir=../x add . | --work-tree .. status | -C .. add .
    -C bare status | add . && git -C sub status
    fetch --upload-pack=x origin | fetch ../elsewhere main:x | ls-remote x::y | fetch --server-o origin ../x main:y | archive --remote=x HEAD
    status && git fetch --recurse-submodules ../x | status && git pull -Xours ../x | fetch -o -o ../x
    stash list -m --output=x | stash show -U --ext-diff
    config --unset --no-unset core.fsmonitor x | config --get --no-get core.fsmonitor x | config --no-local --global a.b c
    config core.fsmonitor x | config filter.x.clean y | config --add -- include.path x | config core.worktree / | status && git remote add x x::y
    config alias.x '!y' && git x | config diff.orderFile x && git diff | remote set-url origin ../x && git fetch origin main:x
    apply --unsafe-paths x.patch | checkout-index -a --prefix=../x/ | merge-file ../x a.txt a.txt | merge-file link a.txt a.txt
    mv a.txt .git/config | fsck --lost-found | bundle create x.bundle main | worktree repair | clone --mirror . ../x
    add -p | add -i | rebase -i HEAD | config -e | push --dry-run | push && git switch -c x | commit -m x && git push -d origin x`),
}

test('each command is read, rehearsed or run without a preview, and planning it changes nothing', async ({ repo }) => {
  repo.commit({ 'sub/b': 'b', 'bare/HEAD': 'ref: refs/heads/x\n', 'bare/refs/x': '', link: { link: '../x' } })
  repo.git('config', 'alias.shell-alias', '!touch ran')
  const [{ engine }, untouched] = [await Repository.openHere(repo.root), everyByte(repo)]
  const wrong = []
  for (const [kind, commands] of Object.entries(KINDS)) {
    for (const command of commands) {
      const typed = await engine.parseLine(`git ${command}`)
      const plan = typed.action ? await engine.quickPlan(typed.action, 'posix') : typed
      if (!isGitFrom(2, 35) && /needs Git [\d.]+ or later/.test(plan.refusal?.message)) continue
      if (plan.refusal || plan.certainty !== kind) wrong.push(`${command}: ${plan.refusal?.message ?? plan.certainty}`)
    }
  }
  expect(wrong).toEqual([])
  expect(everyByte(repo)).toEqual(untouched)
})

test('a setting cannot be moved into a section where it names a program', async ({ repo }) => {
  repo.git('config', 'plain.clean', 'touch ran')
  const { engine } = await Repository.openHere(repo.root)
  const certaintyOf = async (line) => (await engine.quickPlan((await engine.parseLine(line)).action, 'posix')).certainty
  expect(await certaintyOf('git config --rename-section plain other')).toBe('exact')
  expect(await certaintyOf('git config --rename-section plain filter.x')).toBe('unknown')
  expect(await certaintyOf('git config --rename-section --no-rename-section core.fsmonitor x')).toBe('unknown')
  expect(await certaintyOf('git config user.clean x && git config --rename-section user filter.x')).toBe('unknown')
})
